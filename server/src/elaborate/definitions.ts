/** `def` and `ext`, inside a theorem or outside all. */
import { withoutOverline } from '../../../grammar/names';
import type { Statement } from '../../../grammar/syntax';
import type { CheckError } from '../core/errors';
import type { Formula } from '../core/formula';
import type { Extension } from '../core/items';
import { Fault } from '../notation/fault';
import { evaluateName } from '../notation/integers';
import type { Environment } from './environment';
import { Named, type FormulaName } from './names';
import { problemOfError } from './problem';
import type { StatementMemo } from './statement';

/** A memo that may define a name. `named` is what its last run defined. */
export type Definer = StatementMemo & { named: Named | undefined };

/** Makes a name mean something from this statement on. */
export function define(memo: Definer, made: FormulaName, old: Named | undefined): void {
  const named = (memo.named = made.orElse(old));
  const { file, theorem } = memo.frame;
  file.formulaNames.set(named.name, memo, named);
  if (named.kind === 'extensions')
    (theorem ?? file).definedAs.set(named.value!.body!, memo, [named.value!]);
}

function newName(
  { name: node }: Statement<'ext' | 'def'>,
  memo: Definer,
  environment: Environment,
) {
  const name = evaluateName(node, memo.bindings);
  if (name === '_' || withoutOverline(name) !== undefined)
    throw new Fault('syntax', 'Only a plain name can be defined.', node);
  const earlier = environment.meaningOf(name)?.kind;
  if (earlier === 'abbreviations')
    throw new Fault('defined-twice', `\`${name}\` is already an abbreviation.`, node);
  return { name, earlier };
}

export function abbreviate(
  statement: Statement<'def'>,
  memo: Definer,
  environment: Environment,
  old: Named | undefined,
): void {
  const { file, theorem } = memo.frame;
  const { name, earlier } = newName(statement, memo, environment);
  if (earlier === 'extensions')
    throw new Fault(
      'defined-twice',
      `\`${name}\` is already an extension variable.`,
      statement.name,
    );
  let body: Formula | undefined;
  try {
    // The body keeps any shorthand, so that it can stand in the middle of a decision.
    if (statement.body.kind === 'splice') environment.reader.formula(statement.body, memo.bindings);
    [body] = environment.reader.plainList([statement.body], memo.bindings);
  } finally {
    if (earlier !== 'failures')
      define(memo, new Named(body ? 'abbreviations' : 'failures', name, body, memo), old);
  }
  if (!theorem) return environment.noteOccurring();
  for (const variable of environment.takeOccurring())
    file.localOccurrences.set(variable, memo, theorem);
}

/** Outside its theorem, a variable in a local `def` has occurred only if a step uses the `def`. */
function hasOccurred(variable: Formula, memo: Definer): boolean {
  const { file, theorem } = memo.frame;
  if (file.occurrences.get(variable, memo)) return true;
  const owners = file.localOccurrences.getAll(variable, memo).map(({ value }) => value);
  return [...new Set(owners)].some((owner) => owner === theorem || owner.mentions(variable, memo));
}

/** Undefined if the `ext` is refused, which is then the memo's problem. */
export function extend(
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
  for (const each of used) memo.frame.file.occurrences.set(each, memo, true);
  return item;
}
