/** Sherali–Adams refutations (Davis and Robere, definition 2.2), in exact arithmetic. */
import type { ProofItem, Term } from '../items';
import type { CheckError } from '../errors';
import type { GlobalRule, RuleChecker, ProofContext } from '../system';
import { Budget, LimitError, grouped } from '../budget';
import { isLiteral, variableOf, type Formula, type Formulas } from '../formula';
import { admitClause, clauseOf, conjunctsOf, isTautology, type Clause } from './clause';

export interface Monomial {
  coefficient: bigint;
  readonly variables: readonly Formula[];
}

declare module '../errors' {
  interface ErrorDetails {
    'not-a-conjunction': unknown;
    'junta-weight': unknown;
    /** The sum of the terms, plus 1. */
    'wrong-sum': { remainder: readonly Monomial[] };
  }
}

const MAX_NEGATED = 20;
const VARIABLES_PER_MATCH = 8;

/** The literals that are all true exactly where the term is not 0. */
export function factorsOf({ conjunction, clause }: Term, formulas: Formulas): Clause {
  const factors = conjunctsOf(conjunction);
  for (const literal of clause ? clauseOf(clause.line) : [])
    factors.add(formulas.complement(literal));
  return factors;
}

export const sheraliAdamsChecker = (context: ProofContext): RuleChecker => ({
  admit: (line) => admitClause(clauseOf(line)),
  globalRules: () => [new Sum(context)],
});

class Sum implements GlobalRule {
  /** It starts at 1, so that a refutation leaves nothing. */
  private readonly sum = new Map<string, Monomial>([['', { coefficient: 1n, variables: [] }]]);
  private readonly budget: Budget;
  /** False once a term has failed the proof without joining the sum. */
  private isWhole = true;

  constructor(private readonly context: ProofContext) {
    const limit = VARIABLES_PER_MATCH * context.budgets.matching;
    this.budget = new Budget(limit, 'Multiplying out these terms');
  }

  add(item: ProofItem): CheckError | undefined {
    if (item.kind !== 'add') return undefined;
    const wasWhole = this.isWhole;
    this.isWhole = false;
    const formula = [...conjunctsOf(item.conjunction)].find((each) => !isLiteral(each));
    if (formula) return { code: 'not-a-conjunction', formula };
    if (wasWhole) this.addTerm(item.weight, factorsOf(item, this.context.formulas));
    this.isWhole = wasWhole;
    return item.clause || item.weight > 0n ? undefined : { code: 'junta-weight' };
  }

  finish(): CheckError[] {
    if (!this.isWhole || this.sum.size === 0) return [];
    return [{ code: 'wrong-sum', remainder: [...this.sum.values()] }];
  }

  /** Each negated variable is a factor 1 − x, which doubles the number of monomials. */
  private addTerm(weight: bigint, factors: Clause): void {
    if (weight === 0n || isTautology(factors)) return;
    const sorted = [...factors].sort((a, b) => variableOf(a).id - variableOf(b).id);
    const negated = sorted.filter(({ op }) => op === 'not').length;
    if (negated > MAX_NEGATED) {
      throw new LimitError(
        `This term multiplies out to more than ${grouped(2 ** MAX_NEGATED)} monomials, the limit.`,
      );
    }
    this.budget.spend(2 ** negated * (sorted.length + VARIABLES_PER_MATCH));
    for (let choice = 0; choice < 2 ** negated; choice++) {
      const variables: Formula[] = [];
      let [bits, coefficient] = [choice, weight];
      for (const factor of sorted) {
        if (factor.op !== 'not' || bits & 1) variables.push(variableOf(factor));
        if (factor.op !== 'not') continue;
        if (bits & 1) coefficient = -coefficient;
        bits >>= 1;
      }
      const key = variables.map(({ id }) => id).join();
      const known = this.sum.get(key);
      if (!known) this.sum.set(key, { coefficient, variables });
      else if ((known.coefficient += coefficient) === 0n) this.sum.delete(key);
    }
  }
}
