import { EmbeddedActionsParser, EOF, type IToken, type TokenType } from 'chevrotain';
import { endOf, spanOf } from './lexer';
import { expected, messages } from './messages';
import { normaliseName } from './names';
import { MAX_NESTING, SyntaxFault } from './syntax-fault';
import type { FormulaNode, IntegerNode, IntegerOperator, NameNode, Range, Word } from './syntax';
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

const MAX_CALL_DEPTH = 20;

const operatorOf = (token: IToken) => (token.image === '≠' ? '!=' : token.image) as IntegerOperator;

export const wordOf = (token: IToken): Word => ({
  text: normaliseName(token.image),
  ...spanOf(token),
});

/** The rules for integers, ranges and indexed names. */
export abstract class IntegerParser extends EmbeddedActionsParser {
  /** How many operands the current expression has so far. Limiting them limits its depth. */
  private operandCount = 0;
  /** How many calls and ranges are open. Each is read by recursion. */
  protected callDepth = 0;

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
    {
      ALT: (): IntegerNode => {
        const name = wordOf(this.CONSUME(t.Name));
        return this.ACTION(() => this.afterIntegerName(name));
      },
    },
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

  protected abstract oneFormula(): FormulaNode;

  /** Consumes the next token if it is of this type. Only for code that Chevrotain does not record. */
  protected accept(type: TokenType): boolean {
    return this.LA(1).tokenType === type && !!this.CONSUME(type);
  }

  protected separated<T>(separator: TokenType, read: () => T): T[] {
    const members = [read()];
    while (this.accept(separator)) members.push(read());
    return members;
  }

  /** The first of these tokens that lies ahead, outside any brackets that open ahead. */
  protected firstAhead(...types: TokenType[]): TokenType | undefined {
    for (let at = 1, depth = 0, type; depth >= 0 && (type = this.LA(at).tokenType) !== EOF; at++) {
      if (depth === 0 && types.includes(type)) return type;
      if (type === t.Open || type === t.OpenIndex) depth++;
      if (type === t.Close || type === t.CloseIndex) depth--;
    }
    return undefined;
  }

  /** `min`, `max` and `len` are keywords only before a bracket. */
  private afterIntegerName({ text, start, end }: Word): IntegerNode {
    const isCall = (text === 'min' || text === 'max' || text === 'len') && this.accept(t.Open);
    if (!isCall) return { kind: 'parameter', text, start, end };
    if (++this.callDepth > MAX_CALL_DEPTH) {
      const message = `\`min\`, \`max\` and \`len\` may nest at most ${MAX_CALL_DEPTH} deep.`;
      throw new SyntaxFault(message, { start, end }, true);
    }
    const body =
      text === 'len'
        ? ({ kind: text, items: this.separated(t.Comma, () => this.oneFormula()) } as const)
        : ({
            kind: text,
            operands: this.separated(t.Comma, () => this.SUBRULE(this.operation, { ARGS: [0] })),
          } as const);
    this.callDepth--;
    return { ...body, start, end: endOf(this.CONSUME(t.Close)) };
  }

  /** What follows `for`. */
  protected ranges = this.RULE('ranges', (): Range[] => {
    const counter = this.CONSUME(t.Name);
    return this.ACTION(() => {
      const ranges = [this.range(counter)];
      while (this.accept(t.Comma)) ranges.push(this.range(this.CONSUME(t.Name)));
      return ranges;
    });
  });

  private range(token: IToken): Range {
    const counter = wordOf(token);
    this.CONSUME(t.In);
    if (++this.callDepth > MAX_CALL_DEPTH)
      throw new SyntaxFault(`Ranges may nest at most ${MAX_CALL_DEPTH} deep.`, counter, true);
    const next = this.firstAhead(t.Dots, t.Downto, t.Comma, t.If, t.Semicolon);
    const isList =
      next !== t.Dots && next !== t.Downto && [t.Name, t.Open].includes(this.LA(1).tokenType);
    let values;
    if (isList) values = { list: this.oneFormula() };
    else {
      const from = this.SUBRULE(this.integer);
      const descending = this.accept(t.Downto);
      if (!descending && !this.accept(t.Dots)) {
        const at = this.LA(1).image ? this.LA(1) : this.LA(0);
        throw new SyntaxFault(expected('`..` or `downto`', this.LA(1)), spanOf(at));
      }
      values = { from, descending, to: this.SUBRULE(this.integer) };
    }
    const condition = this.accept(t.If) ? this.SUBRULE(this.integer) : undefined;
    this.callDepth--;
    return { counter, ...values, condition };
  }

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
