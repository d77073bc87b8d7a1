import type { IntegerNode } from '../../../grammar/syntax';
import { evaluateInteger, type Bindings } from '../logic/integers';

/** The weight of an `add`. Written as a numeral, it may have any size. */
export function weightOf(node: IntegerNode, bindings: Bindings): bigint {
  if (node.kind === 'negative') return -weightOf(node.operand, bindings);
  return BigInt(node.kind === 'number' ? node.text : evaluateInteger(node, bindings));
}
