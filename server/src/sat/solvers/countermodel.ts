/** Two-valued countermodels by CDCL, for lines whose OBDDs are too large. */
import { Budget, LimitError, runToEnd, withinLimits } from '../../core/budget';
import type { Meaning } from '../../core/encoder';
import type { EntailmentResult } from '../../core/entailment';
import type { Formula } from '../../core/formula';
import { componentsOf, formulasOf, type Line } from '../../core/line';
import { foldFormula, inputsOf, unfolding } from '../../core/traverse';
import { cnfOf } from '../cnf';
import { solveByCdcl } from './cdcl';

const TRUE = 1;

/** Tseitin's encoding: a literal for each subformula, and clauses that give it its value. */
class Circuit {
  readonly clauses: number[][] = [[TRUE]];
  readonly literals = new Map<Formula, number>();
  private variableCount = TRUE;

  constructor(private readonly budget: Budget) {}

  /** The line holds when one of these literals does. */
  disjuncts(line: Line): number[] {
    const literalOf = (formula: Formula) =>
      foldFormula(formula, (f, args) => this.gate(f, args), unfolding, this.literals);
    return componentsOf(line).flatMap(({ left, right }) =>
      left.map((formula) => -literalOf(formula)).concat(right.map(literalOf)),
    );
  }

  private gate({ op }: Formula, [a, b, c]: number[]): number {
    this.budget.spend();
    switch (op) {
      case 'var':
      case 'call':
        return a ?? ++this.variableCount;
      case 'zero':
        return -TRUE;
      case 'one':
        return TRUE;
      case 'not':
        return -a;
      case 'and':
        return this.and(a, b);
      case 'or':
        return -this.and(-a, -b);
      case 'imp':
        return -this.and(a, -b);
      case 'xor':
        return this.decision(b, a, -b);
      case 'iff':
        return this.decision(-b, a, b);
      case 'decision':
        return this.decision(a, b, c);
      case 'differs':
        throw new LimitError('CDCL decides two-valued formulas only.');
    }
  }

  private and(a: number, b: number): number {
    const x = ++this.variableCount;
    this.clauses.push([-x, a], [-x, b], [x, -a, -b]);
    return x;
  }

  private decision(low: number, test: number, high: number): number {
    const x = ++this.variableCount;
    this.clauses.push([test, -x, low], [test, x, -low], [-test, -x, high], [-test, x, -high]);
    return x;
  }
}

/** Like `decideEntailment`. It is `unknown` past `maxSteps`, and with more than two values. */
export function decideEntailmentByCdcl(
  premises: readonly Line[],
  line: Line,
  meaning: Meaning,
  maxSteps: number,
): EntailmentResult {
  if (meaning.values !== 2) return { kind: 'unknown' };
  const result = withinLimits((): EntailmentResult => {
    const budget = new Budget(maxSteps, 'Looking for a countermodel');
    const circuit = new Circuit(budget);
    const { clauses, literals } = circuit;
    for (const premise of premises) clauses.push(circuit.disjuncts(premise));
    for (const literal of circuit.disjuncts(line)) clauses.push([-literal]);
    const answer = runToEnd(solveByCdcl(cnfOf(clauses), budget, { skipsProof: true }));
    if (answer.kind === 'unsatisfiable') return { kind: 'follows' };
    const inputs = inputsOf([line, ...premises].flatMap(formulasOf));
    const valueOf = (input: Formula) => Number(answer.model.has(literals.get(input)!));
    const assignment = new Map(meaning.order.sort(inputs).map((input) => [input, valueOf(input)]));
    return { kind: 'countermodel', assignment };
  });
  return result instanceof LimitError ? { kind: 'unknown' } : result;
}
