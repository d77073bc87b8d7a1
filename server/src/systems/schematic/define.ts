/** From a `system … end` block to its calculus. */
import type { Span, Statement, Word } from '../../../../grammar/syntax';
import { grouped, LimitError } from '../../core/budget';
import { Feature, type Connective, type Formula, type Formulas } from '../../core/formula';
import { CONNECTIVE_FEATURES } from '../../core/rules/grammar';
import type { Calculus, Form, Lines, Unsoundness } from '../../core/rules/schema';
import { findUnsoundness } from '../../core/rules/soundness';
import { foldFormula, unfolding, variablesOf } from '../../core/traverse';
import { Fault } from '../../notation/fault';
import type { Bindings } from '../../notation/integers';
import { Reader } from '../../notation/reader';
import { describeAssignment } from '../../semantics/describe';
import { canInherit, inheritForm } from './inherit';
import { readRule } from './read-rule';
import { asciiOf } from './symbols';

export const MAX_VALUES = 32;
const MAX_CONNECTIVE_SIZE = 10_000;
const LINES: readonly Lines[] = ['formulas', 'sets', 'multisets', 'hypersequents'];

export interface DefinitionContext {
  /** The table for the rules' patterns. */
  readonly formulas: Formulas;
  /** The integers in force at the block. */
  readonly bindings?: Bindings;
  findParent(name: string): Calculus | undefined;
  report(statement: Statement, fault: Fault): void;
  /** The node budget for checking each rule. Only the built-in rule files, which the tests check, go without. */
  readonly soundnessBudget: number | undefined;
}

export function describeUnsoundness(unsoundness: Unsoundness, values: number): string {
  if (unsoundness.kind === 'unknown') return 'it is too large to check for soundness';
  const when = describeAssignment(unsoundness.assignment, { values });
  return `it is unsound: its premises hold and its conclusion fails${when && ` when ${when}`}`;
}

class CalculusReader {
  private readonly parents: Calculus[] = [];
  private readonly declared;
  private readonly forms = new Map<Form, Form>();
  private readonly settled = new Set<string>();

  constructor(
    private readonly header: Statement<'system'>,
    private readonly context: DefinitionContext,
    hasShorthand: boolean,
  ) {
    this.declared = {
      name: header.name.text,
      lines: 'formulas' as Lines,
      values: 2,
      builtIn: new Set<string>(),
      defined: new Map<string, Connective>(),
      contexts: new Set<string>(),
      variables: new Set<string>(),
      options: new Set<string>(),
      hasShorthand,
    };
  }

  define(body: readonly Statement[]): Calculus {
    for (const word of this.header.parents) this.attempt(this.header, () => this.adopt(word));
    for (const statement of body) this.attempt(statement, () => this.declare(statement));
    for (const parent of this.parents) this.attempt(this.header, () => this.inheritRules(parent));
    for (const statement of body)
      if (statement.kind === 'rule') this.attempt(statement, () => this.addRule(statement));
    return { ...this.declared, forms: [...this.forms.values()] };
  }

  private attempt(statement: Statement, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (error instanceof LimitError)
        this.context.report(statement, new Fault('limit', error.message, statement));
      else if (error instanceof Fault) this.context.report(statement, error);
      else throw error;
    }
  }

  private adopt(word: Word): void {
    const { declared } = this;
    const parent = this.context.findParent(word.text);
    const unknown = `There is no schematic system \`${word.text}\` to extend.`;
    if (!parent) throw new Fault('unknown-system', unknown, word);
    const [first = parent] = this.parents;
    const [redefined] =
      [...parent.defined].find(([name, own]) => (declared.defined.get(name) ?? own) !== own) ?? [];
    const field = (['lines', 'values'] as const).find((each) => first[each] !== parent[each]);
    const disputed = field ? `\`${field}\`` : redefined;
    const message = `\`${word.text}\` and the parents before it disagree about ${disputed}.`;
    if (disputed) throw new Fault('parents-disagree', message, word);
    this.parents.push(parent);
    declared.lines = parent.lines;
    declared.values = parent.values;
    declared.hasShorthand ||= parent.hasShorthand;
    for (const [name, connective] of parent.defined) declared.defined.set(name, connective);
    for (const list of ['builtIn', 'contexts', 'variables', 'options'] as const)
      for (const item of parent[list]) declared[list].add(item);
  }

  private declare(statement: Statement): void {
    if (statement.kind === 'field') return this.declareField(statement);
    if (statement.kind === 'connective') return this.declareConnective(statement);
    if (statement.kind === 'broken')
      throw new Fault(statement.isLimit ? 'limit' : 'syntax', statement.message, statement.at);
    if (statement.kind === 'rule' || statement.kind === 'blank') return;
    throw new Fault(
      'misplaced',
      'A system holds only `lines`, `values`, `connectives`, `connective`, `contexts`, `variables` and `rule`.',
      statement,
    );
  }

  private declareField(statement: Statement<'field'>): void {
    const { declared } = this;
    const { field, words } = statement;
    const refuse = (message: string, at: Span = statement) =>
      new Fault('system-field', message, at);
    if (field === 'lines' || field === 'values') {
      if (this.settled.has(field)) throw refuse(`This system already has a \`${field}\` line.`);
      this.settled.add(field);
    }
    const only = words.length === 1 ? words[0].text : '';
    if (field === 'lines') {
      const lines = LINES.find((kind) => kind === only.toLowerCase());
      if (!lines)
        throw refuse('`lines` takes one of `formulas`, `sets`, `multisets` and `hypersequents`.');
      declared.lines = lines;
    } else if (field === 'values') {
      if (!/^\d+$/.test(only) || +only < 2 || +only > MAX_VALUES)
        throw refuse(`\`values\` takes a number from 2 to ${MAX_VALUES}.`);
      declared.values = +only;
    } else if (field === 'connectives') {
      for (const word of words) {
        const name = asciiOf(word.text) ?? word.text;
        const known = [...CONNECTIVE_FEATURES.keys()];
        if (!known.includes(name))
          throw refuse(`The built-in connectives are \`${known.join(' ')}\`.`, word);
        declared.builtIn.add(name);
      }
    } else {
      for (const word of words) {
        if (/^[^\w\u0080-\uffff]|^\d/.test(word.text))
          throw refuse(`\`${field}\` takes names.`, word);
        if (declared[field === 'contexts' ? 'variables' : 'contexts'].has(word.text))
          throw refuse(`\`${word.text}\` cannot be both a context and a variable.`, word);
        declared[field].add(word.text);
      }
    }
  }

  private declareConnective(statement: Statement<'connective'>): void {
    const { name, parameters: words, body: node } = statement;
    const { formulas, bindings } = this.context;
    const { defined } = this.declared;
    const refuse = (message: string, at: Span) => new Fault('connective', message, at);
    if (defined.has(name.text))
      throw refuse(`The connective \`${name.text}\` is already defined.`, name);
    const parameters = words.map((word) => formulas.variable(word.text));
    const repeated = words.find((_, i) => parameters.indexOf(parameters[i]) !== i);
    if (repeated) throw refuse(`\`${repeated.text}\` names two parameters.`, repeated);
    const written = new Reader({ formulas, connectives: defined }).formula(node, bindings);
    const stray = variablesOf([written]).find((variable) => !parameters.includes(variable));
    if (stray) throw refuse(`\`${stray.name}\` is not a parameter of \`${name.text}\`.`, node);
    if (written.features & Feature.differs)
      throw refuse('A connective cannot be defined with `!=`.', node);
    const inline = (formula: Formula, args: Formula[]) =>
      formula.call ? args[0] : formulas.rebuild(formula, args);
    const body = foldFormula(written, inline, unfolding);
    if (body.size > MAX_CONNECTIVE_SIZE) {
      const message = `Written out, a connective may have at most ${grouped(MAX_CONNECTIVE_SIZE)} symbols.`;
      throw new Fault('limit', message, node);
    }
    defined.set(name.text, { name: name.text, parameters, body });
  }

  private inheritRules(parent: Calculus): void {
    const { declared } = this;
    const at = this.header.name;
    if (!canInherit(parent.lines, declared.lines)) {
      const message = `The rules of \`${parent.name}\` are about ${parent.lines}, and cannot be read as rules about ${declared.lines}.`;
      throw new Fault('parents-disagree', message, at);
    }
    const fields = ['lines', 'values', 'hasShorthand'] as const;
    const isChanged = fields.some((field) => parent[field] !== declared[field]);
    const unsound: Form[] = [];
    for (const original of parent.forms) {
      if (this.forms.has(original)) continue;
      const form = isChanged
        ? this.checked(inheritForm(original, parent, declared, this.context.formulas))
        : original;
      this.forms.set(original, form);
      if (form.unsoundness) unsound.push(form);
    }
    if (unsound.length === 0) return;
    const others = [...new Set(unsound.slice(1).map(({ name }) => `\`${name}\``))].join(', ');
    const reason = describeUnsoundness(unsound[0].unsoundness!, declared.values);
    const message = `The inherited rule \`${unsound[0].name}\` cannot be used here, as ${reason}.${others && ` Nor can ${others}.`}`;
    throw new Fault('unsound-rule', message, at);
  }

  private addRule(statement: Statement<'rule'>): void {
    const { formulas, bindings } = this.context;
    const form = this.checked(readRule(statement, this.declared, formulas, bindings));
    this.forms.set(form, form);
    if (!form.unsoundness) return;
    const code = form.unsoundness.kind === 'unknown' ? 'limit' : 'unsound-rule';
    const reason = describeUnsoundness(form.unsoundness, this.declared.values);
    throw new Fault(code, `\`${form.name}\` cannot be used, as ${reason}.`, statement.conclusion);
  }

  private checked(form: Form): Form {
    const { soundnessBudget } = this.context;
    if (soundnessBudget === undefined) return form;
    const { lines, values } = this.declared;
    return { ...form, unsoundness: findUnsoundness(form, lines, values, soundnessBudget) };
  }
}

/** Reports each fault and leaves out the faulty statement. An unsound rule stays, marked as such. */
export function defineCalculus(
  header: Statement<'system'>,
  body: readonly Statement[],
  context: DefinitionContext,
  hasShorthand = false,
): Calculus {
  return new CalculusReader(header, context, hasShorthand).define(body);
}
