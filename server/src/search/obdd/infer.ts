/** What `_` stands for in `OBDD` and `R-OBDD`. */
import { lineOfPremise } from '../../kernel/moves';
import type { Setting } from '../../kernel/system';
import type { Formula, Formulas } from '../../logic/formula';
import { formulasOf, lineOf, type Line } from '../../logic/line';
import { decisionWriter } from '../../semantics/obdd/decisions';
import type { Diagrams } from '../../semantics/obdd/diagrams';
import { TRUE, type Node } from '../../semantics/obdd/manager';
import { isObddSystem } from '../../systems/obdd/family';
import { sameMultiset } from '../../systems/obdd/multiset';
import { orderOf } from '../../systems/obdd/orders';
import { checkForm } from '../../systems/obdd/referee';
import { Shelf } from '../../systems/obdd/shelf';
import type { OpenStep } from '../tactics';

/** One for each document: that of the proof which it asked about last. */
const shelves = new WeakMap<Formulas, Shelf>();
const writers = new WeakMap<Diagrams, { collections: number; write: (node: Node) => Formula }>();

function shelfFor(setting: Setting): Shelf {
  if (shelves.get(setting.formulas)?.setting.scope !== setting.scope)
    shelves.set(setting.formulas, new Shelf(setting));
  return shelves.get(setting.formulas)!;
}

function formulaOf(node: Node, diagrams: Diagrams, formulas: Formulas): Formula {
  const { obdd, variables, collections } = diagrams;
  if (writers.get(diagrams)?.collections !== collections)
    writers.set(diagrams, { collections, write: decisionWriter(obdd, variables, formulas) });
  return writers.get(diagrams)!.write(node);
}

/** The premises' members, side by side, with `made` in place of those at `taken`. */
interface Outcome {
  readonly taken: readonly number[];
  readonly made: Node;
}

function* outcomesOf(
  { rule, args }: OpenStep,
  [first, second]: readonly (readonly Node[])[],
  diagrams: Diagrams,
): Generator<Outcome> {
  if (rule === 'one') yield { taken: [], made: TRUE };
  if (rule === 'reorder') yield { taken: [0], made: first[0] };
  if (rule === 'project') {
    const bound = args.map(diagrams.of);
    const all = first.map((node, i) => ({
      taken: [i],
      made: diagrams.compute(({ exists }) => exists(node, bound)),
    }));
    // Nobody means to project a member that lacks the variable, when another has it.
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

export function inferObddLine(step: OpenStep, setting: Setting): Line[] {
  const { system, formulas, scope } = setting;
  const rule = isObddSystem(system) && !step.lemma ? system.rules.get(step.rule) : undefined;
  if (!rule) return [];
  const refusal = checkForm(step, rule, setting);
  if (refusal && refusal.code !== 'mixed-orders') return [];
  const diagrams = shelfFor(setting).begin(orderOf(step, scope.order));
  const cited = step.premises.map((premise) => formulasOf(lineOfPremise(premise)));
  const above = cited.map((members) => members.map(diagrams.of));
  const found: { nodes: Node[]; line: Line }[] = [];
  for (const { taken, made } of outcomesOf(step, above, diagrams)) {
    const put = <T>(items: T[], item: T) =>
      items.toSpliced(taken[0] ?? 0, 1, item).filter((_, i) => i !== taken[1]);
    const nodes = put(above.flat(), made);
    if (found.some((other) => sameMultiset(other.nodes, nodes))) continue;
    const right = put(cited.flat(), formulaOf(made, diagrams, formulas));
    if (found.push({ nodes, line: lineOf(system.shape, [{ left: [], right }]) }) === 2) break;
  }
  return found.map(({ line }) => line);
}
