/** The integers of `param`, `let`, loops and indices. A condition is true when it is not 0. */
import type {
  FormulaNode,
  IntegerNode,
  IntegerOperator,
  NameNode,
  Range,
} from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import type { Formula } from '../core/formula';
import { Fault } from './fault';
import { bindFormulas, boundValue, type BoundValue, type FormulaList } from './list';
import { printFormula, printUse } from './print';
import type { TemplateUse } from './template-use';

/** The integers and parameters in scope: a linked list, innermost first, so that statements can share its tail. */
export type Bindings =
  | {
      readonly name: string;
      /** For formulas, a number that tells them apart. */
      readonly value: number;
      readonly isCounter: boolean;
      readonly outer: Bindings;
      readonly formulas?: BoundValue;
      /** Marks the start of a template's instance, and binds no name. */
      readonly instance?: TemplateUse;
      /** Whether it or an outer one has `formulas`. */
      readonly hasFormulas?: boolean | undefined;
    }
  | undefined;

export const bindInteger = (
  name: string,
  value: number,
  outer: Bindings,
  isCounter = false,
): Bindings => ({
  name,
  value,
  isCounter,
  outer,
  hasFormulas: outer?.hasFormulas,
});

export function integerNamed(name: string, bindings: Bindings): number | undefined {
  for (let at = bindings; at; at = at.outer) if (at.name === name && !at.formulas) return at.value;
  return undefined;
}

export function sameBindings(a: Bindings, b: Bindings): boolean {
  for (; a && b && a !== b; a = a.outer, b = b.outer) {
    if (a.name !== b.name || a.value !== b.value || a.isCounter !== b.isCounter) return false;
    if (a.formulas?.constructor !== b.formulas?.constructor || a.instance?.key !== b.instance?.key)
      return false;
  }
  return a === b;
}

/**
 * The instance and the loop counters, outermost first: `t[2](a, b), i = 1`. Empty outside both.
 * With `asKey` it is not for people, but is quick to make and never shortened.
 */
export function describeCounters(bindings: Bindings, asKey = false): string {
  const counters: string[] = [];
  for (let at = bindings; at; at = at.outer) {
    const { name, value, formulas, instance } = at;
    if (instance) counters.push(asKey ? instance.key : printUse(instance, SHOWN));
    const shown = formulas && !asKey && 'op' in formulas ? printFormula(formulas, SHOWN) : value;
    if (at.isCounter) counters.push(`${name} = ${shown}`);
  }
  return counters.reverse().join(', ');
}

const SHOWN = 80;

/** Reads the lists in `len(…)` and in ranges. Without one, only parameters can be lists. */
export interface ListReader {
  wholeList(nodes: readonly FormulaNode[], bindings: Bindings): FormulaList;
}

function membersOf(
  nodes: readonly FormulaNode[],
  bindings: Bindings,
  lists: ListReader | undefined,
): Formula[] {
  if (lists) return lists.wholeList(nodes, bindings).spread();
  return nodes.flatMap((node) => {
    const value = node.kind === 'name' && !node.index ? boundValue(node.text, bindings) : undefined;
    if (!value) throw new Fault('list', 'No list can be read here.', node);
    return 'op' in value ? value : value.spread();
  });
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

export function evaluateInteger(node: IntegerNode, bindings: Bindings, lists?: ListReader): number {
  switch (node.kind) {
    case 'number':
      return exact(Number(node.text), node);
    case 'min':
    case 'max':
      return Math[node.kind](
        ...node.operands.map((each) => evaluateInteger(each, bindings, lists)),
      );
    case 'len':
      return (lists?.wholeList(node.items, bindings) ?? membersOf(node.items, bindings, lists))
        .length;
    case 'parameter': {
      const value = integerNamed(node.text, bindings);
      if (value !== undefined) return value;
      throw new Fault(
        'unknown-integer',
        `\`${node.text}\` has no value. Give it one with \`param\`, \`let\` or \`for\`.`,
        node,
      );
    }
    case 'negative':
      return 0 - evaluateInteger(node.operand, bindings, lists);
    case 'not':
      return Number(!evaluateInteger(node.operand, bindings, lists));
    case 'operation': {
      const { operator } = node;
      const left = evaluateInteger(node.left, bindings, lists);
      if (operator === 'and')
        return Number(!!left && !!evaluateInteger(node.right, bindings, lists));
      if (operator === 'or')
        return Number(!!left || !!evaluateInteger(node.right, bindings, lists));
      const right = evaluateInteger(node.right, bindings, lists);
      if (right === 0 && (operator === '/' || operator === '%'))
        throw new Fault('arithmetic', 'This divides by zero.', node);
      if (right < 0 && operator === '**')
        throw new Fault('arithmetic', 'This exponent is negative.', node);
      return exact(Number(OPERATIONS[operator](left, right)), node);
    }
  }
}

/** The name with its index worked out: `t[3,-1]`. */
export function evaluateName(
  { text, index }: NameNode,
  bindings: Bindings,
  lists?: ListReader,
): string {
  return index
    ? `${text}[${index.map((node) => evaluateInteger(node, bindings, lists)).join()}]`
    : text;
}

/**
 * The bindings for each run of a loop. The whole length of a range is charged to the budget before
 * its first run, so that a range that is too long fails at once.
 */
export function* iterate(
  ranges: readonly Range[],
  outer: Bindings,
  budget: Budget,
  lists?: ListReader,
): Generator<Bindings> {
  const open = (depth: number, outer: Bindings) => {
    const range = ranges[depth];
    if ('list' in range) {
      const members = membersOf([range.list], outer, lists);
      budget.spend(members.length);
      return { outer, next: 0, step: 1, left: members.length, members };
    }
    const { from, to, descending } = range;
    const first = evaluateInteger(from, outer, lists);
    const step = descending ? -1 : 1;
    const left = Math.max(0, (evaluateInteger(to, outer, lists) - first) * step + 1);
    budget.spend(left);
    return { outer, next: first, step, left, members: undefined };
  };
  const stack = [open(0, outer)];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.left-- === 0) {
      stack.pop();
      continue;
    }
    const { counter, condition } = ranges[stack.length - 1];
    const bindings = top.members
      ? bindFormulas(counter.text, top.members[top.next], top.outer, true)
      : bindInteger(counter.text, top.next, top.outer, true);
    top.next += top.step;
    if (condition && !evaluateInteger(condition, bindings, lists)) continue;
    if (stack.length === ranges.length) yield bindings;
    else stack.push(open(stack.length, bindings));
  }
}
