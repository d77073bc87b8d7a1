/** Systems whose lines `C1, C2, … |-` say that a set of clauses is inconsistent (Reckhow). */
import { lineOfPremise, type Step } from '../items';
import { firstError, type CheckError } from '../errors';
import type { RuleChecker, ProofContext } from '../system';
import { Budget } from '../budget';
import { isLiteral, variableOf, type Formula, type Formulas } from '../formula';
import { componentsOf, type Line } from '../line';
import {
  admitClause,
  canonical,
  disjunctsOf,
  isUnionOfTwo,
  isWithin,
  minus,
  sameSet,
} from './clause';

declare module '../errors' {
  interface ErrorDetails {
    'has-succedent': unknown;
    'clause-set-mismatch': unknown;
    'no-split-variable': unknown;
    'split-variable-remains': { variable: Formula };
    /** The line holds neither this clause of the premise nor that clause with the literal. */
    'clause-not-covered': { clause: Formula; literal: Formula };
  }
}

/** Of canonical clauses. */
export type ClauseSet = ReadonlySet<Formula>;

export const clauseSetOf = (line: Line, formulas: Formulas): ClauseSet =>
  new Set(componentsOf(line)[0].left.map((each) => canonical('or', disjunctsOf(each), formulas)));

export class ClauseSetChecker implements RuleChecker {
  constructor(private readonly context: ProofContext) {}

  admit(line: Line): CheckError | undefined {
    const [{ left, right }] = componentsOf(line);
    if (right.length > 0) return { code: 'has-succedent', formula: right[0] };
    return firstError(left, (formula) => admitClause(disjunctsOf(formula)));
  }

  globalRules() {
    return [];
  }

  check(step: Step): CheckError | undefined {
    const { formulas } = this.context;
    const line = clauseSetOf(step.line, formulas);
    const premises = step.premises.map((each) => clauseSetOf(lineOfPremise(each), formulas));
    if (step.rule === 'split') return this.checkSplit(step, premises, line);
    return this.fits(step, premises, line) ? undefined : { code: 'clause-set-mismatch' };
  }

  isClaim(line: Line, claim: Line): boolean {
    const { formulas } = this.context;
    return sameSet(clauseSetOf(line, formulas), clauseSetOf(claim, formulas));
  }

  private fits({ rule, starred }: Step, premises: ClauseSet[], line: ClauseSet): boolean {
    switch (rule) {
      case 'empty':
        return line.has(this.context.formulas.zero);
      case 'axiom':
        return [...line].some(({ op, args }) => op === 'not' && line.has(args[0]));
      case 'w-l':
        return isWithin(premises[0], line) && (starred || line.size <= premises[0].size + 1);
      default:
        return this.joins(premises, line, starred);
    }
  }

  /** Δ, C1 and Δ, C2 give Δ, C1 ∪ C2. As these are sets, Δ may hold any of the three. */
  private joins(premises: ClauseSet[], line: ClauseSet, starred: boolean): boolean {
    const budget = new Budget(this.context.budgets.matching, 'Matching this step against its rule');
    const extras = premises.map((premise) => minus(premise, line));
    const unshared = starred ? [] : [...line].filter((each) => premises.some((p) => !p.has(each)));
    if (unshared.length > 1 || extras.some((extra) => extra.length > 1)) return false;
    const [principal] = unshared;
    const partsOf = (whole: Formula, i: number): Formula[] => {
      // A premise that keeps the principal clause, where Δ does not, has that as its part.
      const parts = principal && premises[i].has(principal) ? [...extras[i], principal] : extras[i];
      if (parts.length > 0) return parts.length === 1 ? parts : [];
      return principal ? [...premises[i]] : [whole];
    };
    return (principal ? [principal] : [...line]).some((whole) =>
      isUnionOfTwo(whole, [partsOf(whole, 0), partsOf(whole, 1)], disjunctsOf, budget),
    );
  }

  /** One premise is what remains when the variable is false, the other when it is true. */
  private checkSplit(step: Step, premises: ClauseSet[], line: ClauseSet): CheckError | undefined {
    const { formulas } = this.context;
    const [chosen] = step.args;
    if (step.args.length !== 1 || !isLiteral(chosen)) return { code: 'no-split-variable' };
    const variable = variableOf(chosen);
    const sides = [variable, formulas.not(variable)];
    for (const [i, premise] of premises.entries()) {
      if ([...premise].some((clause) => sides.some((side) => disjunctsOf(clause).has(side))))
        return { code: 'split-variable-remains', variable, premise: step.premises[i] };
    }
    const gapsWith = (literals: Formula[]) =>
      literals.flatMap((literal, i): CheckError[] =>
        minus(premises[i], line)
          .filter(
            (clause) => !line.has(canonical('or', disjunctsOf(clause).add(literal), formulas)),
          )
          .map((clause) => ({
            code: 'clause-not-covered',
            clause,
            literal,
            premise: step.premises[i],
          })),
      );
    const [straight, swapped] = [gapsWith(sides), gapsWith(sides.toReversed())];
    return (swapped.length < straight.length ? swapped : straight)[0];
  }
}
