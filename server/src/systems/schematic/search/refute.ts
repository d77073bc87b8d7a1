import type { Assignment } from '../../../core/encoder';
import type { EntailmentResult } from '../../../core/entailment';
import type { Formula } from '../../../core/formula';
import { lineOfPremise } from '../../../core/items';
import { formulasOf, type Line } from '../../../core/line';
import { meaningOf } from '../../../core/system';
import { inputsOf } from '../../../core/traverse';
import { Evaluator } from '../../../semantics/bounds';
import { decideGoal, type Goal } from '../../search/tactics';
import type { Signed } from '../sequents/inference';
import { atomOf } from '../sequents/unfolding';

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
export function refute(goal: Goal, open?: readonly Signed[]): EntailmentResult {
  const { line, premises, context } = goal;
  const { order, system } = context;
  const meaning = meaningOf(context);
  const cited = premises.map(lineOfPremise);
  if (open && system.values === 2) {
    const inputs = order.sort(inputsOf([line, ...cited].flatMap(formulasOf)));
    const assignment = readOff(open, inputs);
    const holds = (each: Line) =>
      new Evaluator(each, meaning).bounds((v) => assignment.get(v))[0] === 1;
    if (!holds(line) && cited.every(holds)) return { kind: 'countermodel', assignment };
  }
  return decideGoal(goal);
}
