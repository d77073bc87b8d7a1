/**
 * Long chains of one connective. Built as written, `(… | p9) | p10` copies its whole OBDD at each
 * link. Joining the operands from the deepest variable up takes linear time.
 */
import { LimitError, withinLimits } from '../core/budget';
import { Encoder, type Meaning } from '../core/encoder';
import type { Formula, Formulas } from '../core/formula';
import { FALSE, TRUE, type Node } from '../obdd/manager';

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

const TRIAL_NODES = 200_000;

/** Joins operands from both ends with equal shares of nodes, and compares how many symbols each end covers. */
function isEasierFromFirst(op: 'and' | 'or', operands: readonly Formula[], meaning: Meaning) {
  const encoder = new Encoder(operands, meaning, TRIAL_NODES);
  const { obdd } = encoder;
  const [first, last] = [operands, operands.toReversed()].map((queue) => ({
    queue,
    joined: 0,
    symbols: 0,
    spent: 0,
    node: op === 'and' ? TRUE : FALSE,
  }));
  const outcome = withinLimits(() => {
    while (first.joined + last.joined < operands.length) {
      const end = first.spent <= last.spent ? first : last;
      const before = obdd.size;
      const operand = end.queue[end.joined];
      end.node = obdd[op](end.node, encoder.truth(operand));
      end.spent += obdd.size - before + 1;
      end.symbols += operand.size;
      end.joined++;
    }
  });
  // If the ends meet, there was little to choose, unless one did nearly all of it.
  return first.symbols > (outcome instanceof LimitError ? 1 : 2) * last.symbols;
}

/**
 * The same function, with its outermost chain of `&` or `|` grouped to the left if that looks cheaper.
 * `a & b & c` groups to the right, so it is built from its last operand back. Which end is the better
 * start depends on the formula: n queens is easy from the first row and hopeless from the last.
 */
export function regrouped(formula: Formula, formulas: Formulas, meaning: Meaning): Formula {
  const { op } = formula;
  if (op !== 'and' && op !== 'or') return formula;
  const operands = operandsOf(formula);
  return operands.length > 3 && isEasierFromFirst(op, operands, meaning)
    ? operands.reduce((left, right) => formulas.binary(op, left, right))
    : formula;
}

/** The operands of a chain of the formula's connective that is grouped to the right. */
export function operandsOf(formula: Formula): Formula[] {
  const operands: Formula[] = [];
  let rest = formula;
  for (; rest.op === formula.op; rest = rest.args[1]) operands.push(rest.args[0]);
  return [...operands, rest];
}
