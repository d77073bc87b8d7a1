import { EOF, type IToken, type TokenType } from 'chevrotain';
import { PRODUCT, wordOf } from './integer-parser';
import { endOf, spanOf } from './lexer';
import { LineParser } from './line-parser';
import { MAX_NESTING, SyntaxFault } from './syntax-fault';
import type {
  CaseTest,
  CitationNode,
  FormulaNode,
  Head,
  ListPattern,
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
    this.spliceDepth = this.callDepth = 0;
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
      if (!this.RECORDING_PHASE && this.hasArguments) return this.callOf(first);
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
    const call =
      !this.RECORDING_PHASE && this.hasArguments && !this.isSplice()
        ? this.callOf(rule)
        : undefined;
    const starred = this.OPTION(this.star) !== undefined;
    const premises = this.OPTION1(this.premises) ?? NONE;
    const args = this.OPTION2(this.args) ?? NONE;
    return { rule, call, starred, premises, args, start, end: endOf(this.LA(0)) };
  });

  /**
   * Whether the bracket ahead can be a comprehension of labels, as in `by res(s[i] for i in 1..n)`.
   * If the name turns out to be a template's, the elaborator reads it as the arguments after all.
   */
  private isSplice(): boolean {
    let [depth, hasFor, at] = [0, false, 1];
    do {
      const type = this.LA(at++).tokenType;
      if (type === t.Open || type === t.OpenIndex) depth++;
      else if (type === t.Close || type === t.CloseIndex) depth--;
      else if (type === EOF) return true;
      else if (depth === 1 && type === t.For) hasFor = true;
      else if (
        depth === 1 &&
        (hasFor ? type === t.Semicolon : ![t.Name, t.Numeral, t.Minus].includes(type))
      )
        return false;
    } while (depth > 0);
    return hasFor && [EOF, t.Comma, t.On].includes(this.LA(at).tokenType);
  }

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
        const parameters = this.ACTION(() => this.parameters());
        this.CONSUME(t.Colon);
        const line = this.SUBRULE(this.line);
        return { kind: 'theorem', name, parameters, line, by: this.ACTION(() => this.by()) };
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
    [
      t.Else,
      () =>
        this.ACTION((): StatementBody =>
          this.accept(t.If)
            ? { kind: 'if', condition: this.SUBRULE(this.integer) }
            : { kind: 'else' },
        ),
    ],
    [t.End, () => ({ kind: 'end' })],
    [t.Qed, () => ({ kind: 'qed' })],
    [t.Win, () => ({ kind: 'win', by: this.ACTION(() => this.by()) })],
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
    const head = this.head();
    return { kind, ...head, body: this.SUBRULE(this.formula) };
  }

  /** A definition up to its `:=`. */
  private head(): Head {
    const name = (this.introduced = this.SUBRULE(this.name));
    const parameters = this.ACTION(() => this.parameters());
    const condition = this.ACTION(() =>
      this.accept(t.If) ? this.SUBRULE(this.integer) : undefined,
    );
    this.CONSUME(t.Defines);
    return { name, parameters, condition };
  }

  private parameters(): ListPattern[] | undefined {
    if (!this.accept(t.Open)) return undefined;
    const groups = this.separated(t.Semicolon, () => this.pattern());
    this.CONSUME(t.Close);
    return groups;
  }

  private pattern(): ListPattern {
    if ([t.Close, t.Semicolon].includes(this.LA(1).tokenType)) return [];
    return this.separated(t.Comma, () => {
      const isRest = this.accept(t.Ellipsis);
      return { ...wordOf(this.CONSUME(t.Name)), isRest };
    });
  }

  private by(): Justification | undefined {
    return this.LA(1).tokenType === t.By ? this.SUBRULE(this.justification) : undefined;
  }

  private test(): CaseTest {
    const start = this.LA(1).startOffset;
    if (this.accept(t.Else)) return { kind: 'else', ...spanOf(this.LA(0)) };
    if (this.firstAhead(t.Equals, t.Comma, t.By) !== t.Equals) {
      const condition = this.SUBRULE(this.integer);
      return { kind: 'condition', condition, start, end: condition.end };
    }
    const list = this.oneFormula();
    const equals = this.CONSUME(t.Equals);
    if (!this.accept(t.Open))
      throw new SyntaxFault(
        '`=` matches a list against a pattern in brackets. Integers are compared by `==`.',
        spanOf(equals),
      );
    const pattern = this.pattern();
    return { kind: 'pattern', list, pattern, start, end: endOf(this.CONSUME(t.Close)) };
  }

  private listItems(): FormulaNode[] {
    if (this.LA(1).tokenType === EOF) return [];
    const items = this.SUBRULE(this.formulas);
    if (items.length > 1 || !this.accept(t.For)) return items;
    const ranges = this.SUBRULE(this.ranges);
    return [
      { kind: 'splice', item: items[0], ranges, start: items[0].start, end: endOf(this.LA(0)) },
    ];
  }

  /** The statements that start with `list`, `case` or `check`, which are not reserved. */
  unreserved = this.RULE('unreserved', (): StatementBody => {
    const { image } = this.CONSUME(t.Name);
    return this.ACTION((): StatementBody => {
      if (image === 'list') return { kind: 'list', ...this.head(), items: this.listItems() };
      if (image === 'check') return { kind: 'check', uses: this.SUBRULE(this.citations) };
      return { kind: 'case', tests: this.separated(t.Comma, () => this.test()), by: this.by() };
    });
  });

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
