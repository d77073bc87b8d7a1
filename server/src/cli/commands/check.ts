import { Option, type Command } from 'commander';
import type { FileReport } from '../api-types';
import { checkOne, type CheckOutcome, type ReportFormat } from '../check-one';
import { CommandError, EXIT } from '../failure';
import { expandFolders, isFormulaAndProof, STANDARD_INPUT } from '../files';
import { checkOptionsFrom, requireDeclared, withCheckFlags, type CheckFlags } from '../load';
import { watchOutput } from '../program';
import { exitIfFlushed, print } from '../terminal';

interface CheckCommandFlags extends CheckFlags {
  readonly json?: boolean;
  readonly forward?: boolean;
  readonly format: ReportFormat;
}

async function check(named: string[], flags: CheckCommandFlags): Promise<void> {
  const job = { ...flags, format: flags.json ? 'json' : flags.format };
  if (isFormulaAndProof(named)) {
    watchOutput();
    const { checkSolverProof } = await import('../sat/check');
    return checkSolverProof(named[0], named[1], { ...flags, json: job.format === 'json' });
  }
  if (flags.forward)
    throw new CommandError('--forward is for the proof of a SAT solver: ramus check F.cnf PROOF');
  if (named.length === 1 && /\.cnf(\.gz)?$/i.test(named[0])) {
    throw new CommandError(
      `${named[0]} is a formula: name its proof after it, or run \`ramus solve\``,
    );
  }
  const options = checkOptionsFrom(job);
  const paths = expandFolders(named);
  const files: FileReport[] = [];
  const declared: string[] = [];
  let exitCode: number = EXIT.success;
  const report = (outcome: CheckOutcome) => {
    exitCode = Math.max(exitCode, outcome.exitCode);
    if ('failure' in outcome) return void process.stderr.write(`ramus: ${outcome.failure}\n`);
    files.push(outcome.report);
    declared.push(...outcome.parameters);
    print(outcome.output);
  };
  if (paths.length > 1 && !paths.includes(STANDARD_INPUT))
    await (await import('../check-parallel')).checkInParallel(paths, job, report);
  else for (const path of paths) report(checkOne(path, job));
  if (job.format === 'json') print(`${JSON.stringify({ files }, undefined, 2)}\n`);
  process.exitCode = exitCode;
  if (files.length > 0) requireDeclared(options, declared);
  if (files.length === paths.length) exitIfFlushed();
}

export function addCheck(program: Command): void {
  const paths =
    '.ramus files, folders of them, or - for standard input; or F.cnf and its DRAT, LRAT or DPR proof';
  const format = new Option('--format <format>', 'github annotates a pull request');
  withCheckFlags(program.command('check'))
    .description('check proofs')
    .argument('<paths...>', paths)
    .addOption(format.choices(['text', 'json', 'github']).default('text'))
    .option('--json', 'the same as --format json')
    .option('--forward', 'for a DRAT or DPR proof: check every step and honour every deletion')
    .action(check);
}
