/** `expand` and `stats` for the clause systems. */
import { maxOf } from '../../../collections';
import { Checker } from '../../../core/checker';
import type { Formula } from '../../../core/formula';
import { lineOfPremise, step as plainStep } from '../../../core/items';
import type { Premise, ProofItem, Step } from '../../../core/items';
import { formulasOf, sequentLine } from '../../../core/line';
import { resolveChain } from '../../../core/rules/chain';
import {
  clauseLine,
  clauseOf,
  conjunctsOf,
  disjunctsOf,
  isTautology,
  isWithin,
  minus,
} from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import { Orderliness, Regularity, type PathRule } from '../../../core/rules/paths';
import { factorsOf } from '../../../core/rules/sherali-adams';
import type { ProofContext } from '../../../core/system';
import { stepError } from '../../check';
import type { Expander, Proven } from '../../expand/expander';
import { rewriteSteps, type ProofCopy } from '../../expand/rewrite-steps';
import { citedDisjuncts, disjunctsIn } from '../disjuncts';
import { toBinaryResolution, withoutStar } from './resolution';

/** The most disjuncts in any line. */
const widthOf = (items: readonly ProofItem[]) =>
  maxOf(items, (item) => ('line' in item ? clauseOf(item.line).size : 0));

const isRedundancySystem = ({ context }: Proven) => context.system.rules.has('bc');

function expandResolution(proof: Proven): ProofItem[] {
  const { items, context } = proof;
  if (isRedundancySystem(proof)) return rewriteSteps(items, (step) => withoutStar(step, context));
  return rewriteSteps(items, toBinaryResolution(context));
}

function measureResolution(proof: Proven): Record<string, number | boolean> {
  const width = widthOf(proof.items);
  if (isRedundancySystem(proof)) return { width };
  const { formulas, order } = proof.context;
  // The pivots of a `rup` show only once it is written out.
  const hasRup = proof.items.some((item) => item.kind === 'step' && item.rule === 'rup');
  const steps = (hasRup ? expandResolution(proof) : proof.items).filter(
    (item): item is Step => item.kind === 'step' && ['res', 'weaken'].includes(item.rule),
  );
  const obeys = (rule: PathRule) =>
    steps.every((step) => {
      const chain = resolveChain(step.premises, formulas);
      return !rule.follow(step, 'pivots' in chain ? chain.pivots : []);
    });
  return { width, regular: obeys(new Regularity()), ordered: obeys(new Orderliness(order)) };
}

/** The unary size is the sum of the absolute coefficients of all terms, multiplied out but not cancelled. */
function measureSum({ items, context }: Proven) {
  let [degree, size] = [0, 0n];
  for (const item of items) {
    if (item.kind !== 'add' || item.weight === 0n) continue;
    const factors = factorsOf(item, context.formulas);
    if (isTautology(factors)) continue;
    const negated = [...factors].filter(({ op }) => op === 'not').length;
    degree = Math.max(degree, factors.size);
    size += (item.weight < 0n ? -item.weight : item.weight) << BigInt(negated);
  }
  const unarySize = size <= Number.MAX_SAFE_INTEGER ? Number(size) : String(size);
  return { width: widthOf(items), degree, unarySize };
}

const cutSystems: Expander = {
  expand: (proof) => expandStars(proof, unstarCut),
  measure: ({ items }) => ({ width: widthOf(items) }),
};

/** By `System.family`. */
export const clauseExpanders: Record<string, Expander> = {
  resolution: { expand: expandResolution, measure: measureResolution },
  'res-k': cutSystems,
  blockwise: cutSystems,
  'clause-sets': {
    expand: (proof) => expandStars(proof, unstarClauseSet),
    measure({ items }) {
      const clauses = items.flatMap((item) => ('line' in item ? formulasOf(item.line) : []));
      return { clauseWidth: maxOf(clauses, (clause) => disjunctsOf(clause).size) };
    },
  },
  'sherali-adams': { expand: ({ items }) => [...items], measure: measureSum },
};

/** Writes starred steps as weakenings and a rule. `unstar` gets each step that is wrong without its star. */
const expandStars = ({ items, context }: Proven, unstar: typeof unstarCut) =>
  rewriteSteps(items, (step, copy) => {
    const exact = { ...step, starred: false };
    const needsStar = step.starred && stepError(exact, new Checker(context));
    return needsStar ? unstar(exact, copy, context) : exact;
  });

function unstarCut(step: Step, copy: ProofCopy, context: ProofContext): Step {
  const { system, formulas } = context;
  const line = disjunctsIn(step.line, context);
  const cited = citedDisjuncts(step, context);
  const extras = cited.map((premise) => minus(premise, line));
  const within = extras.findIndex((extra) => extra.length === 0);
  if (within >= 0) return plainStep(step.line, 'weaken', [step.premises[within]]);
  if (system.family !== 'blockwise') {
    const negationOf = ([term]: Formula[]) =>
      [...conjunctsOf(term)].map((literal) => formulas.complement(literal));
    const isFirstPositive =
      extras[0].length === 1 && isWithin(extras[1], new Set(negationOf(extras[0])));
    if (isFirstPositive) extras[1] = negationOf(extras[0]);
    else extras[0] = negationOf(extras[1]);
  }
  const premises = step.premises.map((premise, i) => {
    const needed = new Set([...line, ...extras[i]]);
    return needed.size === cited[i].size
      ? premise
      : copy.emit(clauseLine(needed, formulas), 'weaken', premise);
  });
  return { ...step, premises };
}

function unstarClauseSet(step: Step, copy: ProofCopy, { formulas }: ProofContext): Step {
  const line = clauseSetOf(step.line, formulas);
  const widen = (premise: Premise, clauses: Iterable<Formula>) => {
    const held = clauseSetOf(lineOfPremise(premise), formulas);
    const all = [...held];
    return minus(clauses, held).reduce((above: Premise, clause) => {
      all.push(clause);
      return copy.emit(sequentLine([...all], []), 'w-l', above);
    }, premise);
  };
  if (step.rule === 'or-l')
    return { ...step, premises: step.premises.map((each) => widen(each, line)) };
  const [premise] = step.premises;
  const added = minus(line, clauseSetOf(lineOfPremise(premise), formulas));
  return { ...step, premises: [widen(premise, added.slice(1))] };
}
