/** For the commands that work on a file only if it has no errors. */
import { InvalidArgumentError, type Command } from 'commander';
import type { CheckOptions } from '../elaborate/host';
import { DEFAULT_MAX_STEPS, StepLimitError } from '../service/transform/expand';
import { grouped, LimitError } from '../core/budget';
import { ExpansionError } from '../systems/expand/failure';
import { CommandError, EXIT } from './failure';
import { requireDeclared, type checkPath } from './load';
import { renderDiagnostic } from './report';

type Checked = ReturnType<typeof checkPath>;

/** Prints the file's diagnostics on standard error. If one is an error, it sets the exit code. */
export function isFreeOfErrors(path: string, checked: Checked, options: CheckOptions): boolean {
  const { file, diagnostics, document } = checked;
  const { lines } = document.source;
  process.stderr.write(diagnostics.map((found) => renderDiagnostic(path, lines, found)).join(''));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) requireDeclared(options, file.parameters.keys());
  else
    process.exitCode = errors.some(({ code }) => code === 'limit')
      ? EXIT.couldNotRun
      : EXIT.refused;
  return errors.length === 0;
}

function positive(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a positive integer.');
}

export const withStepLimit = (command: Command): Command =>
  command.option(
    '--max-steps <count>',
    `the most steps that expansion may make (default: ${grouped(DEFAULT_MAX_STEPS)})`,
    positive,
  );

/** Why expansion stopped, for the user. Any other error is thrown on. */
export function expansionFailure(error: unknown): CommandError {
  if (!(error instanceof ExpansionError || error instanceof LimitError)) throw error;
  const advice = error instanceof StepLimitError ? ' --max-steps raises it.' : '';
  return new CommandError(error.message + advice);
}
