import type { IToken, TokenType } from 'chevrotain';
import { FormulaBuilder } from './formula-builder';
import { COMPARISON, IntegerParser } from './integer-parser';
import { endOf, spanOf } from './lexer';
import { expected, FAT_ARROW } from './messages';
import { hasDoubleOverline, withoutOverline } from './names';
import { SyntaxFault } from './syntax-fault';
import type { CallNode, ComponentNode, FormulaNode, LineNode, NameNode } from './syntax';
import * as t from './tokens';

const NO_FORMULAS: readonly FormulaNode[] = [];
/** By the index of a token type. */
const IS_FORMULA_PART = new Uint8Array(t.vocabulary.at(-1)!.tokenTypeIdx! + 1);
for (const index of t.FormulaPart.categoryMatches!) IS_FORMULA_PART[index] = 1;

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

/** A name with an overline is the negation of the name without it. */
function literal(name: NameNode): FormulaNode {
  const text = withoutOverline(name.text);
  if (text === undefined) return name;
  if (hasDoubleOverline(name.text)) {
    const bare = text.slice(0, 30) + (name.index ? '[…]' : '');
    throw new SyntaxFault(
      `This name has two overlines, and may have only one. To negate it twice, write \`~~${bare}\`.`,
      name,
    );
  }
  return { kind: 'not', args: [{ ...name, text }], start: name.start, end: name.end };
}

/** Outside all parentheses, these tokens end a formula. */
const endsFormula = (type: TokenType) => type === t.Close || type === t.Comma || type === t.For;

/** The rules for formulas and lines. */
export class LineParser extends IntegerParser {
  /**
   * Most tokens of a proof are in formulas, so a plain loop reads them and the builder nests them.
   * Chevrotain records only the first token, which is all that its lookahead needs.
   */
  protected formula = this.RULE('formula', (): FormulaNode => {
    const first = this.CONSUME(t.FormulaPart);
    return this.ACTION(() => this.formulaFrom(first));
  });

  private formulaFrom(first: IToken): FormulaNode {
    if (endsFormula(first.tokenType))
      throw new SyntaxFault(expected('a formula', first), spanOf(first));
    const builder = new FormulaBuilder();
    for (let token = first; ; this.SKIP_TOKEN()) {
      this.formulaPart(builder, token);
      token = this.LA(1);
      const type = token.tokenType;
      const isPart =
        IS_FORMULA_PART[token.tokenTypeIdx] || (type === t.Semicolon && builder.isInCall);
      if (!isPart || (endsFormula(type) && !builder.isNested)) return builder.finish(this.LA(0));
    }
  }

  protected oneFormula(): FormulaNode {
    return this.SUBRULE(this.formula);
  }

  /** Whether the next token is a `(` with no space before it. */
  protected get hasArguments(): boolean {
    return this.LA(1).tokenType === t.Open && this.LA(1).startOffset === endOf(this.LA(0));
  }

  /** The name just consumed, with the arguments that follow it. */
  protected callOf(callee: NameNode): CallNode {
    const builder = new FormulaBuilder();
    for (builder.open(this.CONSUME(t.Open), callee); builder.isNested;) {
      const token = this.LA(1);
      if (
        !IS_FORMULA_PART[token.tokenTypeIdx] &&
        !(token.tokenType === t.Semicolon && builder.isInCall)
      )
        break;
      this.SKIP_TOKEN();
      this.formulaPart(builder, token);
    }
    return builder.finish(this.LA(0)) as CallNode;
  }

  /** Hands the token just consumed to the builder, with any tokens that belong to it. */
  private formulaPart(builder: FormulaBuilder, token: IToken): void {
    switch (token.tokenType) {
      case t.Name:
        return this.afterName(builder, this.indexed(token));
      case t.Not:
        return builder.negate(token.startOffset);
      case t.Open:
        return builder.open(token);
      case t.Close:
        return builder.close(token);
      case t.Comma:
        return builder.comma(token);
      case t.Semicolon:
        return builder.semicolon(token);
      case t.Numeral:
      case t.Constant:
        return builder.operand(constant(token));
      case t.OrWord:
      case t.AndWord:
        return builder.open(this.CONSUME(t.Open), this.indexed(token));
      case t.For: {
        const ranges = this.SUBRULE(this.ranges);
        if (builder.isInCall && this.accept(t.Semicolon))
          return builder.semicolon(this.LA(0), ranges);
        return builder.close(this.CONSUME(t.Close), ranges);
      }
      default:
        return builder.infix(t.infixOperators.get(token.tokenType)!, token);
    }
  }

  /** A name starts an atom `x != 2` or a call `f(…)`, or else is a literal. */
  private afterName(builder: FormulaBuilder, name: NameNode): void {
    const next = this.LA(1).tokenType;
    if (next === t.Differs) {
      this.CONSUME(t.Differs);
      const value = this.SUBRULE(this.integer, { ARGS: [COMPARISON] });
      builder.operand({
        kind: 'differs',
        variable: name,
        value,
        start: name.start,
        end: value.end,
      });
    } else if (
      next === t.Open &&
      (!name.index || this.hasArguments) &&
      !builder.expectsDecisionVariable
    ) {
      builder.open(this.CONSUME(t.Open), name);
    } else {
      builder.operand(literal(name));
    }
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
