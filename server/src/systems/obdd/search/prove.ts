/** `auto` in `OBDD` and `R-OBDD`. */
import type { Budget, Work } from '../../../core/budget';
import { Encoder } from '../../../core/encoder';
import type { Formula } from '../../../core/formula';
import { lineOfPremise, step, type Premise, type Step } from '../../../core/items';
import { formulasOf } from '../../../core/line';
import { FALSE, TRUE, type Node, type Obdd } from '../../../obdd/manager';
import { clauseLiterals, leastModel, supportOf } from '../../../obdd/queries';
import { citesStepTwice, type Goal, type Search } from '../../search/tactics';
import { searchBudget } from '../../search/task';
import { orderOf, reorderedIn } from '../orders';
import { Buckets } from './buckets';
import { mergeAll, reachList } from './fit';
import { infer, stepsOf, type ObddDerivation } from './inference';

const NO_SEARCH_FOR_LISTS =
  'This line does follow, but `auto` reaches a line of several OBDDs only by joining each premise once, then merging and weakening. Write the steps out.';

class ObddProver {
  private readonly encoder: Encoder;
  private readonly budget: Budget;
  /** Steps that bring the premises into the order of the first. */
  private readonly reorderings: Step[] = [];
  private readonly premises: readonly Premise[];

  constructor(private readonly goal: Goal) {
    const { order: fileOrder, budgets } = goal.context;
    const cited = [...new Set(goal.premises)];
    const order = cited.length > 0 ? orderOf(cited[0], fileOrder) : fileOrder;
    this.premises = cited.map((premise) => {
      if (orderOf(premise, fileOrder) === order) return premise;
      const reordered = step(lineOfPremise(premise), 'reorder', [premise], reorderedIn(cited[0]));
      this.reorderings.push(reordered);
      return reordered;
    });
    const roots = [goal.line, ...cited.map(lineOfPremise)].flatMap(formulasOf);
    this.encoder = new Encoder(roots, { values: 2, order }, budgets.obddNodes);
    this.budget = searchBudget(budgets.search);
  }

  search(): Search {
    const { obdd } = this.encoder;
    const { rules } = this.goal.context.system;
    const targets = this.nodesOf(formulasOf(this.goal.line));
    const target = targets.reduce(obdd.or, FALSE);
    const lines = this.premises.map((premise, i) =>
      infer(this.nodesOf(formulasOf(lineOfPremise(premise))), i),
    );
    const wholes = lines.map((line) => mergeAll(obdd, line, [...line.members.keys()]));

    const buckets = new Buckets(obdd, supportOf(obdd, target));
    const strongest = wholes.length > 0 ? buckets.eliminate(wholes) : infer([TRUE], 'one');
    const ones = leastModel(obdd, obdd.and(strongest.members[0], obdd.not(target)));
    if (ones)
      return { kind: 'countermodel', assignment: this.encoder.decode(buckets.extend(ones)) };
    if (lines.length === 0 && !rules.has('one')) return { kind: 'underivable' };
    if (targets.length > 1) return this.searchList(lines, targets);
    if (strongest.members[0] === target) return this.found(strongest);
    if (rules.has('weaken')) return this.found(infer(targets, 'weaken', [strongest]));
    const exact = searchClosure(obdd, [...wholes, strongest], target, this.budget);
    return exact ? this.found(exact) : { kind: 'underivable' };
  }

  private searchList(lines: readonly ObddDerivation[], targets: readonly Node[]): Search {
    const { obdd } = this.encoder;
    const finest = lines.map((line, i) => {
      const clauses = line.members.map((member) => clauseLiterals(obdd, member));
      if (this.premises[i].kind !== 'given' || clauses.includes(undefined)) return line;
      const literals = (clauses as number[][])
        .flat()
        .map((each) => (each < 0 ? obdd.not(obdd.variable(~each)) : obdd.variable(each)));
      return literals.length > line.members.length ? infer(literals, 'group', [line]) : line;
    });
    // No rule makes several OBDDs from lines that have one each.
    if (finest.every(({ members }) => members.length === 1)) return { kind: 'underivable' };
    const reached = reachList(obdd, finest, targets, this.budget);
    return reached ? this.found(reached) : { kind: 'unsupported', reason: NO_SEARCH_FOR_LISTS };
  }

  private found(last: ObddDerivation): Search {
    const { obdd, variables } = this.encoder;
    const { formulas, system } = this.goal.context;
    // A premise that is already the goal still needs a step to restate it.
    const restated = system.rules.has('weaken')
      ? infer(last.members, 'weaken', [last])
      : infer(last.members, 'join', [last, last]);
    const notation = { obdd, variables, formulas, shape: system.shape };
    const steps = stepsOf(typeof last.rule === 'number' ? restated : last, this.premises, notation);
    if (citesStepTwice(steps, system)) return { kind: 'exhausted' };
    return { kind: 'found', items: [...this.reorderings, ...steps] };
  }

  private nodesOf(formulas: readonly Formula[]): Node[] {
    return formulas.map((formula) => this.encoder.truth(formula));
  }
}

export function* proveObddLine(goal: Goal): Work<Search> {
  yield;
  return new ObddProver(goal).search();
}

/** Searches all that `join` and `project` can derive, which is finite. Undefined if the target is not there. */
function searchClosure(
  obdd: Obdd,
  lines: readonly ObddDerivation[],
  target: Node,
  budget: Budget,
): ObddDerivation | undefined {
  const known = new Map(lines.map((line) => [line.members[0], line]));
  const earlier: ObddDerivation[] = [];
  const add = (node: Node, rule: string, premises: ObddDerivation[], args?: number[]) => {
    budget.spend();
    if (!known.has(node)) known.set(node, infer([node], rule, premises, args));
  };
  for (const [node, line] of known) {
    if (known.has(target)) break;
    for (const variable of supportOf(obdd, node))
      add(obdd.exists(node, [obdd.variable(variable)]), 'project', [line], [variable]);
    for (const other of earlier) add(obdd.and(other.members[0], node), 'join', [other, line]);
    earlier.push(line);
  }
  return known.get(target);
}
