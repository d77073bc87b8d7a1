/**
 * Positive programs that count a list of variables (Delkos 3.1.4 and 5.3.1), and their lemmas.
 * "At least k" is the constant 1 for k ≤ 0, and 0 for a k beyond the list.
 */
import { getOrCreate } from '../../collections';
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import type { Side } from '../../core/line';
import { foldFormula } from '../../core/traverse';
import type { FreshNames } from '../../systems/expand/fresh-names';
import type { ProgramBuilder } from '../program-builder';

/** The program `[A t (A | B)]` that decides on a threshold `t`, with its truth conditions (5.3.3). */
export interface ThresholdDecision {
  readonly formula: Formula;
  /** `[…] |- A, t`. */
  readonly toThreshold: Fact;
  /** `[…] |- A, B`. */
  readonly toBranches: Fact;
  /** `A |- […]`. */
  readonly fromLow: Fact;
  /** `t, B |- […]`. */
  readonly fromHigh: Fact;
}

/** For each position in a list, and each k from 0 to one past its length: at least k hold from there on. */
type CountingNodes = readonly (readonly Formula[])[];

/** What a node costs beyond its own steps: about the number of steps that their stars hide. This stops a hopeless file before memory runs out. */
const NODE_COST = 24;

export class Thresholds {
  private readonly all: CountingNodes;
  private readonly others = new Map<Formula, CountingNodes>();
  private readonly lemmas = new Map<string, readonly Fact[]>();
  private readonly decisions = new Map<Formula, Map<Formula, ThresholdDecision>>();

  constructor(
    private readonly out: ProgramBuilder,
    private readonly names: FreshNames,
    readonly variables: readonly Formula[],
  ) {
    const { length } = variables;
    // The tables are paid for in advance, so that a list that is too long is refused at once.
    out.budget.spend(Math.floor(length ** 3 / 3));
    const { zero, one } = out.formulas;
    const last = Array.from({ length: length + 2 }, (_, k) => (k === 0 ? one : zero));
    this.all = this.extend(last, length, 't');
  }

  /** At least k of the variables hold. */
  atLeast(k: number): Formula {
    return this.all[0][k];
  }

  /** At least k of the other variables hold. If exactly k of all do, it is the negation of `variable`. */
  atLeastWithout(variable: Formula, k: number): Formula {
    return this.tableWithout(variable)[0][k];
  }

  /** With `u` for `atLeastWithout(p, k)`: `p, u |- atLeast(k + 1)` or `atLeast(k) |- p, u` (5.5.1). */
  lem(side: Side, variable: Formula, k: number): Fact {
    const key = `${side} ${variable.id}`;
    return getOrCreate(this.lemmas, key, () => this.proveLem(side, variable))[k];
  }

  /** `[A t (A | B)]`, where `either` is `A | B`: the program of `t`, with `A` for 0 and `either` for 1. */
  decision(threshold: Formula, either: Formula): ThresholdDecision {
    const { out } = this;
    const branches = ({ body }: Formula) => (body ? body.args[2].args : []);
    const combine = (node: Formula, [same, fewer]: ThresholdDecision[]): ThresholdDecision => {
      if (!same) return this.leaf(node, either);
      out.budget.spend(NODE_COST);
      const formula = this.named(out.positive(same.formula, node.body!.args[1], fewer.formula));
      return {
        formula,
        toThreshold: this.replace(formula, node, same.toThreshold, fewer.toThreshold),
        toBranches: this.replace(formula, undefined, same.toBranches, fewer.toBranches),
        fromLow: this.replace(undefined, formula, same.fromLow, fewer.fromLow),
        fromHigh: this.replace(node, formula, same.fromHigh, fewer.fromHigh),
      };
    };
    const known = getOrCreate(this.decisions, either, () => new Map());
    return foldFormula(threshold, combine, branches, known);
  }

  private leaf(constant: Formula, either: Formula): ThresholdDecision {
    const { out } = this;
    const [low, high] = either.args.map((branch) => out.identity(branch));
    const body = constant.op === 'one' ? either : either.args[0];
    const formula = body.size === 1 ? body : this.named(body);
    const fold = (side: Side, fact: Fact) =>
      formula === body ? fact : out.fold(side, formula, fact);
    if (constant.op === 'zero') {
      const [toLow, fromLow] = [fold('left', low), fold('right', low)];
      return { formula, toThreshold: toLow, toBranches: toLow, fromLow, fromHigh: out.zero() };
    }
    return {
      formula,
      toThreshold: out.one(),
      toBranches: fold('left', out.orLeft(either, low, high)),
      fromLow: fold('right', out.orRight(either, low)),
      fromHigh: fold('right', out.orRight(either, high)),
    };
  }

  /** By induction on the variables ahead of `variable`, for every k at once. */
  private proveLem(side: Side, variable: Formula): Fact[] {
    const { out, all } = this;
    const [others, at] = [this.tableWithout(variable), this.variables.indexOf(variable)];
    let facts: Fact[] = [];
    for (let i = at; i >= 0; i--) {
      const below = facts;
      facts = all[i].slice(0, -1).map((whole, k) => {
        const [from, to] = side === 'left' ? [others[i][k], all[i][k + 1]] : [whole, others[i][k]];
        if (from.op === 'zero') return out.zero();
        if (to.op === 'one') return out.one();
        if (i < at) return this.replace(from, to, below[k], below[k - 1]);
        const [tested, rest] = [variable, others[i][k]].map((formula) => out.identity(formula));
        const [node, facing] = side === 'left' ? [to, 'right' as const] : [from, 'left' as const];
        const [first, second] = side === 'left' ? [tested, rest] : [rest, tested];
        return out.fold(facing, node, out.positiveDecision(facing, node.body!, first, second));
      });
    }
    return facts;
  }

  /**
   * `from |- to` for two nodes that test the same variable, from the same of their 0-branches and of
   * their 1-branches, in any context (2.2.21). An end that is no node stands for both its branches.
   */
  private replace(from: Formula | undefined, to: Formula | undefined, low: Fact, high: Fact): Fact {
    const { out } = this;
    const [source, target] = [from, to].map((node) => node?.body);
    if (target) low = out.positiveDecision('right', target, low, low);
    if (target && source)
      high = out.positiveDecision('right', target, out.identity(target.args[1]), high);
    const fact = source
      ? out.fold('left', from!, out.positiveDecision('left', source, low, high))
      : low;
    return target ? out.fold('right', to!, fact) : fact;
  }

  /** Its row at the variable's own position counts what follows the variable. */
  private tableWithout(variable: Formula): CountingNodes {
    const at = this.variables.indexOf(variable);
    return getOrCreate(this.others, variable, () => this.extend(this.all[at + 1], at, 'u'));
  }

  /** Puts the first `count` variables ahead of the list that `last` counts. */
  private extend(last: readonly Formula[], count: number, letter: string): CountingNodes {
    const { out, names } = this;
    const stem = names.variable(letter).name;
    const rows = [last];
    for (let i = count - 1; i >= 0; i--) {
      const below = rows[rows.length - 1];
      const node = (same: Formula, k: number) => {
        if (k === 0 || below[k - 1].op === 'zero') return same;
        const name = `${stem}[${i + 1},${k}]`;
        const body = out.positive(same, this.variables[i], below[k - 1]);
        out.budget.spend();
        return out.formulas.hasName(name)
          ? names.extension(letter, body)
          : out.formulas.extension(name, body);
      };
      rows.push(below.map(node));
    }
    return rows.reverse();
  }

  private named(body: Formula): Formula {
    this.out.budget.spend();
    return this.names.extension('dt', body);
  }
}
