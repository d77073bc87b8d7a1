/** The integers of `param`, `let`, loops and indices. A condition is true when it is not 0. */
import type { IntegerNode, IntegerOperator, NameNode, Range } from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import { Fault } from './fault';

/** The integers in scope: a linked list, innermost first, so that statements can share its tail. */
export type Bindings =
  | {
      readonly name: string;
      readonly value: number;
      readonly isCounter: boolean;
      readonly outer: Bindings;
    }
  | undefined;

export function sameBindings(a: Bindings, b: Bindings): boolean {
  for (; a && b && a !== b; a = a.outer, b = b.outer) {
    if (a.name !== b.name || a.value !== b.value || a.isCounter !== b.isCounter) return false;
  }
  return a === b;
}

/** The loop counters, outermost first: `i = 1, j = 2`. Empty outside loops. */
export function describeCounters(bindings: Bindings): string {
  const counters: string[] = [];
  for (let at = bindings; at; at = at.outer)
    if (at.isCounter) counters.push(`${at.name} = ${at.value}`);
  return counters.reverse().join(', ');
}

const OPERATIONS: Record<
  Exclude<IntegerOperator, 'and' | 'or'>,
  (a: number, b: number) => number | boolean
> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.floor(a / b),
  '%': (a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b),
  // Past the exponent 53, only the powers of 0, 1 and -1 are in range, and they depend on its parity.
  '**': (a, b) =>
    Math.abs(a) > 1 && b > 53 ? Infinity : Number(BigInt(a) ** BigInt(b > 53 ? 2 + (b % 2) : b)),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Refuses an integer that a double cannot hold exactly. Adding 0 turns -0 into 0. */
function exact(value: number, at: IntegerNode): number {
  if (Number.isSafeInteger(value)) return value + 0;
  throw new Fault('limit', 'This integer is too large: the limit is 2**53 - 1.', at);
}

export function evaluateInteger(node: IntegerNode, bindings: Bindings): number {
  switch (node.kind) {
    case 'number':
      return exact(Number(node.text), node);
    case 'parameter':
      for (let at = bindings; at; at = at.outer) if (at.name === node.text) return at.value;
      throw new Fault(
        'unknown-integer',
        `\`${node.text}\` has no value. Give it one with \`param\`, \`let\` or \`for\`.`,
        node,
      );
    case 'negative':
      return 0 - evaluateInteger(node.operand, bindings);
    case 'not':
      return Number(!evaluateInteger(node.operand, bindings));
    case 'operation': {
      const { operator } = node;
      const left = evaluateInteger(node.left, bindings);
      if (operator === 'and') return Number(!!left && !!evaluateInteger(node.right, bindings));
      if (operator === 'or') return Number(!!left || !!evaluateInteger(node.right, bindings));
      const right = evaluateInteger(node.right, bindings);
      if (right === 0 && (operator === '/' || operator === '%'))
        throw new Fault('arithmetic', 'This divides by zero.', node);
      if (right < 0 && operator === '**')
        throw new Fault('arithmetic', 'This exponent is negative.', node);
      return exact(Number(OPERATIONS[operator](left, right)), node);
    }
  }
}

/** The name with its index worked out: `t[3,-1]`. */
export function evaluateName({ text, index }: NameNode, bindings: Bindings): string {
  return index ? `${text}[${index.map((node) => evaluateInteger(node, bindings)).join()}]` : text;
}

/**
 * The bindings for each run of a loop. The whole length of a range is charged to the budget before
 * its first run, so that a range that is too long fails at once.
 */
export function* iterate(
  ranges: readonly Range[],
  outer: Bindings,
  budget: Budget,
): Generator<Bindings> {
  const open = (depth: number, outer: Bindings) => {
    const { from, to, descending } = ranges[depth];
    const first = evaluateInteger(from, outer);
    const step = descending ? -1 : 1;
    const left = Math.max(0, (evaluateInteger(to, outer) - first) * step + 1);
    budget.spend(left);
    return { outer, next: first, step, left };
  };
  const stack = [open(0, outer)];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.left-- === 0) {
      stack.pop();
      continue;
    }
    const { counter, condition } = ranges[stack.length - 1];
    const bindings = { name: counter.text, value: top.next, isCounter: true, outer: top.outer };
    top.next += top.step;
    if (condition && !evaluateInteger(condition, bindings)) continue;
    if (stack.length === ranges.length) yield bindings;
    else stack.push(open(stack.length, bindings));
  }
}
