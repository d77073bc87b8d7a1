/** Reading and checking the file that a command is given. */
import type { Command } from 'commander';
import type { Budgets } from '../core/budget';
import type { CheckedFile } from '../elaborate/checked-file';
import { checkText } from '../elaborate/document';
import type { CheckOptions } from '../elaborate/host';
import { compact, isCalled } from '../service/theorem-name';
import { didYouMean } from '../systems/explain/spelling';
import { CommandError } from './failure';
import { canonicalPath, diskHost, readText } from './files';

export type CheckedText = ReturnType<typeof checkText>;

/** The flags that `withCheckFlags` adds. */
export interface CheckFlags {
  readonly define?: readonly string[];
  readonly budget?: readonly string[];
}

const BUDGET_NAMES: Record<string, keyof Budgets | undefined> = {
  search: 'search',
  'obdd-nodes': 'obddNodes',
  matching: 'matching',
  loops: 'loops',
};
const BUDGET_LIST = Object.keys(BUDGET_NAMES).join(', ');

/** Gathers the values of a repeatable flag. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const withCheckFlags = (command: Command): Command =>
  command
    .option('-D, --define <name=value>', 'override a `param` (repeatable)', collect)
    .option('--budget <name=value>', `set a budget: ${BUDGET_LIST} (repeatable)`, collect);

function assignments(flag: string, texts: readonly string[] = []): [string, number][] {
  return texts.map((text) => {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(-?\d+)\s*$/.exec(text) ?? [];
    if (!name || !Number.isSafeInteger(+value))
      throw new CommandError(`${flag} takes a name and an integer, as in name=8, not "${text}"`);
    return [name.normalize('NFC'), +value];
  });
}

export function checkOptionsFrom({ define, budget }: CheckFlags): CheckOptions {
  const budgets = assignments('--budget', budget).map(([name, value]) => {
    if (!Object.hasOwn(BUDGET_NAMES, name))
      throw new CommandError(`there is no budget "${name}": choose ${BUDGET_LIST}`);
    if (value < 1) throw new CommandError(`the budget "${name}" must be positive`);
    return [BUDGET_NAMES[name], value];
  });
  return {
    host: diskHost,
    parameters: new Map(assignments('-D', define)),
    budgets: Object.fromEntries(budgets),
    isOneOff: true,
  };
}

export function checkPath(path: string, options: CheckOptions): CheckedText {
  return checkText(canonicalPath(path), readText(path).text, options);
}

/** A `-D` that no file declares is probably a misspelling, so it is an error. */
export function requireDeclared({ parameters }: CheckOptions, declared: Iterable<string>): void {
  const known = new Set(declared);
  const stray = [...(parameters?.keys() ?? [])].find((name) => !known.has(name));
  if (stray !== undefined)
    throw new CommandError(`-D ${stray}: there is no \`param ${stray}\` to override`);
}

/** `--theorem t` takes all the instances `t[…]` and `t(…)` too. */
export function selectTheorems(file: CheckedFile, name?: string) {
  if (name === undefined) return file.stated;
  const wanted = compact(name);
  const found = file.theoremsAndInstances.filter(
    (theorem) =>
      isCalled(theorem, name) || ['[', '('].some((open) => theorem.name.startsWith(wanted + open)),
  );
  if (found.length > 0) return found;
  const names = file.headers.map((theorem) => theorem.name);
  if (names.includes(wanted))
    throw new CommandError(`\`${wanted}\` has no instance. Ask for some with \`check\`.`);
  throw new CommandError(`there is no theorem \`${name}\`.${didYouMean(wanted, names)}`);
}
