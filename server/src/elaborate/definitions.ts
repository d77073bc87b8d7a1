/** `def`, `list` and `ext`, inside a theorem or outside all. */
import { withoutOverline } from '../../../grammar/names';
import type { Head, Statement } from '../../../grammar/syntax';
import type { CheckError } from '../core/errors';
import type { Formula } from '../core/formula';
import type { Extension } from '../core/items';
import { Fault } from '../notation/fault';
import { boundValue } from '../notation/list';
import { templateKeyOfName } from '../notation/template-use';
import { addEquation, templateJustBefore } from './definition-template';
import { isTemplate, keyOfHead } from './template';
import type { Environment } from './environment';
import { Named, type FormulaName } from './names';
import { problemOfError } from './problem';
import type { StatementMemo } from './statement';

/** A memo that may define a name. `named` is what its last run defined. */
export type Definer = StatementMemo & { named: Named | undefined };

/** Makes a name mean something from this statement on. */
export function setFormulaName(memo: StatementMemo, named: FormulaName): void {
  const { file, theorem } = memo.frame;
  const table = theorem?.locals ?? file.formulaNames;
  theorem?.hasLocals.set(memo, true);
  table.set(named.name, memo, named);
  const key = named.kind === 'domains' ? named.name : templateKeyOfName(named.name);
  if (key !== named.name && !table.get(key, memo) && !(theorem && file.formulaNames.get(key, memo)))
    table.set(key, memo, new Named('stems', key, undefined, memo));
}

export function define(memo: Definer, made: FormulaName, old: Named | undefined): void {
  const named = (memo.named = made.orElse(old));
  const variable = named.kind === 'extensions' && (named.value as Formula);
  setFormulaName(memo, named);
  if (variable)
    (memo.frame.theorem ?? memo.frame.file).definedAs.set(variable.body!, memo, [variable]);
}

/** Runs a `def`, `list` or `ext`. It returns the item of an `ext` that is no template and is not refused. */
export function runDefinition(
  statement: Statement<'def' | 'list' | 'ext'>,
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): Extension | undefined {
  const key = keyOfHead(statement);
  const { text } = statement.name;
  if (text === '_' || withoutOverline(text) !== undefined)
    throw new Fault('syntax', 'Only a plain name can be defined.', statement.name);
  if (isTemplate(statement, memo) || templateJustBefore(key, memo, environment))
    return void addEquation(key, statement, memo, environment, old);
  if (environment.ownMeaningOf(key)?.kind === 'templates')
    throw new Fault(
      'defined-twice',
      `\`${statement.name.text}\` is already a template.`,
      statement.name,
    );
  if (statement.kind === 'ext') return extend(statement, memo, environment, old);
  abbreviate(statement, memo, environment, old);
  return undefined;
}

/** A definition that cannot be parsed still takes its name, so that its uses get no errors of their own. */
export function defineBroken(
  { name }: Statement<'broken'>,
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): void {
  const { text } = memo.source;
  const word = /^\s*(def|list|ext)\s/.exec(text)?.[1];
  if (!name || !word) return;
  const head = { name, parameters: text[name.end] === '(' ? [] : undefined };
  if (isTemplate(head, memo))
    return addEquation(keyOfHead(head), undefined, memo, environment, old);
  const written = environment.reader.name(name, memo.bindings);
  if (word !== 'ext' && !environment.ownMeaningOf(written))
    define(memo, new Named('failures', written, undefined, memo), old);
}

function newName({ name: node }: Head, memo: Definer, environment: Environment) {
  const name = environment.reader.name(node, memo.bindings);
  if (boundValue(name, memo.bindings))
    throw new Fault('defined-twice', `\`${name}\` is already a parameter or a counter.`, node);
  const earlier = environment.ownMeaningOf(name)?.kind;
  if (earlier === 'abbreviations' || earlier === 'lists')
    throw new Fault(
      'defined-twice',
      `\`${name}\` is already ${earlier === 'lists' ? 'a list' : 'an abbreviation'}.`,
      node,
    );
  return { name, earlier };
}

function abbreviate(
  statement: Statement<'def' | 'list'>,
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): void {
  const { file, theorem, asOf } = memo.frame;
  const { reader } = environment;
  const { name, earlier } = newName(statement, memo, environment);
  if (earlier === 'extensions')
    throw new Fault(
      'defined-twice',
      `\`${name}\` is already an extension variable.`,
      statement.name,
    );
  let named: FormulaName = new Named('failures', name, undefined, memo);
  try {
    named =
      statement.kind === 'def'
        ? new Named('abbreviations', name, reader.plainFormula(statement.body, memo.bindings), memo)
        : new Named('lists', name, reader.sharedList(statement.items, memo.bindings), memo);
  } finally {
    if (earlier !== 'failures' && !memo.scheduler.isRetrying) define(memo, named, old);
  }
  for (const variable of theorem && !asOf ? environment.takeOccurring() : [])
    file.localOccurrences.set(variable, memo, theorem!);
  environment.noteOccurring();
}

/** Outside its theorem, a variable in a local `def` has occurred only if a step uses the `def`. */
function hasOccurred(variable: Formula, memo: Definer): boolean {
  const { file, theorem, asOf } = memo.frame;
  // An instance is checked alike wherever it is asked for, so only its own text counts.
  if (asOf) return !!theorem!.occurrences.get(variable, memo);
  if (file.occurrences.get(variable, memo)) return true;
  const owners = file.localOccurrences.getAll(variable, memo).map(({ value }) => value);
  return [...new Set(owners)].some((owner) => owner === theorem || owner.mentions(variable, memo));
}

/** Undefined if the `ext` is refused, which is then the memo's problem. */
function extend(
  statement: Statement<'ext'>,
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): Extension | undefined {
  const { formulas, checker, system, reader } = environment;
  const { name, earlier } = newName(statement, memo, environment);
  const variable = formulas.extension(name, reader.formula(statement.body, memo.bindings));
  const item = { kind: 'ext', variable } as const;
  const [formula, used] = [formulas.variable(name), environment.takeOccurring()];
  const notFresh = (why: 'defined' | 'circular' | 'occurred'): CheckError => ({
    code: 'not-fresh',
    why,
    formula,
  });
  const isDefined = earlier === 'extensions';
  const error =
    system.itemKinds.has('ext') && !isDefined && hasOccurred(formula, memo)
      ? notFresh('occurred')
      : (checker.checkItem(item) ??
        (isDefined
          ? notFresh('defined')
          : used.includes(formula)
            ? notFresh('circular')
            : undefined));
  if (error) return void memo.report(problemOfError(error, memo, environment, { item }));
  if (earlier !== 'failures') define(memo, new Named('extensions', name, variable, memo), old);
  environment.noteOccurring(used);
  return item;
}
