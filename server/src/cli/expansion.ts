/** What `expand`, `stats` and `translate` share. They work on a file only if it has no errors. */
import { InvalidArgumentError, type Command } from 'commander';
import { grouped } from '../core/budget';
import type { Document } from '../elaborate/document';
import type { CheckOptions } from '../elaborate/host';
import { DEFAULT_MAX_STEPS, StepLimitError } from '../service/transform/expand';
import { isTransformFailure } from '../service/transform/translate';
import { CommandError, EXIT } from './failure';
import { checkOptionsFrom, checkPath, requireDeclared, withCheckFlags } from './load';
import type { CheckedText, CheckFlags } from './load';
import { renderDiagnostics } from './report';

export interface ExpansionFlags extends CheckFlags {
  readonly maxSteps?: number;
}

/** Prints the file's diagnostics on standard error. If one is an error, it sets the exit code. */
export function isFreeOfErrors(path: string, checked: CheckedText, options: CheckOptions): boolean {
  const { file, diagnostics, document } = checked;
  process.stderr.write(renderDiagnostics(path, document, diagnostics));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const isPastLimit = errors.some(({ code }) => code === 'limit');
  if (errors.length === 0) requireDeclared(options, file.parameters.keys());
  else process.exitCode = isPastLimit ? EXIT.couldNotRun : EXIT.refused;
  return errors.length === 0;
}

function positive(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a positive integer.');
}

export const withExpansionFlags = (command: Command): Command =>
  withCheckFlags(command).option(
    '--max-steps <count>',
    `the most steps that expansion may make (default: ${grouped(DEFAULT_MAX_STEPS)})`,
    positive,
  );

/** Why expansion stopped, for the user. Any other error is thrown on. */
export function expansionFailure(error: unknown): CommandError {
  if (!isTransformFailure(error)) throw error;
  const advice = error instanceof StepLimitError ? ' --max-steps raises it.' : '';
  return new CommandError(error.message + advice);
}

/** Prints the text that `transform` makes of a file without errors. */
export function printTransformed(
  path: string,
  flags: CheckFlags,
  transform: (document: Document) => string,
): void {
  const options = checkOptionsFrom(flags);
  const checked = checkPath(path, options);
  if (!isFreeOfErrors(path, checked, options)) return;
  try {
    process.stdout.write(transform(checked.document));
  } catch (error) {
    throw expansionFailure(error);
  }
}
