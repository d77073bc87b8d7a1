import type { IToken } from 'chevrotain';
import { FormulaBuilder } from './formula-builder';
import { COMPARISON, IntegerParser } from './integer-parser';
import { endOf, spanOf } from './lexer';
import { FAT_ARROW } from './messages';
import { withoutOverline } from './names';
import { SyntaxFault } from './syntax-fault';
import type { ComponentNode, FormulaNode, LineNode, NameNode } from './syntax';
import * as t from './tokens';

const NO_FORMULAS: readonly FormulaNode[] = [];

function constant(token: IToken): FormulaNode {
  const { image } = token;
  if (token.tokenType === t.Numeral && image !== '0' && image !== '1') {
    throw new SyntaxFault(
      `\`${image.slice(0, 20)}\` is not a formula: the constants are 0 and 1.`,
      spanOf(token),
    );
  }
  const kind = image === '1' || image === '⊤' ? 'one' : 'zero';
  return { kind, args: NO_FORMULAS, start: token.startOffset, end: endOf(token) };
}

function literal(name: NameNode): FormulaNode {
  const text = withoutOverline(name.text);
  if (text === undefined) return name;
  return { kind: 'not', args: [{ ...name, text }], start: name.start, end: name.end };
}

/** The rules for formulas and lines. A formula is a flat run of pieces, which the builder nests. */
export class LineParser extends IntegerParser {
  /** Undefined while Chevrotain records the grammar, so that the actions do nothing. */
  private builder: FormulaBuilder | undefined;

  protected formula = this.RULE('formula', (): FormulaNode => {
    if (!this.RECORDING_PHASE) this.builder = new FormulaBuilder();
    this.AT_LEAST_ONE(this.run);
    return this.ACTION(() => this.builder!.finish(spanOf(this.LA(0))));
  });

  private readonly run = {
    GATE: () => {
      const next = this.LA(1).tokenType;
      return (next !== t.Close && next !== t.Comma && next !== t.For) || this.builder!.isNested;
    },
    DEF: () => this.OR(this.pieces),
  };

  private readonly pieces = [
    () => {
      const name = this.indexed(this.CONSUME(t.Name));
      const value = this.OPTION(this.differsFrom);
      if (!this.builder) return;
      if (value)
        this.builder.operand({
          kind: 'differs',
          variable: name,
          value,
          start: name.start,
          end: value.end,
        });
      else if (this.startsCall(name)) this.callee = name;
      else this.builder.operand(literal(name));
    },
    () => {
      const token = this.CONSUME(t.Repeated);
      this.builder?.operand({
        kind: 'name',
        text: token.payload,
        index: undefined,
        start: token.startOffset,
        end: endOf(token),
      });
    },
    () => {
      const token = this.CONSUME(t.Open);
      this.builder?.open(spanOf(token), this.callee);
      this.callee = undefined;
    },
    () => {
      const token = this.CONSUME(t.Close);
      this.builder?.close(spanOf(token));
    },
    () => {
      const token = this.CONSUME(t.Infix);
      this.builder?.infix(t.infixOperators.get(token.tokenType)!, spanOf(token));
    },
    () => {
      const token = this.CONSUME(t.Not);
      this.builder?.negate(token.startOffset);
    },
    () => {
      const token = this.OR1(this.constants);
      this.builder?.operand(constant(token));
    },
    () => {
      const token = this.OR2(this.folds);
      const open = this.CONSUME1(t.Open);
      this.builder?.open(spanOf(open), { text: token.image, ...spanOf(token) });
    },
    () => {
      const token = this.CONSUME(t.Comma);
      this.builder?.comma(spanOf(token));
    },
    () => {
      const ranges = this.SUBRULE(this.ranges);
      const token = this.CONSUME1(t.Close);
      this.builder?.comprehend(ranges);
      this.builder?.close(spanOf(token));
    },
  ].map((ALT) => ({ ALT }));

  /** A name whose `(` is the next piece. */
  private callee: NameNode | undefined;
  private readonly constants = [t.Numeral, t.Constant].map((type) => ({
    ALT: () => this.CONSUME(type),
  }));
  private readonly folds = [t.OrWord, t.AndWord].map((type) => ({ ALT: () => this.CONSUME(type) }));
  private readonly differsFrom = () => {
    this.CONSUME(t.Differs);
    return this.SUBRULE(this.integer, { ARGS: [COMPARISON] });
  };

  private startsCall(name: NameNode): boolean {
    return this.LA(1).tokenType === t.Open && !name.index && !this.builder!.expectsDecisionVariable;
  }

  protected formulas = this.RULE('formulas', (): FormulaNode[] => {
    const formulas = [this.SUBRULE(this.formula)];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      formulas.push(this.SUBRULE1(this.formula));
    });
    return formulas;
  });

  private component = this.RULE('component', (): ComponentNode => {
    const left = this.OPTION(() => this.SUBRULE(this.formulas)) ?? NO_FORMULAS;
    const turnstile = this.OPTION1(() => spanOf(this.CONSUME(t.Turnstile)));
    const right = this.OPTION2({
      GATE: () => turnstile !== undefined,
      DEF: () => this.SUBRULE1(this.formulas),
    });
    if (left.length === 0 && !turnstile) {
      const next = this.LA(1);
      const at = spanOf(next.image ? next : this.LA(0));
      throw new SyntaxFault(
        next.tokenType === t.FatArrow ? FAT_ARROW : 'A formula is missing here.',
        at,
      );
    }
    return { left, turnstile, right: right ?? NO_FORMULAS };
  });

  protected line = this.RULE('line', (): LineNode => {
    const start = this.ACTION(() => this.LA(1).startOffset);
    const components = [this.SUBRULE(this.component)];
    this.MANY(() => {
      this.CONSUME(t.Bars);
      components.push(this.SUBRULE1(this.component));
    });
    return this.ACTION(() => ({ components, start, end: endOf(this.LA(0)) }));
  });
}
