/** What `ramus obdd` and `ramus table` share: where the formula comes from, and how to read it. */
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { ReadingOptions } from '../service/pictures/standalone-line';
import { CommandError } from './failure';
import { readText, STANDARD_INPUT } from './files';
import { checkOptionsFrom, collect, type CheckFlags } from './load';

export interface FormulaFlags extends CheckFlags {
  readonly file?: string;
  readonly order?: string;
  readonly values?: string;
}

export const withFormula = (command: Command): Command =>
  command
    .argument('[formula]', 'a formula or sequent, a file that holds one, or - for standard input')
    .option('-f, --file <path>', 'read the formula from a file')
    .option('--order <variables>', 'variables that come first: p,q')
    .option('--values <k>', 'the number of Łukasiewicz truth values (default: 2)')
    .option('-D, --define <name=value>', 'an integer for indices and ranges (repeatable)', collect);

export function formulaText(argument: string | undefined, { file }: FormulaFlags): string {
  if ((argument === undefined) === (file === undefined))
    throw new CommandError(
      'give one formula: as an argument, with --file, or as - for standard input',
    );
  const given = file ?? argument!;
  // A bare name is a variable, even if a file has that name.
  const isPath = given === STANDARD_INPUT || (/[./]/.test(given) && existsSync(given));
  return file !== undefined || isPath ? readText(given).text : given;
}

export function readingOptionsFrom(flags: FormulaFlags): ReadingOptions {
  const { parameters, budgets } = checkOptionsFrom(flags);
  return {
    order: flags.order,
    values: Number(flags.values ?? 2),
    parameters: Object.fromEntries(parameters ?? []),
    loops: budgets?.loops,
    maxNodes: budgets?.obddNodes,
  };
}
