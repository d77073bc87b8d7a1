import { EmbeddedActionsParser, type IToken } from 'chevrotain';
import { endOf, spanOf } from './lexer';
import { messages } from './messages';
import { normaliseName } from './names';
import { MAX_NESTING, SyntaxFault } from './syntax-fault';
import type { IntegerNode, IntegerOperator, NameNode, Range, Word } from './syntax';
import * as t from './tokens';

export const COMPARISON = 4;
export const PRODUCT = 6;
const NOT = 3;
const NEGATIVE = 7;
const PRECEDENCE: Record<IntegerOperator, number> = {
  or: 1,
  and: 2,
  '==': COMPARISON,
  '!=': COMPARISON,
  '<': COMPARISON,
  '<=': COMPARISON,
  '>': COMPARISON,
  '>=': COMPARISON,
  '+': 5,
  '-': 5,
  '*': PRODUCT,
  '/': PRODUCT,
  '%': PRODUCT,
  '**': 8,
};

const operatorOf = (token: IToken) => (token.image === '≠' ? '!=' : token.image) as IntegerOperator;

export const wordOf = (token: IToken): Word => ({
  text: normaliseName(token.image),
  ...spanOf(token),
});

/** The rules for integers, ranges and indexed names. */
export class IntegerParser extends EmbeddedActionsParser {
  /** How many operands the current expression has so far. Limiting them limits its depth. */
  private operandCount = 0;

  constructor() {
    super(t.vocabulary, { maxLookahead: 1, skipValidations: true, errorMessageProvider: messages });
  }

  /** An expression whose operators all bind more tightly than `level`. */
  protected integer = this.RULE('integer', (level: number = 0): IntegerNode => {
    this.operandCount = 0;
    return this.SUBRULE(this.operation, { ARGS: [level] });
  });

  private operation = this.RULE('operation', (level: number): IntegerNode => {
    let left = this.SUBRULE(this.operand);
    let compared = false;
    this.MANY({
      GATE: () => PRECEDENCE[operatorOf(this.LA(1))] > level,
      DEF: () => {
        const token = this.CONSUME(t.Arithmetic);
        const operator = operatorOf(token);
        const precedence = PRECEDENCE[operator];
        const right = this.SUBRULE(this.operation, {
          ARGS: [operator === '**' ? NEGATIVE : precedence],
        });
        if (precedence === COMPARISON && compared) {
          throw new SyntaxFault(
            'Comparisons do not chain: write `a < b and b < c`.',
            spanOf(token),
          );
        }
        compared = precedence === COMPARISON;
        left = { kind: 'operation', operator, left, right, start: left.start, end: right.end };
      },
    });
    return left;
  });

  private operand = this.RULE('integer-operand', (): IntegerNode => {
    if (++this.operandCount > MAX_NESTING) {
      const message = `An integer expression may have at most ${MAX_NESTING} parts.`;
      throw new SyntaxFault(message, spanOf(this.LA(0)), true);
    }
    return this.OR(this.operands);
  });

  private readonly operands = [
    { ALT: (): IntegerNode => ({ kind: 'number', ...wordOf(this.CONSUME(t.Numeral)) }) },
    { ALT: (): IntegerNode => ({ kind: 'parameter', ...wordOf(this.CONSUME(t.Name)) }) },
    {
      ALT: (): IntegerNode => {
        const start = this.CONSUME(t.Minus).startOffset;
        const operand = this.SUBRULE1(this.operation, { ARGS: [NEGATIVE] });
        return { kind: 'negative', operand, start, end: operand.end };
      },
    },
    {
      ALT: (): IntegerNode => {
        const start = this.CONSUME(t.NotWord).startOffset;
        const operand = this.SUBRULE2(this.operation, { ARGS: [NOT] });
        return { kind: 'not', operand, start, end: operand.end };
      },
    },
    {
      ALT: (): IntegerNode => {
        const start = this.CONSUME(t.Open).startOffset;
        const inner = this.SUBRULE3(this.operation, { ARGS: [0] });
        return { ...inner, start, end: endOf(this.CONSUME(t.Close)) };
      },
    },
  ];

  /** What follows `for`. */
  protected ranges = this.RULE('ranges', (): Range[] => {
    const ranges: Range[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => {
        const counter = wordOf(this.CONSUME(t.Name));
        this.CONSUME(t.In);
        const from = this.SUBRULE(this.integer);
        const direction = this.OR([
          { ALT: () => this.CONSUME(t.Dots) },
          { ALT: () => this.CONSUME(t.Downto) },
        ]);
        const to = this.SUBRULE1(this.integer);
        const condition = this.OPTION(() => {
          this.CONSUME(t.If);
          return this.SUBRULE2(this.integer);
        });
        ranges.push({ counter, from, to, descending: direction.tokenType === t.Downto, condition });
      },
    });
    return ranges;
  });

  private index = this.RULE('index', (): IntegerNode[] => {
    const index: IntegerNode[] = [];
    this.CONSUME(t.OpenIndex);
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => index.push(this.SUBRULE(this.integer)) });
    this.CONSUME(t.CloseIndex);
    return index;
  });

  /** The name just consumed, with its index if it has one. */
  protected indexed(token: IToken): NameNode {
    if (this.RECORDING_PHASE) return { kind: 'name', text: '', index: undefined, start: 0, end: 0 };
    const index = this.LA(1).tokenType === t.OpenIndex ? this.SUBRULE(this.index) : undefined;
    const end = endOf(index ? this.LA(0) : token);
    return { kind: 'name', text: normaliseName(token.image), index, start: token.startOffset, end };
  }
}
