/** The names that a statement holds, read from its syntax alone. */
import { endOf, tokenize } from '../../../grammar/lexer';
import { isAscii } from '../../../grammar/names';
import { justificationIn } from '../../../grammar/syntax';
import type {
  CaseTest,
  CitationNode,
  FormulaNode,
  Head,
  IntegerNode,
  Justification,
  ListPattern,
  NameNode,
  Range,
  Span,
  Statement,
  Word,
} from '../../../grammar/syntax';
import { asCall } from '../elaborate/step';
import { templateKey } from '../notation/template-use';
import { nodesIn } from '../systems/explain/locate';

/**
 * The name after `by` is a `rule`, even if it turns out to be a theorem, and a name after `check` is a
 * `template` of either kind. A `pattern` is a rule's variable. A `parameter` stands for a formula or
 * list in a template or comprehension. A `keyword` is one that is not reserved. Only `Scopes` finds a
 * `premise`: a cited name that no earlier step has as its label, and that may thus be a theorem.
 */
export type MentionRole =
  | 'label'
  | 'premise'
  | 'theorem'
  | 'template'
  | 'variable'
  | 'parameter'
  | 'integer'
  | 'rule'
  | 'system'
  | 'option'
  | 'connective'
  | 'pattern'
  | 'keyword';

/** Its span and text leave out any index. */
export interface Mention extends Word {
  readonly role: MentionRole;
  readonly isDefinition: boolean;
  readonly node?: NameNode;
  /** Of a variable that is negated by a line above it. */
  readonly isOverlined?: boolean;
  /** Whether round brackets follow it, with parameters or arguments. */
  readonly hasBrackets?: boolean;
  /** Of a counter of this statement: where the statement binds it. */
  readonly counter?: Word;
  /** Of a name in a head or a case's pattern. It binds, unless it is already bound. */
  readonly mayBind?: boolean;
}

/** Whether a `templateKey` is that of a theorem template. */
export type TemplateTest = (key: string) => boolean;

type Counters = readonly (Word & { readonly role: 'integer' | 'parameter' })[];

class MentionCollector {
  readonly mentions: Mention[] = [];

  constructor(
    private readonly text: string,
    private readonly variableRole: MentionRole,
    private readonly isTheoremTemplate: TemplateTest | undefined,
  ) {}

  word({ text, start, end }: Word, role: MentionRole, isDefinition = false, counter?: Word): void {
    this.mentions.push({ text, start, end, role, isDefinition, counter });
  }

  keyword(text: string, { start }: Span): void {
    this.word({ text, start, end: start + text.length }, 'keyword');
  }

  name(node: NameNode, role: MentionRole, counters: Counters = [], more?: Partial<Mention>): void {
    this.stem(node, role, more);
    for (const part of node.index ?? []) this.integer(part, counters);
  }

  head({ name, parameters, condition }: Head, role: MentionRole): void {
    this.stem(name, role, { isDefinition: true, hasBrackets: parameters !== undefined });
    for (const part of name.index ?? []) this.integer(part, [], part.kind === 'parameter');
    for (const group of parameters ?? []) this.pattern(group);
    if (condition) this.integer(condition);
  }

  test(test: CaseTest): void {
    if (test.kind === 'condition') this.integer(test.condition);
    if (test.kind !== 'pattern') return;
    this.formulas([test.list]);
    this.pattern(test.pattern);
  }

  justification(by: Justification): void {
    const other = by.call ? undefined : asCall(by);
    const { text, index = [] } = other?.call.callee ?? by.rule;
    const isOther = other && this.isTheoremTemplate?.(templateKey(text, index.length, true));
    const { call, premises } = isOther ? other : by;
    if (call) this.citations([call]);
    else this.name(by.rule, 'rule');
    this.citations(premises);
    this.formulas(by.args);
  }

  integer(node: IntegerNode, counters: Counters = [], mayBind = false): void {
    if (node.kind === 'parameter') {
      const { text } = node;
      const counter = counters.findLast((each) => each.text === text && each.role === 'integer');
      const span = this.withoutParentheses(node);
      this.mentions.push({ text, ...span, role: 'integer', isDefinition: false, counter, mayBind });
    } else if (node.kind === 'operation') {
      this.integer(node.left, counters);
      this.integer(node.right, counters);
    } else if ('operand' in node) this.integer(node.operand, counters);
    else if (node.kind !== 'number') {
      this.keyword(node.kind, this.withoutParentheses(node));
      if (node.kind === 'len') this.formulas(node.items, counters);
      else for (const each of node.operands) this.integer(each, counters);
    }
  }

  /** Returns the counters that the ranges leave in force. */
  ranges(ranges: readonly Range[], counters: Counters = []): Counters {
    for (const range of ranges) {
      const { condition } = range;
      const counter = {
        ...range.counter,
        role: 'list' in range ? 'parameter' : 'integer',
      } as const;
      if ('list' in range) this.formulas([range.list], counters);
      else for (const limit of [range.from, range.to]) this.integer(limit, counters);
      counters = [...counters, counter];
      this.word(counter, counter.role, true, counter);
      if (condition) this.integer(condition, counters);
    }
    return counters;
  }

  formulas(roots: readonly FormulaNode[], counters: Counters = []): void {
    const stack = [...roots];
    for (let node; (node = stack.pop());) {
      if (node.kind === 'name') this.variable(node, counters, false);
      else if (node.kind === 'splice')
        this.formulas([node.item], this.ranges(node.ranges, counters));
      else if (node.kind === 'differs') {
        stack.push(node.variable);
        this.integer(node.value, counters);
      } else if (
        node.kind === 'not' &&
        node.args[0].kind === 'name' &&
        node.args[0].start === node.start
      ) {
        this.variable(node.args[0], counters, true);
      } else {
        if (node.kind === 'call' && node.callee.text !== 'or' && node.callee.text !== 'and')
          this.callee(node.callee, counters);
        for (const arg of node.args) stack.push(arg);
      }
    }
  }

  /** With `role`, that is the role of each name that is cited. */
  citations(nodes: readonly CitationNode[], counters: Counters = [], role?: MentionRole): void {
    for (const node of nodes) {
      if (node.kind === 'name') this.name(node, role ?? 'label', counters);
      else if (node.kind === 'box') this.citations([node.first, node.last], counters, role);
      else if (node.kind === 'splice')
        this.citations([node.item], this.ranges(node.ranges, counters), role);
      else {
        this.name(node.callee, role ?? 'theorem', counters, { hasBrackets: true });
        this.formulas(node.args, counters);
      }
    }
  }

  private stem(node: NameNode, role: MentionRole, more?: Partial<Mention>): void {
    const { text, start, index } = node;
    const end = index ? this.endOfStem(node) : node.end;
    if (text !== '_' || index || role !== 'variable')
      this.mentions.push({ text, start, end, role, isDefinition: false, node, ...more });
  }

  private variable(node: NameNode, counters: Counters, isOverlined: boolean): void {
    const counter = node.index
      ? undefined
      : counters.findLast(({ text, role }) => text === node.text && role === 'parameter');
    this.name(node, counter?.role ?? this.variableRole, counters, { isOverlined, counter });
  }

  /** Outside a system, syntax cannot tell a connective from a template. */
  private callee(node: NameNode, counters: Counters): void {
    if (this.variableRole === 'pattern') this.word(node, 'connective');
    else this.name(node, 'variable', counters, { hasBrackets: true });
  }

  private pattern(pattern: ListPattern): void {
    for (const { text, start, end } of pattern)
      this.mentions.push({
        text,
        start,
        end,
        role: 'parameter',
        isDefinition: false,
        mayBind: true,
      });
  }

  private endOfStem({ start }: NameNode): number {
    const stem = this.text.slice(start, this.text.indexOf('[', start));
    return start + /^[^\s\\#]*/.exec(stem)![0].length;
  }

  /** An integer's span takes in the parentheses around it. */
  private withoutParentheses({ start, end }: Span): Span {
    const written = this.text.slice(start, end);
    if (written[0] !== '(') return { start, end };
    const token = tokenize(written).tokens.find(({ image }) => image !== '(')!;
    return { start: start + token.startOffset, end: start + endOf(token) };
  }
}

function collect(syntax: Statement, text: string, found: MentionCollector): void {
  if ('label' in syntax && syntax.label)
    found.name(syntax.label, 'label', [], { isDefinition: syntax.kind !== 'add' });
  if ('line' in syntax) found.formulas(nodesIn(syntax.line));
  if ('body' in syntax) found.formulas([syntax.body]);
  if ('value' in syntax) found.integer(syntax.value);
  const by = justificationIn(syntax);
  if (by) found.justification(by);
  switch (syntax.kind) {
    case 'use':
      found.word(syntax.system, 'system');
      return syntax.options.forEach((option) => found.word(option, 'option'));
    case 'system':
      found.word(syntax.name, 'system', true);
      return syntax.parents.forEach((parent) => found.word(parent, 'system'));
    case 'rule':
      found.word(syntax.name, 'rule', true);
      return found.formulas([...syntax.premises, syntax.conclusion].flatMap(nodesIn));
    case 'connective':
      found.word(syntax.name, 'connective', true);
      return syntax.parameters.forEach((parameter) => found.word(parameter, 'pattern', true));
    case 'field':
      if (syntax.field !== 'contexts' && syntax.field !== 'variables') return;
      return syntax.words.forEach((word) => found.word(word, 'pattern', true));
    case 'order':
      return found.formulas(syntax.variables);
    case 'domain':
      found.integer(syntax.size);
      return found.name(syntax.name, 'variable', [], { isDefinition: true });
    case 'ext':
    case 'def':
      return found.head(syntax, 'variable');
    case 'list':
      found.keyword('list', syntax);
      found.head(syntax, 'variable');
      return found.formulas(syntax.items);
    case 'theorem':
      return found.head(syntax, 'theorem');
    case 'case':
      found.keyword('case', syntax);
      return syntax.tests.forEach((test) => found.test(test));
    case 'check':
      found.keyword('check', syntax);
      return found.citations(syntax.uses, [], 'template');
    case 'delete':
      return found.citations(syntax.labels);
    case 'ask':
      return found.formulas([syntax.query]);
    case 'add':
      found.integer(syntax.weight);
      return found.formulas([syntax.term]);
    case 'param':
    case 'let':
      return found.word(syntax.name, 'integer', true);
    case 'for':
      return void found.ranges(syntax.ranges);
    case 'if':
      return found.integer(syntax.condition);
    case 'broken': {
      const { name } = syntax;
      const word = /^\s*(theorem|def|ext|list)\s/.exec(text)?.[1];
      if (!name) return;
      if (!word) return found.name(name, 'label', [], { isDefinition: true });
      const parameters = text[name.end] === '(' ? [] : undefined;
      return found.head({ name, parameters }, word === 'theorem' ? word : 'variable');
    }
  }
}

/**
 * In the order in which they are written. `text` is what the statement was parsed from. Without
 * `isTheoremTemplate`, the bracket in `by t(x[i] for i in 1..n)` is taken to hold labels.
 */
export function mentionsIn(
  syntax: Statement,
  text: string,
  isTheoremTemplate?: TemplateTest,
): Mention[] {
  const isPattern = syntax.kind === 'rule' || syntax.kind === 'connective';
  const found = new MentionCollector(text, isPattern ? 'pattern' : 'variable', isTheoremTemplate);
  collect(syntax, text, found);
  return found.mentions.sort((a, b) => a.start - b.start);
}

/** What tells names with one stem apart: `s[1]` and `s[i,j]` are one name, and `s` and `s[i](…)` two others. */
export const suffixOf = ({ node, hasBrackets }: Mention): string =>
  hasBrackets ? templateKey('', node!.index?.length ?? 0, true) : node?.index ? '[' : '';

/** False only if the text cannot mention the name, which spares parsing it. */
export const mayMention = (text: string, name: string): boolean =>
  text.includes(name) || !isAscii(text);

/** `t` for `t[3,-1]`. */
export const stemOf = (name: string): string => name.replace(/\[.*/, '');

/** Whether the statement is a step that names this rule, which is given in lower case. */
export function isStepBy(syntax: Statement, rule: string): boolean {
  const by = justificationIn(syntax);
  return !!by && !by.call && !by.rule.index && by.rule.text.toLowerCase() === rule;
}
