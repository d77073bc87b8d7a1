/** The lines and rules of Res(k). Lines are sets, so what a rule adds to D may be in D already. */
import type { CheckError } from '../errors';
import type { ProofContext } from '../system';
import { Budget } from '../budget';
import { isLiteral, type Formula } from '../formula';
import type { Line } from '../line';
import {
  admitClause,
  canonical,
  clauseOf,
  conjunctsOf,
  isTautology,
  isUnionOfTwo,
  isWithin,
  minus,
  sameSet,
  type Clause,
} from './clause';
import type { Outputs, ResourceCalculus } from './resources';

declare module '../errors' {
  interface ErrorDetails {
    'not-a-term': unknown;
    'term-too-wide': { width: number; limit: number };
  }
}

/** The outputs of a rule that has two: any one alone, and then only its partner. */
function twoOutputs(
  isOutput: (line: Clause) => boolean,
  arePair: (first: Clause, second: Clause) => boolean,
): Outputs {
  const taken: Clause[] = [];
  return (line) => {
    const [other] = taken;
    const fits = other ? arePair(other, line) || arePair(line, other) : isOutput(line);
    return taken.length < 2 && fits && taken.push(line) > 0;
  };
}

export class ResK implements ResourceCalculus {
  private readonly k: number;

  constructor(private readonly context: ProofContext) {
    this.k = context.system.termWidth!;
  }

  admit(line: Line, isGiven: boolean): CheckError | undefined {
    if (isGiven) return admitClause(this.read(line));
    for (const formula of clauseOf(line)) {
      const term = conjunctsOf(formula);
      const misfit = term.size === 0 ? formula : [...term].find((each) => !isLiteral(each));
      if (misfit) return { code: 'not-a-term', formula: misfit };
      if (term.size > this.k)
        return { code: 'term-too-wide', formula, width: term.size, limit: this.k };
    }
    return undefined;
  }

  read(line: Line): Clause {
    const { formulas } = this.context;
    const terms = new Set<Formula>();
    for (const term of clauseOf(line))
      terms.add(term.op === 'and' ? canonical('and', conjunctsOf(term), formulas) : term);
    return terms;
  }

  apply(rule: string, [first, second]: readonly Clause[], starred: boolean): Outputs {
    switch (rule) {
      case 'axiom':
        return (line) => line.size === 2 && isTautology(line);
      case 'cut':
        return (line) =>
          this.splits(line, first, second, starred) || this.splits(line, second, first, starred);
      case 'split':
        return twoOutputs(
          (line) => this.isHalf(first, line),
          (positive, negative) => this.splits(first, positive, negative, false),
        );
      default:
        return this.conjoin(first, second);
    }
  }

  /** Whether these are the disjuncts of ¬A, or some of them, for a term A. */
  private isNegatedTerm(disjuncts: readonly Formula[]): boolean {
    return disjuncts.length <= this.k && disjuncts.every(isLiteral);
  }

  /** Whether the line is D ∨ A or D ∨ ¬A for some A. */
  private isHalf(base: Clause, line: Clause): boolean {
    const added = minus(line, base);
    if (line.size === 0 || !isWithin(base, line)) return false;
    return added.length <= 1 || this.isNegatedTerm(added);
  }

  /** Whether the two are D ∨ A and D ∨ ¬A for one A or, if `isLoose`, lie within those. */
  private splits(base: Clause, positive: Clause, negative: Clause, isLoose: boolean): boolean {
    const [added, denied] = [minus(positive, base), minus(negative, base)];
    if (added.length > 1) return false;
    if (isLoose && added.length === 0) return this.isNegatedTerm(denied);
    if (!isLoose && !(isWithin(base, positive) && isWithin(base, negative))) return false;
    return (added.length > 0 ? added : [...base]).some((term) => {
      const negation = new Set(
        [...conjunctsOf(term)].map((literal) => this.context.formulas.complement(literal)),
      );
      return isWithin(denied, negation) && (isLoose || isWithin(negation, negative));
    });
  }

  /** D ∨ A and D ∨ B give D ∨ (A ∧ B) and D ∨ A ∨ B. */
  private conjoin(left: Clause, right: Clause): Outputs {
    const base = new Set([...left].filter((term) => right.has(term)));
    const own = [minus(left, base), minus(right, base)];
    if (own.some((terms) => terms.length > 1)) return () => false;
    const choices = own.map((terms) => (terms.length > 0 ? terms : [...base]));
    const budget = new Budget(this.context.budgets.matching, 'Matching this step against its rule');
    const isConjoined = (line: Clause) => {
      const added = minus(line, base);
      if (added.length > 1 || !isWithin(base, line)) return false;
      return (added.length > 0 ? added : [...base]).some((term) =>
        isUnionOfTwo(term, choices, conjunctsOf, budget),
      );
    };
    const isDisjoined = (line: Clause) => sameSet(line, new Set([...left, ...right]));
    const hasRoom = () =>
      choices[0].some((a) =>
        choices[1].some((b) => new Set([...conjunctsOf(a), ...conjunctsOf(b)]).size <= this.k),
      );
    return twoOutputs(
      (line) => isConjoined(line) || (isDisjoined(line) && hasRoom()),
      (first, second) => isDisjoined(second) && isConjoined(first),
    );
  }
}
