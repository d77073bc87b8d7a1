/** Writes a strategy by playing it against both answers (Delkos 6.5: forcing and finding). */
import type { Budget } from '../../core/budget';
import type { Formula, Formulas } from '../../core/formula';
import type { StrategyItem } from '../../core/items';
import type { Bit, GamePosition } from '../../core/rules/position';

/** A balanced conjunction or disjunction of the items from `start` up to `end`. */
export interface Combination {
  readonly query: Formula;
  readonly start: number;
  readonly end: number;
  readonly halves?: readonly [Combination, Combination];
}

export function combine(
  formulas: Formulas,
  op: 'and' | 'or',
  members: readonly Formula[],
  start = 0,
  end = members.length,
): Combination {
  if (end - start <= 1) return { query: members[start] ?? formulas.fold(op, []), start, end };
  const middle = (start + end) >> 1;
  const halves = [
    combine(formulas, op, members, start, middle),
    combine(formulas, op, members, middle, end),
  ] as const;
  return { query: formulas.binary(op, halves[0].query, halves[1].query), start, end, halves };
}

/** Each method wins where the answers contradict each other, and goes on with `then` everywhere else. */
export class Prover {
  readonly items: StrategyItem[] = [];

  constructor(
    private readonly position: GamePosition,
    private readonly budget: Budget,
  ) {}

  winOr(then: () => void): void {
    if (this.position.contradiction()) this.items.push({ kind: 'win' });
    else then();
  }

  ask(query: Formula, then: (value: Bit) => void): void {
    const { position, items } = this;
    const known = position.valueOf(query);
    if (known !== undefined) return then(known);
    this.budget.spend();
    items.push({ kind: 'ask', query });
    for (const value of [0, 1] as const) {
      items.push({ kind: 'answer', value });
      position.push(query, value);
      this.winOr(() => then(value));
      position.pop();
    }
    items.push({ kind: 'end' });
  }

  askAll([first, ...rest]: readonly Formula[], then: () => void): void {
    if (first) this.ask(first, () => this.askAll(rest, then));
    else then();
  }

  /** From a true conjunction or a false disjunction, gets the same answer for one item. */
  force({ halves }: Combination, index: number, then: () => void): void {
    if (!halves) return then();
    const queries = halves.map(({ query }) => query);
    this.askAll(queries, () => this.force(halves[index < halves[1].start ? 0 : 1], index, then));
  }

  /**
   * From a false conjunction or a true disjunction, finds the first item with that `value`.
   * `passed` holds the parts before it, which all got the other answer.
   */
  find(
    whole: Combination,
    value: Bit,
    then: (index: number, passed: readonly Combination[]) => void,
    passed: readonly Combination[] = [],
  ): void {
    if (!whole.halves) return then(whole.start, passed);
    const [first, second] = whole.halves;
    this.ask(first.query, (answer) => {
      if (answer === value) this.find(first, value, then, passed);
      else this.ask(second.query, () => this.find(second, value, then, [...passed, first]));
    });
  }
}
