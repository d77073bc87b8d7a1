/** The statements outside theorems: each changes what names mean in the rest of the file. */
import type { Statement } from '../../../grammar/syntax';
import type { CheckError } from '../core/errors';
import type { RuleChecker, System } from '../core/system';
import { grouped, type Budget, type Budgets } from '../core/budget';
import { Fault } from '../notation/fault';
import { Formulas, type Formula } from '../core/formula';
import { evaluateInteger, evaluateName } from '../notation/integers';
import { VariableOrder } from '../core/order';
import { Reader } from '../notation/reader';
import { variablesOf } from '../core/traverse';
import { buildSystem, optionProblem, type SystemFactory } from '../systems/factory';
import { builtInNames, findBuiltIn } from '../systems/catalogue';
import { defineCalculus } from '../systems/schematic/define';
import { schematicBlueprint } from '../core/rules/schematic-system';
import type { CheckedFile, Named, Names } from './checked-file';
import type { CheckedTheorem } from './checked-theorem';
import { DeclaredNames, Environment } from './environment';
import { explainRefusal } from '../systems/explain/explain';
import { didYouMean } from '../systems/explain/spelling';
import type { History } from './history';
import { problem, problemFrom, type Place, type Problem } from './problem';

const MAX_DOMAIN = 10_000;

export class Declarations {
  readonly names: Names = {
    systems: new Map(),
    abbreviations: new Map(),
    extensions: new Map(),
    theorems: new Map(),
  };
  readonly problems: Problem[] = [];
  environment: Environment | undefined;
  /** Whether `use` has been read, even one that failed. */
  hasUse = false;
  private variableOrder = new VariableOrder();
  private readonly declared = new DeclaredNames();
  private checker: RuleChecker | undefined;
  private readonly occurred = new Set<Formula>();
  /** Theorems and bodies whose variables are noted only if an `ext` follows them. */
  private readonly unnoted: (CheckedTheorem | Formula)[] = [];

  constructor(
    private readonly file: string,
    public history: History,
    private readonly formulas: Formulas,
    private readonly budgets: Budgets,
    private readonly loops: Budget,
  ) {}

  hasOccurred(variable: Formula): boolean {
    for (let last; (last = this.unnoted.pop());) {
      for (const each of 'op' in last ? variablesOf([last]) : last.variables())
        this.occurred.add(each);
    }
    return this.occurred.has(variable);
  }

  addTheorem(checked: CheckedTheorem): void {
    this.unnoted.push(checked);
    if (!this.names.theorems.has(checked.name))
      this.names.theorems.set(checked.name, this.named(checked, checked));
  }

  /** Undefined if the file's `use` failed, which has its own error. */
  require(statement: Statement): Environment | undefined {
    if (!this.hasUse)
      throw new Fault('no-system', 'Name a proof system first, as in `use eLNDT`.', statement);
    return this.environment;
  }

  use(statement: Statement<'use'>, place: Place): void {
    if (this.hasUse)
      throw new Fault(
        'use-twice',
        'A file has one proof system, and this one already has its `use`.',
        statement,
      );
    this.hasUse = true;
    const name = statement.system.text;
    const factory = this.findSystem(name);
    if (!factory) {
      const known = [
        ...[...this.names.systems.values()].map(({ value }) => value.name),
        ...builtInNames(),
      ];
      throw new Fault(
        'unknown-system',
        `There is no system \`${name}\`.${didYouMean(name, known) || ' `ramus systems` lists them.'}`,
        statement.system,
      );
    }
    const chosen = new Set(factory.implied);
    for (const word of statement.options) {
      const objection = optionProblem(factory, word.text.toLowerCase(), chosen);
      if (objection) this.problems.push(problem(place, 'option', objection, word));
      else chosen.add(word.text.toLowerCase());
    }
    const system: System = this.note(`use ${name} ${[...chosen]}`).once(() =>
      buildSystem(factory, [...chosen]),
    );
    this.environment = new Environment(
      system,
      this.formulas,
      this.budgets,
      this.variableOrder,
      this.declared,
      this.loops,
    );
  }

  defineSystem(header: Statement<'system'>, place: Place, body: readonly Place[]): void {
    const key = header.name.text.toLowerCase();
    for (const { source } of [place, ...body]) this.note(source);
    for (let at = place.bindings; at; at = at.outer) this.note(`${at.name} = ${at.value}`);
    const { factory, problems } = this.note('end').once(() => {
      const places = new Map([place, ...body].map((each) => [each.source.syntax, each]));
      const problems: Problem[] = [];
      const calculus = defineCalculus(
        header,
        body.map(({ source }) => source.syntax),
        {
          formulas: new Formulas(),
          bindings: place.bindings,
          findParent: (name) => this.findSystem(name)?.calculus,
          report: (statement, fault) => problems.push(problemFrom(fault, places.get(statement)!)),
          soundnessBudget: this.budgets.obddNodes,
        },
      );
      return { factory: schematicBlueprint(calculus), problems };
    });
    for (const found of problems) this.problems.push(found);
    if (this.names.systems.has(key))
      throw new Fault(
        'defined-twice',
        `The system \`${header.name.text}\` is already defined.`,
        header.name,
      );
    this.names.systems.set(key, this.named(factory, place));
  }

  abbreviate(statement: Statement<'def'>, place: Place): void {
    const environment = this.require(statement);
    if (!environment) return;
    // Noted first, since even a `def` that fails changes what its name means.
    this.note(`def ${evaluateName(statement.name, place.bindings)}`);
    const { name, body } = environment.abbreviate(statement, place.bindings);
    this.names.abbreviations.set(name, this.named(body, place));
    this.unnoted.push(body);
    this.note(body);
  }

  extend(statement: Statement<'ext'>, place: Place): void {
    const environment = this.require(statement);
    if (!environment) return;
    const variable = environment.extension(statement, place.bindings);
    const refusal: CheckError | undefined = environment.system.itemKinds.has('ext')
      ? (environment.checkFreshness(variable, (plain) => this.hasOccurred(plain)) ??
        (this.checker ??= environment.system.open(environment)).admitDefinition?.(variable))
      : { code: 'wrong-move', kind: 'ext' };
    if (refusal) {
      const scene = {
        place,
        environment: environment.child(this.loops),
        item: { kind: 'ext', variable } as const,
        cited: [],
        entryOf: () => undefined,
      };
      return void this.problems.push(explainRefusal(refusal, scene));
    }
    this.names.extensions.set(variable.name, this.named(variable, place));
    environment.declare(variable);
    this.unnoted.push(variable.body!);
    this.note(variable);
  }

  order(statement: Statement<'order'>, { bindings }: Place): void {
    const reader =
      this.environment?.reader ?? new Reader({ formulas: this.formulas, loops: this.loops });
    const names = new Set<string>();
    for (const node of statement.variables) {
      for (const { op, name } of reader.plainList([node], bindings)) {
        if (op !== 'var') throw new Fault('order', '`order` lists variables.', node);
        if (names.has(name)) throw new Fault('order', `\`${name}\` is listed twice.`, node);
        names.add(name);
      }
    }
    this.variableOrder = new VariableOrder([...names]);
    if (this.environment) this.environment.order = this.variableOrder;
    this.checker = undefined;
    this.note(`order ${[...names].join(' ')}`);
  }

  domain(statement: Statement<'domain'>, { bindings }: Place): void {
    const system = this.require(statement)?.system;
    if (system && !system.hasDomains)
      throw new Fault(
        'domain',
        `Variables have no domains in \`${system.name}\`; they do in \`blockwise\`.`,
        statement,
      );
    const name = evaluateName(statement.name, bindings);
    const size = evaluateInteger(statement.size, bindings);
    if (size < 1) throw new Fault('domain', 'A domain has at least one value.', statement.size);
    if (size > MAX_DOMAIN)
      throw new Fault(
        'limit',
        `A domain may have at most ${grouped(MAX_DOMAIN)} values.`,
        statement.size,
      );
    if (this.declared.variables.get(name))
      throw new Fault('domain', `\`${name}\` already has a domain.`, statement.name);
    this.declared.declare(this.formulas.withDomain(name, size));
    this.note(`domain ${name} ${size}`);
  }

  /** Makes another file's names visible. What clashes is left out, and the first clash is thrown. */
  adopt(imported: CheckedFile, statement: Statement<'import'>): void {
    this.note(imported);
    const clashes: string[] = [];
    const merge = <T>(
      mine: Map<string, Named<T>>,
      theirs: Map<string, Named<T>>,
      admit?: (name: string, value: T) => boolean,
    ) => {
      for (const [name, named] of theirs) {
        if (mine.has(name) && mine.get(name) !== named)
          clashes.push(`\`${name}\` is defined twice: in this import and before it.`);
        else if (!mine.has(name) && (admit?.(name, named.value) ?? true)) mine.set(name, named);
      }
    };
    const { names, declared } = this;
    const isFree = (name: string, others: Map<string, unknown>) =>
      !others.has(name) ||
      !clashes.push(`\`${name}\` is both an abbreviation and an extension variable.`);
    merge(names.systems, imported.names.systems);
    merge(names.theorems, imported.names.theorems);
    merge(names.abbreviations, imported.names.abbreviations, (name) =>
      isFree(name, names.extensions),
    );
    merge(names.extensions, imported.names.extensions, (name, variable) => {
      const captured = variablesOf([variable.body!]).find(
        (each) => names.extensions.has(each.name) && !imported.names.extensions.has(each.name),
      );
      if (!isFree(name, names.abbreviations)) return false;
      const isTaken =
        declared.variables.get(name) || this.hasOccurred(this.formulas.variable(name));
      if (!captured && !isTaken) {
        declared.declare(variable);
        this.unnoted.push(variable.body!);
        return true;
      }
      return !clashes.push(
        `One file has an \`ext\` of \`${captured?.name ?? name}\`, which another file's \`ext\` depends on.`,
      );
    });
    for (const [name, { value }] of names.abbreviations) declared.abbreviations.add(name, value);
    if (clashes.length > 0) throw new Fault('import', clashes[0], statement.path);
  }

  private findSystem(name: string): SystemFactory | undefined {
    return this.names.systems.get(name.toLowerCase())?.value ?? findBuiltIn(name);
  }

  private named<T>(value: T, { source, bindings }: Place): Named<T> {
    return { file: this.file, source, bindings, value };
  }

  private note(...events: unknown[]): History {
    for (const event of events) this.history = this.history.after(event);
    return this.history;
  }
}
