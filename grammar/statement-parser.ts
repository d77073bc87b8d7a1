import type { IToken, TokenType } from 'chevrotain';
import { PRODUCT, wordOf } from './integer-parser';
import { endOf, spanOf } from './lexer';
import { LineParser } from './line-parser';
import { MAX_NESTING, SyntaxFault } from './syntax-fault';
import type {
  CitationNode,
  Justification,
  LineNode,
  NameNode,
  StatementBody,
  Word,
} from './syntax';
import * as t from './tokens';

const NONE: readonly never[] = [];
const pathOf = (token: IToken): Word => ({ text: token.image.slice(1, -1), ...spanOf(token) });

/** The grammar of a statement. */
export class StatementParser extends LineParser {
  /** The label or the theorem's name, once it is read. A broken statement still declares it. */
  introduced: NameNode | undefined;
  private spliceDepth = 0;

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  start(tokens: IToken[]): void {
    this.input = tokens;
    this.introduced = undefined;
    this.spliceDepth = 0;
  }

  private readonly labelTokens = [t.Numeral, t.Name].map((type) => ({
    ALT: () => this.CONSUME(type),
  }));

  private label = this.RULE('label', (): NameNode => this.indexed(this.OR(this.labelTokens)));

  private name = this.RULE('name', (): NameNode => this.indexed(this.CONSUME(t.Name)));

  private citation = this.RULE('citation', (): CitationNode => this.OR(this.citationForms));

  private readonly citationForms = [
    (): CitationNode => {
      const first = this.SUBRULE(this.label);
      const last = this.OPTION(() => {
        this.CONSUME(t.Minus);
        return this.SUBRULE1(this.label);
      });
      return last ? { kind: 'box', first, last, start: first.start, end: last.end } : first;
    },
    (): CitationNode => {
      const open = this.CONSUME(t.Open);
      if (++this.spliceDepth > MAX_NESTING) {
        throw new SyntaxFault(
          `Comprehensions may nest at most ${MAX_NESTING} deep.`,
          spanOf(open),
          true,
        );
      }
      const item = this.SUBRULE(this.citation);
      this.CONSUME(t.For);
      const ranges = this.SUBRULE(this.ranges);
      this.spliceDepth--;
      return {
        kind: 'splice',
        item,
        ranges,
        start: open.startOffset,
        end: endOf(this.CONSUME(t.Close)),
      };
    },
  ].map((ALT) => ({ ALT }));

  private citations = this.RULE('citations', (): readonly CitationNode[] => {
    const citations = [this.SUBRULE(this.citation)];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      citations.push(this.SUBRULE1(this.citation));
    });
    return citations;
  });

  private justification = this.RULE('justification', (): Justification => {
    const start = this.CONSUME(t.By).startOffset;
    const rule = this.indexed(this.CONSUME(t.RuleName));
    const starred = this.OPTION(this.star) !== undefined;
    const premises = this.OPTION1(this.premises) ?? NONE;
    const args = this.OPTION2(this.args) ?? NONE;
    return { rule, starred, premises, args, start, end: endOf(this.LA(0)) };
  });

  private readonly star = () => this.CONSUME(t.Star);
  private readonly premises = () => this.SUBRULE(this.citations);
  private readonly args = () => {
    this.CONSUME(t.On);
    return this.SUBRULE(this.formulas);
  };

  private labelled = this.RULE('labelled', (): { label: NameNode; line: LineNode } => {
    const label = this.SUBRULE(this.label);
    // A number can only be a label, but a name may be a formula whose label was forgotten.
    if (this.LA(0).tokenType === t.Numeral) this.introduced = label;
    this.CONSUME(t.Colon);
    this.introduced = label;
    return { label, line: this.SUBRULE(this.line) };
  });

  private words = this.RULE('words', (): Word[] => {
    const words: Word[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => words.push(wordOf(this.CONSUME(t.Word))) });
    return words;
  });

  /** For each keyword that starts a statement, the rule for the rest of the statement. */
  private readonly bodies: [TokenType, () => StatementBody][] = [
    [
      t.Use,
      () => {
        const system = wordOf(this.CONSUME(t.Word));
        const options = this.OPTION(() => {
          this.CONSUME(t.With);
          return this.SUBRULE(this.words);
        });
        return { kind: 'use', system, options: options ?? [] };
      },
    ],
    [
      t.System,
      () => {
        const name = wordOf(this.CONSUME(t.Word));
        const parents = this.OPTION(() => {
          this.CONSUME(t.Extends);
          return this.SUBRULE(this.words);
        });
        return { kind: 'system', name, parents: parents ?? [] };
      },
    ],
    [t.Rule, () => this.ruleBody()],
    [t.Import, () => ({ kind: 'import', path: pathOf(this.CONSUME(t.Path)) })],
    [t.Order, () => ({ kind: 'order', variables: this.SUBRULE(this.formulas) })],
    [t.Ext, () => this.definition('ext')],
    [t.Def, () => this.definition('def')],
    [
      t.Domain,
      () => {
        const name = this.SUBRULE(this.name);
        this.CONSUME(t.Colon);
        return { kind: 'domain', name, size: this.SUBRULE(this.integer) };
      },
    ],
    [
      t.Theorem,
      () => {
        const name = (this.introduced = this.SUBRULE(this.name));
        this.CONSUME(t.Colon);
        return { kind: 'theorem', name, line: this.SUBRULE(this.line) };
      },
    ],
    [
      t.Given,
      () =>
        this.OR<StatementBody>([
          { ALT: () => ({ kind: 'given-file', path: pathOf(this.CONSUME(t.Path)) }) },
          { ALT: () => ({ kind: 'given', ...this.SUBRULE(this.labelled) }) },
        ]),
    ],
    [t.Assume, () => ({ kind: 'assume', ...this.SUBRULE(this.labelled) })],
    [t.Delete, () => ({ kind: 'delete', labels: this.SUBRULE(this.citations) })],
    [t.Ask, () => ({ kind: 'ask', query: this.SUBRULE(this.formula) })],
    [t.Answer, () => ({ kind: 'answer', value: this.SUBRULE(this.integer) })],
    [
      t.Add,
      () => {
        const weight = this.SUBRULE(this.integer, { ARGS: [PRODUCT] });
        this.CONSUME(t.Star);
        const term = this.SUBRULE(this.formula);
        const label = this.OPTION(() => {
          this.CONSUME1(t.Star);
          return this.SUBRULE(this.label);
        });
        return { kind: 'add', weight, term, label };
      },
    ],
    [t.Param, () => this.binding('param')],
    [t.Let, () => this.binding('let')],
    [t.For, () => ({ kind: 'for', ranges: this.SUBRULE(this.ranges) })],
    [t.If, () => ({ kind: 'if', condition: this.SUBRULE(this.integer) })],
    [t.Else, () => ({ kind: 'else' })],
    [t.End, () => ({ kind: 'end' })],
    [t.Qed, () => ({ kind: 'qed' })],
    [t.Win, () => ({ kind: 'win' })],
  ];

  private readonly keywordRules = new Map(
    this.bodies.map(([keyword, body]) => {
      const name = `${keyword.name}-statement`;
      const rule = this.RULE(name, () => {
        this.CONSUME(keyword);
        return body();
      });
      return [keyword, rule] as const;
    }),
  );

  private step = this.RULE('step', (): StatementBody => {
    const { label, line } = this.SUBRULE(this.labelled);
    return { kind: 'step', label, line, by: this.SUBRULE(this.justification) };
  });

  connective = this.RULE('connective', (): StatementBody<'connective'> => {
    this.CONSUME(t.Name);
    const name = wordOf(this.CONSUME1(t.Name));
    const parameters: Word[] = [];
    this.CONSUME(t.Open);
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => parameters.push(wordOf(this.CONSUME2(t.Name))),
    });
    this.CONSUME(t.Close);
    this.CONSUME(t.Defines);
    return { kind: 'connective', name, parameters, body: this.SUBRULE(this.formula) };
  });

  /** Parses the input by the rule that its first token calls for. */
  statement(first: TokenType): StatementBody {
    return (this.keywordRules.get(first) ?? this.step).call(this);
  }

  private definition(kind: 'ext' | 'def'): StatementBody {
    const name = this.SUBRULE(this.name);
    this.CONSUME(t.Defines);
    return { kind, name, body: this.SUBRULE(this.formula) };
  }

  private binding(kind: 'param' | 'let'): StatementBody {
    const name = wordOf(this.CONSUME(t.Name));
    this.CONSUME(t.Equals);
    return { kind, name, value: this.SUBRULE(this.integer) };
  }

  private ruleBody(): StatementBody {
    const name = wordOf(this.CONSUME(t.RuleName));
    this.CONSUME(t.Colon);
    const lines: LineNode[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Semicolon, DEF: () => lines.push(this.SUBRULE(this.line)) });
    const conclusion = this.OPTION(() => {
      this.CONSUME(t.Infers);
      return this.SUBRULE1(this.line);
    });
    if (conclusion) return { kind: 'rule', name, premises: lines, conclusion };
    if (lines.length > 1) {
      throw new SyntaxFault(
        'These premises need `==>` and a conclusion after them.',
        lines[lines.length - 1],
      );
    }
    return { kind: 'rule', name, premises: [], conclusion: lines[0] };
  }
}
