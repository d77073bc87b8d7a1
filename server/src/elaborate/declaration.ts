/** The statements outside theorems: each changes what names mean in the rest of the file. */
import type { Span, Statement } from '../../../grammar/syntax';
import { grouped } from '../core/budget';
import { Checker } from '../core/checker';
import { Formulas } from '../core/formula';
import { NONE } from '../core/items';
import { VariableOrder } from '../core/order';
import type { System } from '../core/system';
import { Fault } from '../notation/fault';
import { bindInteger, evaluateInteger, evaluateName } from '../notation/integers';
import { Reader } from '../notation/reader';
import { builtInNames, findBuiltIn } from '../systems/catalogue';
import { didYouMean } from '../systems/explain/spelling';
import {
  buildSystem,
  optionProblem,
  schematicFactory,
  type SystemFactory,
} from '../systems/factory';
import { defineCalculus } from '../systems/schematic/define';
import { bind } from './control';
import { define, defineBroken, runDefinition } from './definitions';
import { listCitations, resolveAll } from './citations';
import { findTheorem, missingArguments } from './theorem-instance';
import { Environment, integerAt } from './environment';
import { importFile } from './import';
import { LoopMeter } from './loop-budget';
import { Named } from './names';
import { problem, problemFrom, syntaxProblem } from './problem';
import { StatementMemo } from './statement';
import type { CheckedTheorem } from './theorem';

const MAX_DOMAIN = 10_000;
const NATURAL_ORDER = new VariableOrder();

export class Declaration extends StatementMemo {
  named: Named | undefined;
  /** What an `import` has brought in. */
  imported: readonly Named[] = NONE;
  /** The theorem instances that a `check` asks for. */
  asked: readonly CheckedTheorem[] = NONE;
  /** Of a `param`. */
  parameter: readonly [name: string, value: number] | undefined;
  /** What a `use` or `order` made. While it stays the same, no theorem is checked again. */
  private made: { factory?: SystemFactory; checker: Checker } | undefined;

  protected perform(syntax: Statement): void {
    const { file } = this.frame;
    const old = this.named;
    this.named = this.parameter = undefined;
    this.imported = this.asked = NONE;
    if (this.reportNesting() && !file.script.blockOf(this.source)) return;
    if (['ext', 'def', 'list', 'check'].includes(syntax.kind)) file.hasDefinitions.set(this, true);
    try {
      this.declare(syntax, old);
    } finally {
      if (syntax.kind !== 'blank' && !this.scheduler.isRetrying) file.latest.set(this, true);
    }
  }

  private declare(syntax: Statement, old: Named | undefined): void {
    const { file, integers } = this.frame;
    switch (syntax.kind) {
      case 'blank':
        return;
      case 'use':
        return this.use(syntax);
      case 'import':
        return importFile(syntax, this);
      case 'system':
        return this.defineSystem(syntax);
      case 'order':
        return this.order(syntax);
      case 'let':
      case 'param': {
        const { text: name } = syntax.name;
        const value =
          syntax.kind === 'let' ? integerAt(syntax.value, this, syntax) : this.param(syntax);
        return bind(this, integers, bindInteger(name, value, this.bindings));
      }
      case 'def':
      case 'ext':
      case 'list':
      case 'check':
      case 'domain': {
        const checker = file.requireChecker(syntax, this);
        if (!checker) return;
        const environment = new Environment(checker, this, new LoopMeter(this));
        if (syntax.kind === 'domain') this.domain(syntax, environment, old);
        else if (syntax.kind === 'check') this.askFor(syntax, environment);
        else runDefinition(syntax, this, environment, old);
        return;
      }
      case 'broken': {
        const checker = file.checker.get(this);
        if (/^\s*use\b/.test(this.source.text) && !file.checker.find(this))
          file.checker.set(this, undefined);
        this.report(syntaxProblem(this.source));
        return checker && defineBroken(syntax, this, new Environment(checker, this), old);
      }
      default: {
        const isOfSystem = ['rule', 'field', 'connective'].includes(syntax.kind);
        const home = isOfSystem ? '`system … end`' : 'a theorem';
        throw new Fault('misplaced', `This statement belongs inside ${home}.`, syntax);
      }
    }
  }

  private askFor({ uses }: Statement<'check'>, environment: Environment): void {
    const { reader, loops } = environment;
    const asked: CheckedTheorem[] = (this.asked = []);
    const unknown = (at: Span) =>
      new Fault(
        'unknown-template',
        'No earlier template has this name, with as many indices and with brackets as here.',
        at,
      );
    const citations = listCitations(uses, this.bindings, loops, reader);
    resolveAll(citations, environment, ({ node, bindings }) => {
      if (node.kind === 'box') throw unknown(node);
      const found = findTheorem(node, bindings, environment);
      if (!found && !environment.instantiate(reader.use(node, bindings), node))
        throw missingArguments(node, environment) ?? unknown(node);
      if (!found?.instance) return;
      const { instance, lemma } = found;
      asked.push(instance);
      // A gap in this file's own template has a warning of its own.
      if (lemma?.status !== 'incomplete' || instance.frame.home === this.frame.file) return;
      const message = `\`${instance.name}\` is not proved.`;
      this.report(problem(this, 'cites-unproved', message, node, 'warning'));
    });
  }

  private param({ name, value }: Statement<'param'>): number {
    const { parameters, overrides } = this.frame.file;
    if (parameters.get(name.text, this))
      throw new Fault('defined-twice', `The parameter \`${name.text}\` is already declared.`, name);
    const chosen = overrides?.get(name.text) ?? evaluateInteger(value, this.bindings);
    parameters.set(name.text, this, true);
    this.parameter = [name.text, chosen];
    return chosen;
  }

  private findSystem(name: string): SystemFactory | undefined {
    return this.frame.file.systems.get(name.toLowerCase(), this)?.value ?? findBuiltIn(name);
  }

  private use(statement: Statement<'use'>): void {
    const { file } = this.frame;
    if (file.checker.find(this))
      throw new Fault(
        'use-twice',
        'A file has one proof system, and this one already has its `use`.',
        statement,
      );
    const { text: name } = statement.system;
    const factory = this.findSystem(name);
    if (!factory) {
      file.checker.set(this, undefined);
      const own = file.systemNames(this);
      const advice =
        didYouMean(name, [...own, ...builtInNames()]) || ' `ramus systems` lists them.';
      throw new Fault(
        'unknown-system',
        `There is no system \`${name}\`.${advice}`,
        statement.system,
      );
    }
    const chosen = new Set(factory.implied);
    for (const word of statement.options) {
      const objection = optionProblem(factory, word.text.toLowerCase(), chosen);
      if (objection) this.report(problem(this, 'option', objection, word));
      else chosen.add(word.text.toLowerCase());
    }
    const built = buildSystem(factory, [...chosen]);
    const old = this.made?.factory === factory ? this.made.checker.context.system : undefined;
    this.setChecker(
      old?.name === built.name ? old : built,
      file.order.get(this) ?? NATURAL_ORDER,
      factory,
    );
  }

  private setChecker(system: System, order: VariableOrder, factory?: SystemFactory): void {
    const { file } = this.frame;
    const { formulas, budgets } = file.session;
    const old = this.made?.checker.context;
    if (old?.system !== system || !old.order.equals(order))
      this.made = { factory, checker: new Checker({ system, formulas, order, budgets }) };
    file.checker.set(this, this.made!.checker);
  }

  private order(statement: Statement<'order'>): void {
    const { file } = this.frame;
    const checker = file.checker.get(this);
    const loops = new LoopMeter(this);
    const reader = checker
      ? new Environment(checker, this, loops).reader
      : new Reader({ formulas: file.session.formulas, loops });
    const names = new Set<string>();
    for (const node of statement.variables) {
      for (const { op, name } of reader.plainList([node], this.bindings)) {
        if (op !== 'var') throw new Fault('order', '`order` lists variables.', node);
        if (names.has(name)) throw new Fault('order', `\`${name}\` is listed twice.`, node);
        names.add(name);
      }
    }
    const order = new VariableOrder([...names]);
    file.order.set(this, order);
    if (checker) this.setChecker(checker.context.system, order);
  }

  private defineSystem(header: Statement<'system'>): void {
    const { script, systems, systemList, session } = this.frame.file;
    const { bindings } = this;
    const { end } = script.blockOf(this.source)!;
    const sources = script.statementsOf(this.source, this).filter((source) => source !== end);
    const statements = sources.map((source, i) => (i === 0 ? header : source.syntax));
    this.report(end && syntaxProblem(end));
    const calculus = defineCalculus(header, statements.slice(1), {
      formulas: new Formulas(),
      bindings,
      findParent: (name) => this.findSystem(name)?.calculus,
      report: (statement, fault) =>
        this.report(
          problemFrom(fault, { source: sources[statements.indexOf(statement)], bindings }),
        ),
      soundnessBudget: session.budgets.obddNodes,
    });
    const key = header.name.text.toLowerCase();
    if (systems.get(key, this))
      throw new Fault(
        'defined-twice',
        `The system \`${header.name.text}\` is already defined.`,
        header.name,
      );
    const named = new Named('systems', key, schematicFactory(calculus), this);
    systems.set(key, this, named);
    systemList.set(this, [(this.named = named)]);
  }

  private domain(
    statement: Statement<'domain'>,
    environment: Environment,
    old: Named | undefined,
  ): void {
    const { system, formulas } = environment;
    if (system.family !== 'blockwise')
      throw new Fault(
        'domain',
        `Variables have no domains in \`${system.name}\`; they do in \`blockwise\`.`,
        statement,
      );
    const name = evaluateName(statement.name, this.bindings);
    const size = evaluateInteger(statement.size, this.bindings);
    if (size < 1) throw new Fault('domain', 'A domain has at least one value.', statement.size);
    if (size > MAX_DOMAIN)
      throw new Fault(
        'limit',
        `A domain may have at most ${grouped(MAX_DOMAIN)} values.`,
        statement.size,
      );
    const earlier = environment.meaningOf(name)?.kind;
    if (earlier === 'domains' || earlier === 'extensions')
      throw new Fault('domain', `\`${name}\` already has a domain.`, statement.name);
    define(this, new Named('domains', name, formulas.withDomain(name, size), this), old);
  }
}
