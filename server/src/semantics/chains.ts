/**
 * Long chains of one connective. Built as written, `(… | p9) | p10` copies its whole OBDD at each
 * link. Joining the operands from the deepest variable up takes linear time.
 */
import type { Encoder } from '../core/encoder';
import type { Formula } from '../core/formula';
import type { Node } from '../obdd/manager';

const LONG = 100;

export interface OperandChain {
  readonly op: 'or' | 'and' | 'xor';
  readonly operands: readonly Formula[];
}

/** The decision `A p 1` is `A | p`, `A p (A | 1)` too, and `0 p B` is `p & B`. */
function linkOf({ op, args }: Formula): OperandChain | undefined {
  if (op === 'or' || op === 'and' || op === 'xor') return { op, operands: args };
  if (op !== 'decision') return undefined;
  const [low, literal, high] = args;
  if (high.op === 'one' || (high.op === 'or' && high.args[1].op === 'one'))
    return { op: 'or', operands: [low, literal] };
  return low.op === 'zero' ? { op: 'and', operands: [literal, high] } : undefined;
}

/** The chain that a formula heads, through extension axioms, if it is long. */
export function longChain(root: Formula): OperandChain | undefined {
  const operands: Formula[] = [];
  const opened = new Set<Formula>();
  let op: OperandChain['op'] | undefined;
  const stack = [root];
  for (let formula; (formula = stack.pop());) {
    const { body } = formula;
    const link = linkOf(formula);
    op ??= link?.op;
    const parts = body ? [body] : link?.op === op ? link?.operands : undefined;
    // `|` and `&` are idempotent, so a repeated part is skipped. Under `^` it stays as an operand.
    if (parts && opened.has(formula) && op !== 'xor') continue;
    if (parts && !opened.has(formula)) {
      opened.add(formula);
      stack.push(...parts);
    } else operands.push(formula);
  }
  return op && operands.length >= LONG ? { op, operands } : undefined;
}

/** With two truth values. */
export function joinChain({ op, operands }: OperandChain, encoder: Encoder): Node {
  const { obdd } = encoder;
  return operands
    .map((operand) => encoder.truth(operand))
    .sort((a, b) => obdd.level(b) - obdd.level(a))
    .reduce((rest, node) => obdd[op](node, rest));
}
