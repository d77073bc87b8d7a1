/** Lists of formulas. They are hash-consed, so equal lists are one key, and a list shares its tail. */
import type { ListPattern } from '../../../grammar/syntax';
import { getOrCreate } from '../collections';
import { Budget } from '../core/budget';
import type { Formula, Formulas } from '../core/formula';
import type { Bindings } from './integers';

/** Copying this many members counts as one step of a loop. */
const MEMBERS_PER_STEP = 16;

const concatenations = new WeakMap<Formula, FormulaList>();

export class FormulaList {
  /** `chain` is the conjunction of the members and then 1, which lets the formula table do the sharing. */
  private constructor(
    readonly chain: Formula,
    readonly length: number,
  ) {}

  /** The members, and then those of `tail`. */
  static of(
    members: readonly Formula[],
    formulas: Formulas,
    budget: Budget,
    tail?: FormulaList,
  ): FormulaList {
    if (members.length >= MEMBERS_PER_STEP)
      budget.spend(Math.floor(members.length / MEMBERS_PER_STEP));
    let chain = tail?.chain ?? formulas.one;
    for (let i = members.length - 1; i >= 0; i--) chain = formulas.binary('and', members[i], chain);
    return new FormulaList(chain, members.length + (tail?.length ?? 0));
  }

  get first(): Formula {
    return this.chain.args[0];
  }

  get rest(): FormulaList {
    return new FormulaList(this.chain.args[1], this.length - 1);
  }

  /** Recursion joins the same lists again and again, so the results are kept. */
  concat(tail: FormulaList, formulas: Formulas, budget: Budget): FormulaList {
    if (tail.length === 0) return this;
    if (this.length < MEMBERS_PER_STEP / 4)
      return FormulaList.of(this.spread(), formulas, budget, tail);
    budget.spend(Math.floor(this.length / MEMBERS_PER_STEP));
    const pair = formulas.binary('or', this.chain, tail.chain);
    return getOrCreate(concatenations, pair, () =>
      FormulaList.of(this.spread(), formulas, new Budget(Infinity, ''), tail),
    );
  }

  /** The list that a substitution in its chain gives. */
  withChain(chain: Formula): FormulaList {
    return new FormulaList(chain, this.length);
  }

  /** Adds its members to an array, and returns that. */
  spread(members: Formula[] = []): Formula[] {
    for (let at = this.chain; at.op === 'and'; at = at.args[1]) members.push(at.args[0]);
    return members;
  }
}

export type BoundValue = Formula | FormulaList;

/** What a parameter or a counter over a list stands for. */
export function boundValue(name: string, bindings: Bindings): BoundValue | undefined {
  for (let at = bindings; at?.hasFormulas; at = at.outer)
    if (at.formulas && at.name === name) return at.formulas;
  return undefined;
}

export const bindFormulas = (
  name: string,
  formulas: BoundValue,
  outer: Bindings,
  isCounter = false,
): Bindings => ({
  name,
  value: (formulas instanceof FormulaList ? formulas.chain : formulas).id,
  isCounter,
  outer,
  formulas,
  hasFormulas: true,
});

/**
 * The bindings under which the pattern is the list, or null if there are none. A name that is already
 * bound must be equal. Of several `...`, the earlier take as little as they can.
 */
export function matchList(
  pattern: ListPattern,
  list: FormulaList,
  bindings: Bindings,
  formulas: Formulas,
  budget: Budget,
  from = 0,
): Bindings | null {
  if (from === pattern.length) return list.length === 0 ? bindings : null;
  const { text, isRest } = pattern[from];
  const bound = boundValue(text, bindings);
  const goOn = (taken: () => BoundValue, rest: FormulaList) => {
    if (bound && !isSame(bound, taken())) return null;
    return matchList(
      pattern,
      rest,
      bound ? bindings : bindFormulas(text, taken(), bindings),
      formulas,
      budget,
      from + 1,
    );
  };
  if (!isRest) return list.length > 0 ? goOn(() => list.first, list.rest) : null;
  if (from === pattern.length - 1) return goOn(() => list, FormulaList.of([], formulas, budget));
  const next = pattern[from + 1].isRest ? undefined : boundValue(pattern[from + 1].text, bindings);
  const taken: Formula[] = [];
  for (let rest = list; ; rest = rest.rest) {
    if (taken.length % MEMBERS_PER_STEP === MEMBERS_PER_STEP - 1) budget.spend();
    // A split that the next name cannot follow is passed over without building its list.
    const mayFit = !next || rest.first === next;
    const result = mayFit ? goOn(() => FormulaList.of(taken, formulas, budget), rest) : null;
    if (result !== null || rest.length === 0) return result;
    taken.push(rest.first);
  }
}

const isSame = (a: BoundValue, b: BoundValue) =>
  a instanceof FormulaList && b instanceof FormulaList ? a.chain === b.chain : a === b;
