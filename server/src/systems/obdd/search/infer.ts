/** What `_` stands for in `OBDD` and `R-OBDD`. */
import type { Diagrams } from '../../../core/diagrams';
import type { Formulas } from '../../../core/formula';
import { lineOfPremise } from '../../../core/items';
import { formulasOf, lineOf, type Line } from '../../../core/line';
import { sameMultiset } from '../../../core/multiset';
import { checkArguments, ManagerCache } from '../../../core/rules/obdd';
import type { ProofContext } from '../../../core/system';
import { TRUE, type Node } from '../../../obdd/manager';
import type { OpenStep } from '../../search/tactics';
import { formulaOfNode } from '../decisions';
import { orderOf } from '../orders';

/** For each document, the managers of the proof in which a `_` was last inferred. */
const managerCaches = new WeakMap<Formulas, ManagerCache>();

function managersFor(context: ProofContext): ManagerCache {
  if (managerCaches.get(context.formulas)?.context !== context)
    managerCaches.set(context.formulas, new ManagerCache(context));
  return managerCaches.get(context.formulas)!;
}

/** The conclusion is the premises' members, side by side, with `made` in place of those at `taken`. */
interface MemberChange {
  readonly taken: readonly number[];
  readonly made: Node;
}

function* changesOf(
  { rule, args }: OpenStep,
  [first, second]: readonly (readonly Node[])[],
  diagrams: Diagrams,
): Generator<MemberChange> {
  if (rule === 'one') yield { taken: [], made: TRUE };
  if (rule === 'reorder') yield { taken: [0], made: first[0] };
  if (rule === 'project') {
    const bound = args.map(diagrams.of);
    const all = first.map((node, i) => ({
      taken: [i],
      made: diagrams.compute(({ exists }) => exists(node, bound)),
    }));
    // A member that lacks the variable is a candidate only if no member has it.
    const changing = all.filter(({ made }, i) => made !== first[i]);
    yield* changing.length > 0 ? changing : all;
  }
  if (rule !== 'join' && rule !== 'merge' && rule !== 'contract') return;
  const partners = (nodes: readonly Node[], from: number) =>
    new Map(nodes.map((node, i) => [node, from + i]));
  const others = rule === 'join' ? partners(second, first.length) : partners(first, 0);
  for (const [i, a] of first.entries()) {
    for (const [b, j] of rule === 'contract' ? [[a, others.get(a)!]] : others) {
      if (j <= i) continue;
      const made = diagrams.compute(({ and, or }) => (rule === 'join' ? and(a, b) : or(a, b)));
      yield { taken: [i, j], made };
    }
  }
}

export function inferObddLine(step: OpenStep, context: ProofContext): Line[] {
  const { system, formulas, order } = context;
  const rule = !step.lemma ? system.rules.get(step.rule) : undefined;
  const hasForm =
    rule?.premiseCounts!.includes(step.premises.length) &&
    (rule.takesArguments || step.args.length === 0);
  if (!hasForm || checkArguments(step)) return [];
  const diagrams = managersFor(context).begin(orderOf(step, order));
  const cited = step.premises.map((premise) => formulasOf(lineOfPremise(premise)));
  const above = cited.map((members) => members.map(diagrams.of));
  const found: { nodes: Node[]; line: Line }[] = [];
  for (const { taken, made } of changesOf(step, above, diagrams)) {
    const put = <T>(items: T[], item: T) =>
      items.toSpliced(taken[0] ?? 0, 1, item).filter((_, i) => i !== taken[1]);
    const nodes = put(above.flat(), made);
    if (found.some((other) => sameMultiset(other.nodes, nodes))) continue;
    const right = put(cited.flat(), formulaOfNode(made, diagrams, formulas));
    if (found.push({ nodes, line: lineOf(system.shape, [{ left: [], right }]) }) === 2) break;
  }
  return found.map(({ line }) => line);
}
