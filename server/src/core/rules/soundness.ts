import { VariableOrder } from '../order';
import { decideEntailment } from '../entailment';
import { patternAsLine, shapeOf, type Unsoundness, type Lines, type Schema } from './schema';

/**
 * Why a rule is unsound, if it is. A rule is sound when every assignment under which its premises
 * hold makes its conclusion hold. One variable can stand in for each context, because whatever
 * any number of formulas or components add to a line, some value of one variable adds too.
 */
export function findUnsoundness(
  schema: Schema,
  lines: Lines,
  values: number,
  maxNodes: number,
): Unsoundness | undefined {
  const shape = shapeOf(lines);
  const meaning = {
    values,
    order: new VariableOrder(),
  };
  const premises = schema.premises.map((premise) => patternAsLine(premise, shape));
  const result = decideEntailment(
    premises,
    patternAsLine(schema.conclusion, shape),
    meaning,
    maxNodes,
  );
  return result.kind === 'follows' ? undefined : result;
}
