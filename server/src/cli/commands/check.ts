import type { Command } from 'commander';
import { CommandError, EXIT } from '../failure';
import { expandFolders } from '../files';
import {
  checkOptionsFrom,
  checkPath,
  requireDeclared,
  withCheckFlags,
  type CheckFlags,
} from '../load';
import { renderDiagnostic, renderSummary, reportOf, type FileReport } from '../report';

interface Flags extends CheckFlags {
  readonly json?: boolean;
}

function exitCodeOf({ theorems, diagnostics }: FileReport): number {
  if (diagnostics.some(({ code }) => code === 'limit')) return EXIT.couldNotRun;
  const isClean =
    theorems.every(({ status }) => status === 'proved') &&
    diagnostics.every(({ severity }) => severity !== 'error');
  return isClean ? EXIT.success : EXIT.refused;
}

function check(paths: string[], flags: Flags): void {
  const options = checkOptionsFrom(flags);
  const files: FileReport[] = [];
  const declared: string[] = [];
  let exitCode: number = EXIT.success;
  for (const path of expandFolders(paths)) {
    try {
      const result = checkPath(path, options);
      const report = reportOf(path, result);
      files.push(report);
      declared.push(...result.file.parameters.keys());
      exitCode = Math.max(exitCode, exitCodeOf(report));
      if (flags.json) continue;
      const { lines } = result.document.source;
      process.stdout.write(
        result.diagnostics.map((diagnostic) => renderDiagnostic(path, lines, diagnostic)).join('') +
          renderSummary(report),
      );
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      process.stderr.write(`ramus: ${error.message}\n`);
      exitCode = EXIT.couldNotRun;
    }
  }
  if (flags.json) process.stdout.write(`${JSON.stringify({ files }, undefined, 2)}\n`);
  process.exitCode = exitCode;
  if (files.length > 0) requireDeclared(options, declared);
}

export function addCheck(program: Command): void {
  withCheckFlags(program.command('check'))
    .description('check proofs')
    .argument('<paths...>', '.ramus files, folders of them, or - for standard input')
    .option('--json', 'print theorems and diagnostics as JSON')
    .action(check);
}
