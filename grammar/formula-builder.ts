import type { IToken } from 'chevrotain';
import { endOf, spanOf } from './lexer';
import { MAX_NESTING, MAX_PARENTHESES, SyntaxFault } from './syntax-fault';
import type { InfixOperator, FormulaNode, NameNode, Range } from './syntax';

/** How tightly each connective binds. All of them group to the right. */
export const BINDING: Record<InfixOperator, number> = { and: 4, or: 3, xor: 3, imp: 2, iff: 1 };

/** An operand that waits for a connective, on a stack that is a linked list. */
interface Operand {
  node: FormulaNode;
  /** Its extent, with any parentheses around it. */
  readonly start: number;
  end: number;
  /** The connective after it and its binding strength, once they are read. */
  operator: InfixOperator;
  binding: number;
  readonly previous: Operand | undefined;
}

/** The offset of a `~` that waits for its operand. */
interface Negation {
  readonly start: number;
  readonly previous: Negation | undefined;
}

/** The whole formula, or the part of it in an open parenthesis. */
interface Group {
  readonly start: number;
  readonly depth: number;
  readonly outer: Group | undefined;
  /** Of a call, the name before the parenthesis and the arguments before the last comma. */
  readonly callee: NameNode | undefined;
  args: FormulaNode[] | undefined;
  separators: number[] | undefined;
  last: Operand | undefined;
  negation: Negation | undefined;
  /** How many operands have stood side by side since the last connective. Three are a decision. */
  adjacent: number;
  /** How deeply the comprehensions in it nest. */
  spliceDepth: number;
}

const groupIn = (outer: Group | undefined, start: number, callee: NameNode | undefined): Group => ({
  start,
  depth: outer ? outer.depth + 1 : 0,
  outer,
  callee,
  args: undefined,
  separators: undefined,
  last: undefined,
  negation: undefined,
  adjacent: 0,
  spliceDepth: 0,
});

/**
 * Builds a formula from its tokens by operator precedence. It keeps its own stacks, because
 * recursive descent would overflow the call stack on a few hundred parentheses.
 */
export class FormulaBuilder {
  private group = groupIn(undefined, 0, undefined);

  get isNested(): boolean {
    return this.group.depth > 0;
  }

  get isInCall(): boolean {
    return this.group.callee !== undefined;
  }

  /** After one operand comes a decision's variable, so `a p (b)` does not call `p`. */
  get expectsDecisionVariable(): boolean {
    return this.group.adjacent === 1;
  }

  operand(node: FormulaNode, start = node.start, end = node.end): void {
    const { group } = this;
    for (; group.negation; group.negation = group.negation.previous) {
      start = group.negation.start;
      node = { kind: 'not', args: [node], start, end };
    }
    group.last = { node, start, end, operator: 'and', binding: 0, previous: group.last };
    group.adjacent++;
  }

  negate(start: number): void {
    this.group.negation = { start, previous: this.group.negation };
  }

  infix(operator: InfixOperator, token: IToken): void {
    if (operator === 'imp' && this.group.adjacent === 0) {
      const advice = 'The arrow of a sequent is `|-` or `⟶`.';
      throw new SyntaxFault(
        `This arrow is implication, and needs a formula on its left. ${advice}`,
        spanOf(token),
      );
    }
    const binding = BINDING[operator];
    const left = this.reduce(binding, token);
    left.operator = operator;
    left.binding = binding;
  }

  open(token: IToken, callee?: NameNode): void {
    if (this.group.depth >= MAX_PARENTHESES) {
      const limit = MAX_PARENTHESES.toLocaleString('en');
      throw new SyntaxFault(`Parentheses may nest at most ${limit} deep.`, spanOf(token), true);
    }
    this.group = groupIn(this.group, token.startOffset, callee);
  }

  comma(token: IToken): void {
    const { group } = this;
    if (!group.callee) throw new SyntaxFault('A `)` is missing before this comma.', spanOf(token));
    (group.args ??= []).push(this.reduce(0, token).node);
    group.last = undefined;
  }

  /** Ends a group of a call's arguments. `ranges` are given if a comprehension ends it. */
  semicolon(token: IToken, ranges?: readonly Range[]): void {
    const { group } = this;
    const node = this.takeLast(token, ranges);
    const args = (group.args ??= []);
    if (node) args.push(node);
    (group.separators ??= []).push(args.length);
    group.last = undefined;
  }

  /** What stands before a `)` or `;`. A group of a call's arguments may be empty. */
  private takeLast(token: IToken, ranges: readonly Range[] | undefined): FormulaNode | undefined {
    const { start, callee, args, separators, last, negation } = this.group;
    const isEmpty = !last && !negation && (args?.length ?? 0) === (separators?.at(-1) ?? 0);
    if (callee && isEmpty && !ranges) return undefined;
    const { node } = this.reduce(0, token);
    if (!ranges) return node;
    return {
      kind: 'splice',
      item: node,
      ranges,
      start: callee ? node.start : start,
      end: endOf(token),
    };
  }

  /** `ranges` are given if the parenthesis closes a comprehension. */
  close(token: IToken, ranges?: readonly Range[]): void {
    const { start, callee, args, separators, outer } = this.group;
    const spliceDepth = this.group.spliceDepth + (ranges ? 1 : 0);
    const last = this.takeLast(token, ranges);
    const end = endOf(token);
    const node: FormulaNode = callee
      ? {
          kind: 'call',
          callee,
          args: (args ?? []).concat(last ?? []),
          separators: separators ?? [],
          start: callee.start,
          end,
        }
      : last!;
    if (spliceDepth > MAX_NESTING) {
      throw new SyntaxFault(`Comprehensions may nest at most ${MAX_NESTING} deep.`, node, true);
    }
    this.group = outer!;
    this.group.spliceDepth = Math.max(this.group.spliceDepth, spliceDepth);
    this.operand(node, callee ? callee.start : start, end);
  }

  finish(last: IToken): FormulaNode {
    if (this.isNested) {
      const { start } = this.group;
      throw new SyntaxFault('This `(` is never closed.', { start, end: start + 1 });
    }
    return this.reduce(0, last).node;
  }

  /** Applies the waiting connectives that bind more tightly than `binding`, and returns the result. */
  private reduce(binding: number, token: IToken): Operand {
    const { group } = this;
    if (group.adjacent === 0 || group.negation)
      throw new SyntaxFault('A formula is missing here.', spanOf(token));
    let right = group.adjacent > 1 ? decision(group.last!, group.adjacent) : group.last!;
    for (let left; (left = right.previous) && left.binding > binding; right = left) {
      const { end } = right;
      left.node = { kind: left.operator, args: [left.node, right.node], start: left.start, end };
      left.end = end;
    }
    group.adjacent = 0;
    return (group.last = right);
  }
}

/** Joins the last `count` operands, which stand side by side, into the first of them. */
function decision(last: Operand, count: number): Operand {
  let first = last;
  for (let i = 1; i < count; i++) first = first.previous!;
  const { start } = first;
  const { end } = last;
  const call = first.node;
  // `a[1](p) b` is a decision, with its variable in brackets.
  if (count === 2 && call.kind === 'call' && call.callee.index && call.args.length === 1) {
    const middle = { ...first, node: call.args[0], previous: first };
    first.node = call.callee;
    return decision({ ...last, previous: middle }, 3);
  }
  if (count !== 3) throw new SyntaxFault(whyNotADecision(count), { start, end });
  const literal = last.previous!.node;
  const tested = literal.kind === 'not' ? literal.args[0] : literal;
  if (tested.kind !== 'name') {
    // The negation that an overline stands for starts where its variable does.
    const isOverlined = tested.kind === 'not' && tested.args[0].start === tested.start;
    const message = isOverlined
      ? 'A decision tests a variable or its negation, but this one is negated twice: by `~` and by its overline.'
      : 'A decision `A p B` has a variable in the middle. Is a comma missing?';
    throw new SyntaxFault(message, literal);
  }
  first.node = { kind: 'decision', args: [first.node, literal, last.node], start, end };
  first.end = end;
  return first;
}

function whyNotADecision(operands: number): string {
  return operands % 2 === 0
    ? 'A comma or a connective is missing between these formulas. (A decision has three parts: `A p B`.)'
    : 'Decisions do not group: bracket the inner one, as in `(a p b) q c`.';
}
