import { MAX_NESTING, MAX_PARENTHESES, SyntaxFault } from './syntax-fault';
import type { BinaryOperator, FormulaNode, Range, Span, Word } from './syntax';

export const BINDING: Record<BinaryOperator, number> = { and: 4, or: 3, xor: 3, imp: 2, iff: 1 };

/** An open parenthesis, with the heights of the stacks when it opened. */
interface Group {
  readonly start: number;
  readonly callee: Word | undefined;
  readonly operators: number;
  readonly negations: number;
  /** How many operands stood side by side just before it. */
  readonly adjacent: number;
  args: FormulaNode[] | undefined;
  ranges: readonly Range[] | undefined;
  spliceDepth: number;
}

const group = (
  start: number,
  callee: Word | undefined,
  operators: number,
  negations: number,
  adjacent: number,
): Group => ({
  start,
  callee,
  operators,
  negations,
  adjacent,
  args: undefined,
  ranges: undefined,
  spliceDepth: 0,
});

/**
 * Builds a formula from its tokens by operator precedence. It keeps its own stacks, because
 * recursive descent would overflow the call stack on a few hundred parentheses.
 */
export class FormulaBuilder {
  private readonly operands: FormulaNode[] = [];
  /** Two offsets for each operand: its extent with any parentheses around it. */
  private readonly extents: number[] = [];
  private readonly operators: BinaryOperator[] = [];
  private readonly negations: number[] = [];
  private readonly outer: Group[] = [];
  private group = group(0, undefined, 0, 0, 0);
  private adjacent = 0;

  get isNested(): boolean {
    return this.outer.length > 0;
  }

  /** After one operand comes a decision's variable, so `a p (b)` does not call `p`. */
  get expectsDecisionVariable(): boolean {
    return this.adjacent === 1;
  }

  operand(node: FormulaNode, start = node.start, end = node.end): void {
    while (this.negations.length > this.group.negations) {
      start = this.negations.pop()!;
      node = { kind: 'not', args: [node], start, end };
    }
    this.push(node, start, end);
    this.adjacent++;
  }

  negate(start: number): void {
    this.negations.push(start);
  }

  infix(operator: BinaryOperator, at: Span): void {
    if (operator === 'imp' && this.adjacent === 0) {
      const advice = 'The arrow of a sequent is `|-` or `⟶`.';
      throw new SyntaxFault(
        `This arrow is implication, and needs a formula on its left. ${advice}`,
        at,
      );
    }
    this.reduce(BINDING[operator], at);
    this.operators.push(operator);
  }

  open(at: Span, callee?: Word): void {
    if (this.outer.length >= MAX_PARENTHESES) {
      const limit = MAX_PARENTHESES.toLocaleString('en');
      throw new SyntaxFault(`Parentheses may nest at most ${limit} deep.`, at, true);
    }
    this.outer.push(this.group);
    this.group = group(
      at.start,
      callee,
      this.operators.length,
      this.negations.length,
      this.adjacent,
    );
    this.adjacent = 0;
  }

  comma(at: Span): void {
    if (!this.group.callee) {
      throw new SyntaxFault('A `)` is missing before this comma.', at);
    }
    (this.group.args ??= []).push(this.take(at));
  }

  comprehend(ranges: readonly Range[]): void {
    this.group.ranges = ranges;
  }

  close(at: Span): void {
    const { start, callee, args, ranges, adjacent } = this.group;
    const spliceDepth = this.group.spliceDepth + (ranges ? 1 : 0);
    let node = this.take(at);
    const { end } = at;
    if (ranges)
      node = { kind: 'splice', item: node, ranges, start: callee ? node.start : start, end };
    if (callee)
      node = { kind: 'call', callee, args: [...(args ?? []), node], start: callee.start, end };
    if (spliceDepth > MAX_NESTING) {
      throw new SyntaxFault(`Comprehensions may nest at most ${MAX_NESTING} deep.`, node, true);
    }
    this.group = this.outer.pop()!;
    this.group.spliceDepth = Math.max(this.group.spliceDepth, spliceDepth);
    this.adjacent = adjacent;
    this.operand(node, callee ? callee.start : start, end);
  }

  finish(last: Span): FormulaNode {
    if (this.isNested) {
      const { start } = this.group;
      throw new SyntaxFault('This `(` is never closed.', { start, end: start + 1 });
    }
    return this.take(last);
  }

  private push(node: FormulaNode, start: number, end: number): void {
    this.operands.push(node);
    this.extents.push(start, end);
  }

  private take(at: Span): FormulaNode {
    this.reduce(0, at);
    this.extents.pop();
    this.extents.pop();
    return this.operands.pop()!;
  }

  /** Applies the waiting connectives that bind more tightly than `binding`. */
  private reduce(binding: number, at: Span): void {
    if (this.adjacent === 0 || this.negations.length > this.group.negations) {
      throw new SyntaxFault('A formula is missing here.', at);
    }
    if (this.adjacent > 1) this.decide();
    this.adjacent = 0;
    const { operators, operands, extents } = this;
    while (
      operators.length > this.group.operators &&
      BINDING[operators[operators.length - 1]] > binding
    ) {
      const right = operands.pop()!;
      const end = extents.pop()!;
      extents.pop();
      const start = extents[extents.length - 2];
      extents[extents.length - 1] = end;
      const top = operands.length - 1;
      operands[top] = { kind: operators.pop()!, args: [operands[top], right], start, end };
    }
  }

  private decide(): void {
    const args = this.operands.splice(-this.adjacent);
    const extents = this.extents.splice(-2 * this.adjacent);
    const [start, end] = [extents[0], extents[extents.length - 1]];
    if (args.length !== 3) throw new SyntaxFault(whyNotADecision(args.length), { start, end });
    const tested = args[1].kind === 'not' ? args[1].args[0] : args[1];
    if (tested.kind !== 'name') {
      const message = 'A decision `A p B` has a variable in the middle. Is a comma missing?';
      throw new SyntaxFault(message, args[1]);
    }
    this.push({ kind: 'decision', args, start, end }, start, end);
  }
}

function whyNotADecision(operands: number): string {
  return operands % 2 === 0
    ? 'A comma or a connective is missing between these formulas. (A decision has three parts: `A p B`.)'
    : 'Decisions do not group: bracket the inner one, as in `(a p b) q c`.';
}
