/**
 * `a & b & c` groups to the right, so it is built from its last operand back. Which end is the
 * better start depends on the formula: n queens is easy from the first row and hopeless from the last.
 */
import { LimitError, withinLimits } from '../core/budget';
import { Encoder, type Meaning } from '../core/encoder';
import type { Formula, Formulas } from '../core/formula';
import { FALSE, TRUE } from '../obdd/manager';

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

/** The same function, with its outermost chain of `&` or `|` grouped to the left if that looks cheaper. */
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
