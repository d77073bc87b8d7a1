import type { Assignment } from '../../../core/encoder';
import { decideEntailment, type EntailmentResult } from '../../../core/entailment';
import type { Formula } from '../../../core/formula';
import { formulasOf, type Line } from '../../../core/line';
import { meaningOf } from '../../../core/system';
import { inputsOf } from '../../../core/traverse';
import { Evaluator } from '../../../semantics/bounds';
import type { Signed } from '../sequents/inference';
import { atomOf } from '../sequents/unfolding';
import type { Request } from './request';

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
  { line, premises, context, system }: Omit<Request, 'budget'>,
  open?: readonly Signed[],
): EntailmentResult {
  const { order, budgets } = context;
  const meaning = meaningOf(context);
  const cited = premises.map((premise) => premise.line);
  if (open && system.values === 2) {
    const inputs = order.sort(inputsOf([line, ...cited].flatMap(formulasOf)));
    const assignment = readOff(open, inputs);
    const holds = (each: Line) =>
      new Evaluator(each, meaning).bounds((v) => assignment.get(v))[0] === 1;
    if (!holds(line) && cited.every(holds)) return { kind: 'countermodel', assignment };
  }
  return decideEntailment(cited, line, meaning, budgets.obddNodes);
}
