import type { Formula } from '../../../core/formula';
import { formulasOf, mapLine } from '../../../core/line';
import { foldFormula, inputsOf, unfolding } from '../../../core/traverse';
import { decideEntailment, type EntailmentResult } from '../../../semantics/countermodel';
import type { Signed } from '../sequents/inference';
import { atomOf } from '../sequents/survey';
import type { Request } from './request';
import type { Assignment } from '../../../core/encoder';
import { meaningOf } from '../../../core/system';

/** The values that an open branch gives its variables: a formula on the left holds, one on the right does not. */
function readOff(open: readonly Signed[], inputs: readonly Formula[]): Assignment {
  const assignment = new Map(inputs.map((variable) => [variable, 0]));
  for (const { formula, side } of open) {
    const variable = atomOf(formula);
    const isNegated = formula.op === 'not';
    if (!variable || !assignment.has(variable) || isNegated === (side === 'left')) continue;
    assignment.set(variable, 1);
  }
  return assignment;
}

/** Whether the line follows. An open branch is tried first, as it needs no large OBDD. */
export function refute(
  { line, premises, context, system }: Request,
  open?: readonly Signed[],
): EntailmentResult {
  const { order, formulas, budgets } = context;
  const meaning = meaningOf(context);
  const cited = premises.map((premise) => premise.line);
  if (open && system.values === 2) {
    const inputs = order.sort(inputsOf([line, ...cited].flatMap(formulasOf)));
    const assignment = readOff(open, inputs);
    const memo = new Map<Formula, number>();
    const combine = (formula: Formula, values: number[]) => valueOf(formula, values, assignment);
    const constant = (formula: Formula) =>
      foldFormula(formula, combine, unfolding, memo) ? formulas.one : formulas.zero;
    const [goal, ...rest] = [line, ...cited].map((each) => mapLine(each, constant));
    if (decideEntailment(rest, goal, meaning, budgets.obddNodes).kind === 'countermodel')
      return { kind: 'countermodel', assignment };
  }
  return decideEntailment(cited, line, meaning, budgets.obddNodes);
}

function valueOf(formula: Formula, [a, b, c]: number[], assignment: Assignment): number {
  switch (formula.op) {
    case 'zero':
      return 0;
    case 'one':
      return 1;
    case 'not':
      return 1 - a;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'imp':
      return (1 - a) | b;
    case 'iff':
      return 1 - (a ^ b);
    case 'xor':
      return a ^ b;
    case 'decision':
      return b ? c : a;
    default:
      return a ?? assignment.get(formula);
  }
}
