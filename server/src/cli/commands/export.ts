import { Option, type Command } from 'commander';
import type { CheckedFile } from '../../elaborate/checked-file';
import { LATEX_STYLES, type LatexStyle } from '../../render/latex';
import { exportClauses } from '../../service/export/clauses';
import { exportProofs } from '../../service/export/proofs';
import { CommandError, EXIT } from '../failure';
import { writeAtomically } from '../files';
import {
  checkOptionsFrom,
  checkPath,
  requireDeclared,
  selectTheorems,
  withCheckFlags,
  type CheckFlags,
} from '../load';
import { renderDiagnostics } from '../report';

const FORMATS = ['latex', 'dot', 'dimacs', 'lrat'] as const;

interface ExportFlags extends CheckFlags {
  readonly to: (typeof FORMATS)[number];
  readonly theorem?: string;
  readonly style?: LatexStyle;
  readonly output?: string;
}

function exported(file: CheckedFile, { to, theorem, style }: ExportFlags): string {
  if (to === 'dimacs' || to === 'lrat') return exportClauses(file, to, theorem);
  const chosen = theorem === undefined ? undefined : selectTheorems(file, theorem);
  return exportProofs(file, to, chosen, style);
}

/** A proof with errors is still exported, with its wrong steps marked. */
function exportFile(path: string, flags: ExportFlags): void {
  const options = checkOptionsFrom(flags);
  const { file, diagnostics, document } = checkPath(path, options);
  requireDeclared(options, file.parameters.keys());
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  process.stderr.write(renderDiagnostics(path, document, errors));
  if (errors.some(({ code }) => code === 'limit'))
    throw new CommandError(`cannot export ${path}: it is past a limit`);
  if (
    file.theoremsAndInstances.length === 0 &&
    (flags.to !== 'latex' || file.names.systems.size === 0)
  )
    throw new CommandError(`cannot export ${path}: it has no theorem`);
  const text = exported(file, flags);
  if (flags.output) writeAtomically(flags.output, text);
  else process.stdout.write(text);
  if (errors.length > 0) process.exitCode = EXIT.refused;
}

export function addExport(program: Command): void {
  withCheckFlags(program.command('export'))
    .description('write proofs in another format')
    .argument('<file>', 'a .ramus file, or - for standard input')
    .addOption(new Option('--to <format>', 'the format').choices(FORMATS).makeOptionMandatory())
    .option('--theorem <name>', 'only this theorem')
    .addOption(new Option('--style <style>', 'of LaTeX proofs').choices(LATEX_STYLES))
    .option('-o, --output <path>', 'write to a file, not to standard output')
    .action(exportFile);
}
