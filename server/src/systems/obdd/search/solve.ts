/** The two SAT solvers that work on OBDDs. Each throws a `LimitError` at its budget. */
import { Budget, DEFAULT_BUDGETS } from '../../../core/budget';
import type { Shape } from '../../../core/line';
import { FALSE, Obdd, TRUE, type Node } from '../../../obdd/manager';
import { clausesOf, variablesIn, type Cnf } from '../../../sat/cnf';
import { stateCnf, type Refutation, type Solution } from '../../clauses/refutation';
import { shareNodes } from '../decisions';
import { Buckets } from './buckets';
import { Dpll } from './dpll';
import { infer, stepsOf, type ObddDerivation } from './inference';
import { CHOOSERS, GROUP_SIZES, type Branching, type Grouping } from './strategies';

export const R_OBDD_DEFAULTS = {
  grouping: 'literals' as Grouping,
  branching: 'frequent' as Branching,
};
const R_OBDD_STEPS = 50_000_000;

/** A CNF in a manager whose variables are those of the CNF, numbered densely in their order. */
class ObddCnf {
  readonly obdd: Obdd;
  readonly clauses: number[][];
  private readonly variables: number[];
  private readonly numbers: Map<number, number>;

  constructor(
    private readonly cnf: Cnf,
    maxNodes: number,
  ) {
    this.obdd = new Obdd(maxNodes);
    this.clauses = clausesOf(cnf);
    this.variables = variablesIn(cnf);
    this.numbers = new Map(this.variables.map((variable, number) => [variable, number]));
  }

  given(index: number): ObddDerivation {
    return infer([this.disjunction(this.clauses[index])], index);
  }

  disjunction(literals: readonly number[]): Node {
    const { obdd } = this;
    return byVariable(literals).reduceRight((rest, literal) => {
      const variable = obdd.variable(this.numbers.get(Math.abs(literal))!);
      return obdd.or(literal > 0 ? variable : obdd.not(variable), rest);
    }, FALSE);
  }

  satisfiable(ones: ReadonlySet<number>): Solution {
    return { kind: 'satisfiable', model: new Set([...ones].map((each) => this.variables[each])) };
  }

  unsatisfiable(last: ObddDerivation, system: string, shape: Shape): Solution {
    const refutation = (): Refutation => {
      const { formulas, literalOf, lineOf, givens } = stateCnf(this.cnf, shape);
      // A proof must end with a step, even if a clause is empty.
      const step = typeof last.rule === 'number' ? infer(last.members, 'weaken', [last]) : last;
      const variables = this.variables.map(literalOf);
      const steps = stepsOf(step, givens, { obdd: this.obdd, variables, formulas, shape });
      let count = 0;
      const items = shareNodes([...givens, ...steps], formulas, (body) =>
        formulas.extension(`n${++count}`, body),
      );
      return { system, claim: lineOf([]), items };
    };
    return { kind: 'unsatisfiable', refutation };
  }
}

const byVariable = (literals: readonly number[]) =>
  [...new Set(literals)].sort((a, b) => Math.abs(a) - Math.abs(b));

/** Bucket elimination, with a refutation in `OBDD`. */
export function solveByBuckets(cnf: Cnf, { maxNodes = DEFAULT_BUDGETS.obddNodes } = {}): Solution {
  const problem = new ObddCnf(cnf, maxNodes);
  if (problem.clauses.length === 0) return problem.satisfiable(new Set());
  const buckets = new Buckets(problem.obdd);
  const last = buckets.eliminate(problem.clauses.map((_, index) => problem.given(index)));
  return last.members[0] === TRUE
    ? problem.satisfiable(buckets.extend(new Set()))
    : problem.unsatisfiable(last, 'OBDD', 'formula');
}

/** Mikle-Barát's DPLL over OBDD-clauses, with a tree-like refutation in `R-OBDD`. */
export function solveByRObdd(
  cnf: Cnf,
  {
    grouping = R_OBDD_DEFAULTS.grouping,
    branching = R_OBDD_DEFAULTS.branching,
    maxNodes = DEFAULT_BUDGETS.obddNodes,
    maxSteps = R_OBDD_STEPS,
  } = {},
): Solution {
  const problem = new ObddCnf(cnf, maxNodes);
  const budget = new Budget(maxSteps, 'The R-OBDD search');
  const dpll = new Dpll(problem.obdd, CHOOSERS[branching], budget);
  for (const [index, clause] of problem.clauses.entries()) {
    const literals = byVariable(clause);
    const size = GROUP_SIZES[grouping](literals.length);
    const groups = literals.length === 0 ? [FALSE] : [];
    for (let at = 0; at < literals.length; at += size)
      groups.push(problem.disjunction(literals.slice(at, at + size)));
    dpll.clauses.add(problem.given(index), groups);
  }
  const outcome = dpll.solve();
  return outcome instanceof Set
    ? problem.satisfiable(outcome)
    : problem.unsatisfiable(outcome, 'R-OBDD with tree', 'list');
}
