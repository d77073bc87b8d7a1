import { LimitError, withinLimits } from './budget';
import type { Formula } from './formula';
import type { VariableOrder } from './order';
import { unfolding } from './traverse';
import { foldCollecting } from './fold-collecting';
import { FALSE, Obdd, SINK_LEVEL, TRUE, type Node } from '../obdd/manager';
import { nodesUpwards } from '../obdd/queries';

/**
 * The OBDDs of two-valued formulas in one order, for a caller that meets its variables as it goes.
 * A node that it returns is valid until the next `begin`.
 */
export class Diagrams {
  readonly obdd: Obdd;
  /** By their numbers in `obdd`, which follow their arrival. */
  readonly variables: Formula[] = [];
  /** How many collections there have been. Each may give a number to another node. */
  collections = 0;
  private readonly numbers = new Map<Formula, number>();
  /** The numbers in order, and the level of each number. Levels leave gaps for later variables. */
  private readonly sorted: number[] = [];
  private readonly levels: number[] = [];
  private spacing = 2 ** 16;
  private readonly memo = new Map<Formula, Node>();
  /** So that each mention of a formula that is too large does not use up the budget anew. */
  private readonly failures = new Map<Formula, LimitError>();
  private held: Node[] = [];

  constructor(
    readonly order: VariableOrder,
    maxNodes: number,
  ) {
    this.obdd = new Obdd(maxNodes);
  }

  /** Starts a task, with a budget of its own. */
  begin(): this {
    this.held = [];
    this.obdd.renew();
    return this;
  }

  readonly of = (formula: Formula): Node =>
    this.hold(this.memo.get(formula) ?? this.build(formula));

  /** Runs operations on nodes that `of` and `compute` have returned. */
  compute(action: (obdd: Obdd) => Node): Node {
    const roots = () => {
      this.memo.clear();
      return this.roots();
    };
    return this.hold(this.obdd.collecting(roots, () => action(this.obdd)));
  }

  private hold(node: Node): Node {
    this.held.push(node);
    return node;
  }

  private roots(): Node[] {
    this.collections++;
    return [...this.held, ...this.memo.values()];
  }

  private build(root: Formula): Node {
    const result = withinLimits(() =>
      foldCollecting<Node>(this.obdd, root, {
        memo: this.memo,
        roots: () => this.roots(),
        combine: (formula, args) => this.combine(formula, args),
        children: (formula) => {
          if (this.failures.has(formula)) throw this.failures.get(formula)!;
          return unfolding(formula);
        },
      }),
    );
    if (!(result instanceof LimitError)) return result;
    // Unless it failed for want of the room that the task's other nodes take.
    if (2 * nodesUpwards(this.obdd, this.held).length < this.obdd.maxNodes)
      this.failures.set(root, result);
    throw result;
  }

  private combine(formula: Formula, [a, b, c]: Node[]): Node {
    const { obdd } = this;
    switch (formula.op) {
      case 'var':
        return a ?? obdd.variable(this.numbers.get(formula) ?? this.insert(formula));
      case 'call':
        return a;
      case 'zero':
        return FALSE;
      case 'one':
        return TRUE;
      case 'not':
        return obdd.not(a);
      case 'decision':
        return obdd.decide(a, b, c);
      case 'differs':
        return [a, obdd.not(a)][formula.value] ?? TRUE;
      default:
        return obdd[formula.op](a, b);
    }
  }

  private insert(variable: Formula): number {
    const { sorted, levels, variables } = this;
    let [at, end] = [0, sorted.length];
    while (at < end) {
      const middle = (at + end) >> 1;
      if (this.order.compare(variables[sorted[middle]].name, variable.name) < 0) at = middle + 1;
      else end = middle;
    }
    const above = at > 0 ? levels[sorted[at - 1]] : -1;
    const below = at < sorted.length ? levels[sorted[at]] : SINK_LEVEL;
    const gap = Math.min(this.spacing, (below - above) >> 1);
    const number = variables.push(variable) - 1;
    this.numbers.set(variable, number);
    sorted.splice(at, 0, number);
    if (gap > 0 && number > 0) this.place(number, at > 0 ? above + gap : below - gap);
    else this.spreadLevels();
    return number;
  }

  /** Over the middle third of all levels. */
  private spreadLevels(): void {
    const third = Math.floor(SINK_LEVEL / 3);
    this.spacing = Math.floor(third / Math.max(this.sorted.length, 1024));
    this.sorted.forEach((number, rank) => this.place(number, third + rank * this.spacing));
  }

  private place(number: number, level: number): void {
    this.levels[number] = level;
    this.obdd.place(number, level);
  }
}
