import { withoutOverline } from '../../../grammar/names';
import type { Statement } from '../../../grammar/syntax';
import { Scope, type Definition } from '../core/scope';
import type { ProofContext, System } from '../core/system';
import type { Budget, Budgets } from '../core/budget';
import { Fault } from '../notation/fault';
import type { Formula, Formulas } from '../core/formula';
import { evaluateName, type Bindings } from '../notation/integers';
import { Ledger } from '../core/ledger';
import { Reader } from '../notation/reader';

/** What names mean at one point of a file. */
export class Environment implements ProofContext {
  readonly reader: Reader;

  constructor(
    readonly system: System,
    readonly formulas: Formulas,
    readonly budgets: Budgets,
    readonly scope: Scope,
    readonly abbreviations: Ledger<string, Formula>,
    loops: Budget,
    /** Names whose `def` failed. They must not pass for variables. */
    private readonly undefinable = new Ledger<string, true>(),
  ) {
    const { spellOut, connectives } = system;
    this.reader = new Reader({
      formulas,
      connectives,
      loops,
      abbreviation: (name, at) => {
        if (undefinable.get(name))
          throw new Fault(
            'failed-def',
            `\`${name}\` has no meaning, as its \`def\` has an error.`,
            at,
          );
        return abbreviations.get(name);
      },
      spellOut: spellOut && ((formula) => spellOut(formula, formulas, scope)),
    });
  }

  /** This environment as it stands now, with room for definitions of its own. */
  child(loops: Budget, scope = new Scope(this.scope)): Environment {
    return new Environment(
      this.system,
      this.formulas,
      this.budgets,
      scope,
      new Ledger(this.abbreviations),
      loops,
      new Ledger(this.undefinable),
    );
  }

  /** Runs a `def`. Its body keeps any shorthand, so that it can stand in the middle of a decision. */
  abbreviate(statement: Statement<'def'>, bindings: Bindings): { name: string; body: Formula } {
    const name = this.newName(statement, bindings);
    if (this.scope.bodyOf(this.formulas.variable(name)))
      throw new Fault(
        'defined-twice',
        `\`${name}\` is already an extension variable.`,
        statement.name,
      );
    try {
      this.reader.formula(statement.body, bindings);
    } catch (error) {
      this.undefinable.add(name, true);
      throw error;
    }
    const [body] = this.reader.plainList([statement.body], bindings);
    this.abbreviations.add(name, body);
    return { name, body };
  }

  /** What an `ext` proposes. */
  definition(statement: Statement<'ext'>, bindings: Bindings): Definition {
    const variable = this.formulas.variable(this.newName(statement, bindings));
    return { variable, body: this.reader.formula(statement.body, bindings) };
  }

  private newName({ name: node }: Statement<'ext' | 'def'>, bindings: Bindings): string {
    const name = evaluateName(node, bindings);
    if (name === '_' || withoutOverline(name) !== undefined)
      throw new Fault('syntax', 'Only a plain name can be defined.', node);
    if (this.abbreviations.get(name))
      throw new Fault('defined-twice', `\`${name}\` is already an abbreviation.`, node);
    return name;
  }
}
