/** What names mean at one point of a file. */
import type { Span } from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import type { Checker } from '../core/checker';
import type { Formula } from '../core/formula';
import type { ProofContext } from '../core/system';
import { substitute, variablesOf } from '../core/traverse';
import { Fault } from '../notation/fault';
import { loopBudget, Reader, type Vocabulary } from '../notation/reader';
import { spellOut } from '../systems/schematic/shorthand';
import type { FileMemo } from './file';
import type { FormulaName } from './names';
import type { Memo } from './reuse/memo';
import type { CheckedTheorem } from './theorem';

/** A memo, with the file and theorem whose names it sees. */
export type Viewpoint = Memo & {
  readonly frame: { readonly file: FileMemo; readonly theorem: CheckedTheorem | undefined };
};

const variablesIn = new WeakMap<Formula, Formula[]>();

export class Environment implements ProofContext, Vocabulary {
  readonly system;
  readonly formulas;
  readonly order;
  readonly budgets;
  readonly connectives;
  readonly spellOut: Vocabulary['spellOut'];
  readonly reader: Reader;
  /** The plain variables that have been read and not yet noted, if the system has `ext`. */
  private readonly occurring: Formula[] | undefined;

  constructor(
    readonly checker: Checker,
    private readonly at: Viewpoint,
    readonly loops: Budget = loopBudget(checker.context.budgets.loops),
  ) {
    const { system, formulas, order, budgets } = checker.context;
    this.system = system;
    this.formulas = formulas;
    this.order = order;
    this.budgets = budgets;
    this.connectives = system.calculus?.defined;
    this.spellOut = system.calculus?.hasShorthand
      ? (formula) => spellOut(formula, this)
      : undefined;
    this.occurring = system.itemKinds.has('ext') ? [] : undefined;
    this.reader = new Reader(this);
  }

  /** The same point, with a budget for loops of its own. */
  child(): Environment {
    return new Environment(this.checker, this.at);
  }

  /** A theorem's own names end with it, and hide none, so only the latest definition can be in force. */
  meaningOf(name: string): FormulaName | undefined {
    const { file, theorem } = this.at.frame;
    const named = file.formulaNames.get(name, this.at);
    const owner = named?.origin.frame.theorem;
    return owner && owner !== theorem ? undefined : named;
  }

  lookUp(name: string, at: Span): Formula {
    const named = this.meaningOf(name);
    if (!named) return this.plain(name);
    if (!named.value)
      throw new Fault('failed-def', `\`${name}\` has no meaning, as its \`def\` has an error.`, at);
    // An abbreviation stands for its text, and a variable in that may have been given a meaning since.
    const mayDiffer =
      this.system.family === 'blockwise' ||
      (this.occurring && named.origin.frame.file !== this.at.frame.file);
    return named.kind === 'abbreviations' && mayDiffer ? this.reread(named.value) : named.value;
  }

  /** Takes the plain variables read since the last call. An `ext` may not define one that has occurred. */
  takeOccurring(): readonly Formula[] {
    return this.occurring?.splice(0) ?? [];
  }

  noteOccurring(): void {
    for (const variable of this.takeOccurring())
      this.at.frame.file.occurrences.set(variable, this.at, true);
  }

  /** The extension variables in force whose definition is this formula. */
  variablesDefinedAs(body: Formula): Formula[] {
    return [this.at.frame.file, this.at.frame.theorem]
      .flatMap((owner) => owner?.definedAs.getAll(body, this.at) ?? [])
      .flatMap(({ value }) => value)
      .filter((variable) => this.meaningOf(variable.name)?.value === variable);
  }

  /** The extension variables in force, oldest first. */
  definitions(): Formula[] {
    return this.all('extensions').map(([, variable]) => variable);
  }

  abbreviations(): [string, Formula][] {
    return this.all('abbreviations');
  }

  private all(kind: FormulaName['kind']): [string, Formula][] {
    const { file, theorem } = this.at.frame;
    return [...file.defined(), ...(theorem?.entries.flatMap(({ named }) => named ?? []) ?? [])]
      .filter((named) => named.kind === kind && this.meaningOf(named.name) === named)
      .map(({ name, value }) => [name, value as Formula]);
  }

  private plain(name: string): Formula {
    const variable = this.formulas.variable(name);
    this.occurring?.push(variable);
    return variable;
  }

  private reread(body: Formula): Formula {
    if (!variablesIn.has(body)) variablesIn.set(body, variablesOf([body]));
    const changes = new Map<Formula, Formula>();
    for (const variable of variablesIn.get(body)!) {
      if (variable.body) continue;
      const named = this.meaningOf(variable.name);
      const now = named && named.kind !== 'abbreviations' && named.value;
      if ((now || this.plain(variable.name)) !== variable)
        changes.set(variable, now || this.plain(variable.name));
    }
    return changes.size > 0 ? substitute(this.formulas, body, (each) => changes.get(each)) : body;
  }
}
