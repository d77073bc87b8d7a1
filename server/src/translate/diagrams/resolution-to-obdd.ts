/**
 * Resolution to `OBDD` (Mikle-Barát 2.2.1, after Atserias, Kolaitis and Vardi). A resolvent is the
 * join of its premises with the pivot projected. Weakening waits for the last step, so a refutation
 * needs none.
 */
import { variableOf, type Formulas } from '../../core/formula';
import { step, type Fact, type Premise, type Step } from '../../core/items';
import { formulaLine, formulasOf } from '../../core/line';
import { without } from '../../core/multiset';
import { clauseLine, clauseOf, sameSet } from '../../core/rules/clause';
import type { System } from '../../core/system';
import type { Proven } from '../../systems/expand/expander';
import { stepsOf } from '../../systems/search/builder';
import { givensOf, variantsOf } from '../source';
import { TranslationError, type Translation, type TranslationTask } from '../translation';

/** For a clause of the source: a fact that states part of it. A tautology may have none. */
type Subclause = Fact | undefined;

function resolve(
  source: Step,
  [first, second]: readonly Subclause[],
  formulas: Formulas,
): Subclause {
  const [a, b] = source.premises.map((premise) => clauseOf((premise as Fact).line));
  const inSecond = [...b].find((literal) => a.has(formulas.complement(literal)))!;
  const inFirst = formulas.complement(inSecond);
  // With the pivot in both signs in one premise, the resolvent weakens the other, and projecting would lose it.
  if (a.has(inSecond)) return second;
  if (b.has(inFirst)) return first;
  if (!first || !second) return undefined;
  const [left, right] = [clauseOf(first.line), clauseOf(second.line)];
  if (!left.has(inFirst)) return first;
  if (!right.has(inSecond)) return second;
  const both = formulas.fold('and', [...formulasOf(first.line), ...formulasOf(second.line)]);
  const resolvent = new Set([...without([...left], [inFirst]), ...without([...right], [inSecond])]);
  const isExact = sameSet(resolvent, clauseOf(source.line));
  const line = isExact ? source.line : clauseLine(resolvent, formulas);
  const joined = step(formulaLine(both), 'join', [first, second]);
  return step(line, 'project', [joined], [variableOf(inFirst)]);
}

/** The step that states the claim. */
function conclude({ name, claim, items }: Proven, part: Subclause, target: System): Step {
  const isExact = part && sameSet(clauseOf(part.line), clauseOf(claim));
  if (isExact) return part.kind === 'step' ? part : step(claim, 'join', [part, part]);
  const premise = part ?? items.find((item) => item.kind === 'given');
  if (!premise)
    throw new TranslationError(`\`${name}\` has no givens, and \`${target.name}\` has no axiom.`);
  if (!target.rules.has('weaken')) {
    throw new TranslationError(
      `\`${name}\` reaches its claim only by weakening, which \`${target.name}\` does not have.`,
    );
  }
  return step(claim, 'weaken', [premise]);
}

function translateProof(proof: Proven, task: TranslationTask) {
  const givens = givensOf(proof);
  const parts = new Map<Premise, Subclause>(givens.map((given) => [given, given]));
  let last: Subclause;
  for (const item of proof.items) {
    if (item.kind !== 'step') continue;
    task.budget.spend(2);
    const cited = item.premises.map((premise) => parts.get(premise));
    // What is left is `weaken`, and `rup` of a tautology, which cites nothing.
    last = item.rule === 'res' ? resolve(item, cited, task.source.formulas) : cited[0];
    parts.set(item, last);
  }
  const steps = stepsOf(conclude(proof, last, task.target));
  return { claim: proof.claim, items: [...givens, ...steps] };
}

export const resolutionToObdd: Translation = {
  credit: 'Mikle-Barát 2.2.1',
  targets: ({ family, base, options }) =>
    family === 'resolution' && base === 'resolution' && !options.has('ext')
      ? variantsOf('OBDD', options.has('tree') ? ['no-weaken', 'tree'] : ['no-weaken'])
      : [],
  translate: (task) => ({
    order: task.source.order.listed,
    theorems: task.proofs.map((proof) => translateProof(proof, task)),
  }),
};
