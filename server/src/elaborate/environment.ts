import { withoutOverline } from '../../../grammar/names';
import type { Span, Statement } from '../../../grammar/syntax';
import type { ProofContext, System } from '../core/system';
import type { Budget, Budgets } from '../core/budget';
import type { CheckError } from '../core/errors';
import { Fault } from '../notation/fault';
import type { Formula, Formulas } from '../core/formula';
import { evaluateName, type Bindings } from '../notation/integers';
import { Ledger } from '../core/ledger';
import type { VariableOrder } from '../core/order';
import { substitute, variablesOf } from '../core/traverse';
import { Reader } from '../notation/reader';

/** The declared names. A child sees its parent as it stands now, and adds nothing to it. */
export class DeclaredNames {
  readonly abbreviations: Ledger<string, Formula>;
  /** Extension variables, and variables with a domain. */
  readonly variables: Ledger<string, Formula>;
  /** Names whose `def` failed. They must not pass for variables. */
  readonly undefinable: Ledger<string, true>;
  /** Shared by the whole file, so not all of these are visible. */
  readonly byBody: Map<Formula, Set<Formula>>;

  constructor(parent?: DeclaredNames) {
    this.abbreviations = new Ledger(parent?.abbreviations);
    this.variables = new Ledger(parent?.variables);
    this.undefinable = new Ledger(parent?.undefinable);
    this.byBody = parent?.byBody ?? new Map();
  }

  declare(variable: Formula): void {
    const { name, body } = variable;
    this.variables.add(name, variable);
    if (body) this.byBody.set(body, (this.byBody.get(body) ?? new Set<Formula>()).add(variable));
  }
}

/** What names mean at one point of a file. */
export class Environment implements ProofContext {
  readonly reader: Reader;

  constructor(
    readonly system: System,
    readonly formulas: Formulas,
    readonly budgets: Budgets,
    public order: VariableOrder,
    private readonly names: DeclaredNames,
    loops: Budget,
  ) {
    const { spellOut, connectives } = system;
    this.reader = new Reader({
      formulas,
      connectives,
      loops,
      lookUp: this.lookUp,
      spellOut: spellOut && ((formula) => spellOut(formula, formulas)),
    });
  }

  /** This environment as it stands now, with room for definitions of its own. */
  child(loops: Budget): Environment {
    const { system, formulas, budgets, order, names } = this;
    return new Environment(system, formulas, budgets, order, new DeclaredNames(names), loops);
  }

  /** A name's abbreviation, extension variable or variable with a domain. With `at`, a failed `def` is a `Fault`. */
  readonly lookUp = (name: string, at?: Span): Formula | undefined => {
    const { abbreviations, variables, undefinable } = this.names;
    if (at && undefinable.get(name))
      throw new Fault('failed-def', `\`${name}\` has no meaning, as its \`def\` has an error.`, at);
    const body = abbreviations.get(name);
    if (!body || !this.system.hasDomains) return body ?? variables.get(name);
    // A `def` may be older than the domains of its variables, or come from a file with other domains.
    const { formulas } = this;
    return substitute(formulas, body, (v) => variables.get(v.name) ?? formulas.variable(v.name));
  };

  /** The extension variables that are visible here, oldest first. */
  definitions(): Formula[] {
    return this.names.variables.all().flatMap(([, variable]) => (variable.body ? variable : []));
  }

  abbreviations(): [string, Formula][] {
    return this.names.abbreviations.all();
  }

  /** The visible extension variables that have this definition. */
  readonly variablesDefinedAs = (body: Formula): Formula[] =>
    this.order.sort(
      [...(this.names.byBody.get(body) ?? [])].filter(
        (variable) => this.names.variables.get(variable.name) === variable,
      ),
    );

  /** Runs a `def`. Its body keeps any shorthand, so that it can stand in the middle of a decision. */
  abbreviate(statement: Statement<'def'>, bindings: Bindings): { name: string; body: Formula } {
    const name = this.newName(statement, bindings);
    if (this.names.variables.get(name)?.body)
      throw new Fault(
        'defined-twice',
        `\`${name}\` is already an extension variable.`,
        statement.name,
      );
    try {
      this.reader.formula(statement.body, bindings);
    } catch (error) {
      this.names.undefinable.add(name, true);
      throw error;
    }
    const [body] = this.reader.plainList([statement.body], bindings);
    this.names.abbreviations.add(name, body);
    return { name, body };
  }

  /** The extension variable that an `ext` proposes. */
  extension(statement: Statement<'ext'>, bindings: Bindings): Formula {
    const name = this.newName(statement, bindings);
    return this.formulas.extension(name, this.reader.formula(statement.body, bindings));
  }

  /** Why an extension variable cannot have its name. `hasOccurred` is asked about the plain variable. */
  checkFreshness(
    { name, body }: Formula,
    hasOccurred: (variable: Formula) => boolean,
  ): CheckError | undefined {
    const formula = this.formulas.variable(name);
    if (this.names.variables.get(name)) return { code: 'not-fresh', why: 'defined', formula };
    if (hasOccurred(formula)) return { code: 'not-fresh', why: 'occurred', formula };
    const isCircular = variablesOf([body!]).includes(formula);
    return isCircular ? { code: 'not-fresh', why: 'circular', formula } : undefined;
  }

  declare(variable: Formula): void {
    this.names.declare(variable);
  }

  private newName({ name: node }: Statement<'ext' | 'def'>, bindings: Bindings): string {
    const name = evaluateName(node, bindings);
    if (name === '_' || withoutOverline(name) !== undefined)
      throw new Fault('syntax', 'Only a plain name can be defined.', node);
    if (this.names.abbreviations.get(name))
      throw new Fault('defined-twice', `\`${name}\` is already an abbreviation.`, node);
    return name;
  }
}
