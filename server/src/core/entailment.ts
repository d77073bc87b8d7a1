import { LimitError, withinLimits } from './budget';
import { formulasOf, type Line } from './line';
import { Encoder, type Assignment, type Meaning } from './encoder';
import { leastModel } from '../obdd/queries';

export type EntailmentResult =
  | { readonly kind: 'follows' }
  | { readonly kind: 'countermodel'; readonly assignment: Assignment }
  | { readonly kind: 'unknown' };

/** Looks for an assignment under which the premises hold and the line does not. */
export function decideEntailment(
  premises: readonly Line[],
  line: Line,
  meaning: Meaning,
  maxNodes: number,
): EntailmentResult {
  const result = withinLimits((): EntailmentResult => {
    const encoder = new Encoder([line, ...premises].flatMap(formulasOf), meaning, maxNodes);
    const { obdd } = encoder;
    const failing = premises.reduce(
      (node, premise) => obdd.and(node, encoder.holds(premise)),
      obdd.not(encoder.holds(line)),
    );
    const ones = leastModel(obdd, failing);
    return ones ? { kind: 'countermodel', assignment: encoder.decode(ones) } : { kind: 'follows' };
  });
  return result instanceof LimitError ? { kind: 'unknown' } : result;
}
