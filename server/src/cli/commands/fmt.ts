import type { Command } from 'commander';
import { Source } from '../../../../grammar/source';
import { runToEnd } from '../../core/budget';
import { encodeText } from '../../notation/text';
import { formatEdits } from '../../service/rewriting/format';
import { applyEdits } from '../../service/text-edit';
import { CommandError, EXIT } from '../failure';
import { expandFolders, readText, STANDARD_INPUT, writeAtomically } from '../files';

/** Returns whether the file was formatted already. */
function formatFile(path: string, onlyChecks: boolean): boolean {
  const { text, style } = readText(path);
  const source = new Source(text);
  const edits = runToEnd(formatEdits(source));
  const unread = source.statements.filter(({ syntax }) => syntax.kind === 'broken');
  if (unread.length > 0) {
    const others = unread.length > 1 ? `, with ${unread.length - 1} more` : '';
    const where = `${path}:${unread[0].line + 1}`;
    process.stderr.write(`${where}: this line cannot be parsed, and is left as it is${others}\n`);
  }
  const formatted = () => encodeText(applyEdits(source.lines, edits), style);
  if (onlyChecks) {
    if (edits.length > 0)
      process.stdout.write(`${path}:${edits[0].range.start.line + 1}: not formatted\n`);
  } else if (path === STANDARD_INPUT) process.stdout.write(formatted());
  else if (edits.length > 0) {
    writeAtomically(path, formatted());
    process.stdout.write(`${path}: formatted\n`);
  }
  return edits.length === 0;
}

function fmt(paths: string[], { check = false }: { check?: boolean }): void {
  let exitCode: number = EXIT.success;
  for (const path of expandFolders(paths)) {
    try {
      if (!formatFile(path, check) && check) exitCode = Math.max(exitCode, EXIT.refused);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      process.stderr.write(`ramus: ${error.message}\n`);
      exitCode = EXIT.couldNotRun;
    }
  }
  process.exitCode = exitCode;
}

export function addFmt(program: Command): void {
  program
    .command('fmt')
    .description('indent proofs and align their justifications, in place')
    .argument('<paths...>', '.ramus files, folders of them, or - to format standard input')
    .option('--check', 'change nothing, and exit with 1 if a file is not formatted')
    .action(fmt);
}
