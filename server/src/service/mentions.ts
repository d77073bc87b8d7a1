/** The names that a statement holds, read from its syntax alone. */
import { endOf, tokenize } from '../../../grammar/lexer';
import { isAscii } from '../../../grammar/names';
import type {
  CitationNode,
  FormulaNode,
  IntegerNode,
  NameNode,
  Range,
  Span,
  Statement,
  Word,
} from '../../../grammar/syntax';
import { nodesIn } from '../systems/explain/locate';

/** The name after `by` is a `rule`, even if it turns out to be a theorem. A `pattern` is a rule's variable. */
export type MentionRole =
  | 'label'
  | 'theorem'
  | 'variable'
  | 'integer'
  | 'rule'
  | 'system'
  | 'option'
  | 'connective'
  | 'pattern';

/** Its span and text leave out any index. */
export interface Mention extends Word {
  readonly role: MentionRole;
  readonly isDefinition: boolean;
  readonly node?: NameNode;
  /** Of a variable that is negated by a line above it. */
  readonly isOverlined?: boolean;
  /** Of an integer that is a counter of this statement: where the statement binds it. */
  readonly counter?: Word;
}

type Counters = readonly Word[];

class MentionCollector {
  readonly mentions: Mention[] = [];

  constructor(
    private readonly text: string,
    private readonly variableRole: MentionRole,
  ) {}

  word({ text, start, end }: Word, role: MentionRole, isDefinition = false, counter?: Word): void {
    this.mentions.push({ text, start, end, role, isDefinition, counter });
  }

  name(
    node: NameNode,
    role: MentionRole,
    isDefinition = false,
    counters: Counters = [],
    isOverlined = false,
  ) {
    const { text, start, index } = node;
    const end = index ? this.endOfStem(node) : node.end;
    if (text !== '_' || index || role !== 'variable')
      this.mentions.push({ text, start, end, role, isDefinition, node, isOverlined });
    for (const part of index ?? []) this.integer(part, counters);
  }

  integer(node: IntegerNode, counters: Counters = []): void {
    if (node.kind === 'parameter') {
      const counter = counters.findLast(({ text }) => text === node.text);
      this.word({ text: node.text, ...this.withoutParentheses(node) }, 'integer', false, counter);
    } else if (node.kind === 'operation') {
      this.integer(node.left, counters);
      this.integer(node.right, counters);
    } else if (node.kind === 'len') this.formulas(node.items, counters);
    else if ('operands' in node) node.operands.forEach((each) => this.integer(each, counters));
    else if (node.kind !== 'number') this.integer(node.operand, counters);
  }

  /** Returns the counters that the ranges leave in force. */
  ranges(ranges: readonly Range[], counters: Counters = []): Counters {
    for (const range of ranges) {
      const { counter, condition } = range;
      if ('list' in range) this.formulas([range.list], counters);
      else for (const limit of [range.from, range.to]) this.integer(limit, counters);
      counters = [...counters, counter];
      this.word(counter, 'integer', true, counter);
      if (condition) this.integer(condition, counters);
    }
    return counters;
  }

  formulas(roots: readonly FormulaNode[], counters: Counters = []): void {
    const stack = [...roots];
    for (let node; (node = stack.pop());) {
      if (node.kind === 'name') this.name(node, this.variableRole, false, counters);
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
        this.name(node.args[0], this.variableRole, false, counters, true);
      } else {
        if (node.kind === 'call' && node.callee.text !== 'or' && node.callee.text !== 'and')
          this.word(node.callee, 'connective');
        for (const arg of node.args) stack.push(arg);
      }
    }
  }

  citations(nodes: readonly CitationNode[], counters: Counters = []): void {
    for (const node of nodes) {
      if (node.kind === 'name') this.name(node, 'label', false, counters);
      else if (node.kind === 'box') this.citations([node.first, node.last], counters);
      else if (node.kind === 'call') this.formulas(node.args, counters);
      else this.citations([node.item], this.ranges(node.ranges, counters));
    }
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
  if ('label' in syntax && syntax.label) found.name(syntax.label, 'label', syntax.kind !== 'add');
  if ('line' in syntax) found.formulas(nodesIn(syntax.line));
  if ('body' in syntax) found.formulas([syntax.body]);
  if ('value' in syntax) found.integer(syntax.value);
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
      return found.name(syntax.name, 'variable', true);
    case 'ext':
    case 'def':
      return found.name(syntax.name, 'variable', true);
    case 'theorem':
      return found.name(syntax.name, 'theorem', true);
    case 'step':
      found.name(syntax.by.rule, 'rule');
      found.citations(syntax.by.premises);
      return found.formulas(syntax.by.args);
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
    case 'broken':
      if (!syntax.name) return;
      return found.name(syntax.name, /^\s*theorem\b/.test(text) ? 'theorem' : 'label', true);
  }
}

/** In the order in which they are written. `text` is what the statement was parsed from. */
export function mentionsIn(syntax: Statement, text: string): Mention[] {
  const isPattern = syntax.kind === 'rule' || syntax.kind === 'connective';
  const found = new MentionCollector(text, isPattern ? 'pattern' : 'variable');
  collect(syntax, text, found);
  return found.mentions.sort((a, b) => a.start - b.start);
}

/** False only if the text cannot mention the name, which spares parsing it. */
export const mayMention = (text: string, name: string): boolean =>
  text.includes(name) || !isAscii(text);

/** `t` for `t[3,-1]`. */
export const stemOf = (name: string): string => name.replace(/\[.*/, '');

/** Whether the statement is a step that names this rule, which is given in lower case. */
export const isStepBy = (syntax: Statement, rule: string): boolean =>
  syntax.kind === 'step' && !syntax.by.rule.index && syntax.by.rule.text.toLowerCase() === rule;
