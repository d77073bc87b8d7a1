/** What names mean at one point of a file. */
import type { IntegerNode, NameNode, Span, Statement } from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import type { Checker } from '../core/checker';
import type { Formula } from '../core/formula';
import type { ProofContext } from '../core/system';
import { substitute, variablesOf } from '../core/traverse';
import { Fault } from '../notation/fault';
import { loopBudget, Reader, type Vocabulary } from '../notation/reader';
import { spellOut } from '../systems/schematic/shorthand';
import { evaluateInteger, type Bindings, type ListReader } from '../notation/integers';
import { FormulaList, type BoundValue } from '../notation/list';
import { templateKey, templateKeyOfName, TemplateUse } from '../notation/template-use';
import { instantiate, type DefinitionTemplate } from './definition-template';
import { LoopMeter } from './loop-budget';
import type { FormulaName, Named } from './names';
import { FAILED_DEFINITION, problem } from './problem';
import { StatementMemo, type Frame } from './statement';
import type { Memo } from './reuse/memo';
import type { CheckedTheorem } from './theorem';

/** A memo, with the frame whose names it sees. */
export type Viewpoint = Memo & { readonly frame: Frame };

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
  /** The first indexed name read that is not defined, although others with its stem are. */
  private slip: { name: string; at: Span } | undefined = undefined;
  private knowsLocals: boolean | undefined = undefined;
  private knownLibrary: ReadonlyMap<string, Named> | null | undefined = undefined;

  constructor(
    readonly checker: Checker,
    readonly at: Viewpoint,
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

  /** Whether its theorem has defined a name so far. */
  get hasLocals(): boolean {
    return (this.knowsLocals ??= !!this.at.frame.theorem?.hasLocals.get(this.at));
  }

  isLocal(variable: Formula): boolean {
    return (
      this.hasLocals &&
      this.at.frame.theorem!.locals.get(variable.name, this.at)?.value === variable
    );
  }

  /** As `meaningOf`, but without the standard library, whose names may be defined again. */
  ownMeaningOf(name: string): FormulaName | undefined {
    const { at } = this;
    const { theorem, home, asOf } = at.frame;
    return (
      (this.hasLocals ? theorem!.locals.get(name, at) : undefined) ??
      home.formulaNames.get(name, at, asOf)
    );
  }

  meaningOf(name: string): FormulaName | undefined {
    return this.ownMeaningOf(name) ?? (this.library?.get(name) as FormulaName | undefined);
  }

  /** An earlier theorem, or by `templateKey` a template's header. */
  theoremNamed(name: string): CheckedTheorem | undefined {
    const { home, asOf } = this.at.frame;
    const named = home.theorems.get(name, this.at, asOf) ?? this.library?.get(`theorem ${name}`);
    return named?.value as CheckedTheorem | undefined;
  }

  private get library(): ReadonlyMap<string, Named> | null {
    if (this.knownLibrary !== undefined) return this.knownLibrary;
    const { home, asOf } = this.at.frame;
    return (this.knownLibrary =
      (asOf ? home.library.getAsOf(asOf, this.at) : home.library.get(this.at)) ?? null);
  }

  instantiate(use: TemplateUse, at: Span): BoundValue | undefined {
    const named = this.meaningOf(use.template);
    return named?.kind === 'templates'
      ? instantiate(named.value as DefinitionTemplate, use, at, this)
      : undefined;
  }

  lookUp(name: string, node: NameNode | Span, bindings?: Bindings): BoundValue {
    const named = this.meaningOf(name);
    if (!named) {
      const index = 'index' in node && node.index;
      const family = index && this.meaningOf(templateKey(node.text, index.length, false));
      if (family && family.kind === 'templates')
        return this.instantiate(this.reader.use(node, bindings), node)!;
      if (family) this.slip ??= { name, at: node };
      if (this.at.frame.asOf) this.refuseCapture(name, node);
      return this.plain(name);
    }
    if (named.kind === 'templates')
      return this.instantiate(new TemplateUse(name, [], undefined), node)!;
    if (!named.value)
      throw new Fault(
        FAILED_DEFINITION,
        `\`${name}\` has no meaning, as its definition has an error.`,
        node,
      );
    // An abbreviation stands for its text, and a variable in that may have been given a meaning since.
    const mayDiffer =
      this.system.family === 'blockwise' ||
      (this.occurring && named.origin.frame.file !== this.at.frame.file);
    const value = named.value as BoundValue;
    if (!mayDiffer || (named.kind !== 'abbreviations' && named.kind !== 'lists')) return value;
    return value instanceof FormulaList
      ? value.withChain(this.reread(value.chain, node))
      : this.reread(value, node);
  }

  /** A plain variable from a template, an import or a DIMACS file must not be an extension variable of this file. */
  refuseCapture(name: string, at: Span): void {
    if (!this.occurring) return;
    const { file, asOf } = this.at.frame;
    const named =
      file.formulaNames.get(name, this.at) ??
      file.formulaNames.get(templateKeyOfName(name), this.at);
    const equations = named?.kind === 'templates' && (named.value as DefinitionTemplate).equations;
    const isExtension = equations
      ? equations.some(({ syntax }) => syntax?.kind === 'ext')
      : named?.kind === 'extensions';
    if (!isExtension) return;
    throw new Fault(
      'not-fresh',
      `\`${name}\` is a plain variable ${asOf ? 'in this template' : 'in the file that it comes from'}, and has since been made an extension variable.`,
      at,
    );
  }

  /** Takes the plain variables read since the last call. An `ext` may not define one that has occurred. */
  takeOccurring(): readonly Formula[] {
    return this.occurring?.splice(0) ?? [];
  }

  /** Ends the reading of a statement: notes its variables, and warns of a likely slip in an index. */
  noteOccurring(variables = this.takeOccurring()): void {
    const { at, slip } = this;
    const { file, asOf } = at.frame;
    const theorem = at.frame.theorem ?? ('inner' in at ? (at as CheckedTheorem) : undefined);
    for (const variable of variables) {
      file.occurrences.set(variable, at, true);
      if (asOf) theorem?.occurrences.set(variable, at, true);
    }
    if (!slip || !(at instanceof StatementMemo)) return;
    const message = `\`${slip.name}\` is not defined, although others of its kind are, so it is a free variable.`;
    at.report(problem(at, 'undefined-index', message, slip.at, 'warning'));
    this.slip = undefined;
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

  private reread(body: Formula, at: Span): Formula {
    if (!variablesIn.has(body)) variablesIn.set(body, variablesOf([body]));
    const changes = new Map<Formula, Formula>();
    for (const variable of variablesIn.get(body)!) {
      if (variable.body) continue;
      const named = this.meaningOf(variable.name);
      const now =
        (named?.kind === 'extensions' || named?.kind === 'domains') && (named.value as Formula);
      if (!now) this.refuseCapture(variable.name, at);
      if ((now || this.plain(variable.name)) !== variable)
        changes.set(variable, now || this.plain(variable.name));
    }
    return changes.size > 0 ? substitute(this.formulas, body, (each) => changes.get(each)) : body;
  }
}

/** For a statement that reads formulas only if it holds a list. */
function readerAt(memo: StatementMemo, syntax: Statement): Reader {
  const checker = memo.frame.theorem?.checker ?? memo.frame.file.requireChecker(syntax, memo);
  if (!checker) throw new Fault(FAILED_DEFINITION, 'The file has no system.', syntax);
  return new Environment(checker, memo, new LoopMeter(memo)).reader;
}

export const listsAt = (memo: StatementMemo, syntax: Statement): ListReader => ({
  wholeList: (nodes, bindings) => readerAt(memo, syntax).wholeList(nodes, bindings),
});

export const integerAt = (node: IntegerNode, memo: StatementMemo, syntax: Statement): number =>
  evaluateInteger(node, memo.bindings, listsAt(memo, syntax));
