import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { LimitError } from '../logic/budget';
import { Fault } from '../logic/fault';
import { CommandError, EXIT } from './failure';
import type { Register } from './register';

/** In the order of the help. A run loads only the command that it names. */
const COMMANDS: Record<string, () => Promise<Register>> = {
  check: async () => (await import('./commands/check')).addCheck,
  obdd: async () => (await import('./commands/obdd')).addObdd,
  table: async () => (await import('./commands/table')).addTable,
  expand: async () => (await import('./commands/expand')).addExpand,
  stats: async () => (await import('./commands/stats')).addStats,
  translate: async () => (await import('./commands/translate')).addTranslate,
  solve: async () => (await import('./commands/solve')).addSolve,
  fmt: async () => (await import('./commands/fmt')).addFmt,
  export: async () => (await import('./commands/export')).addExport,
  systems: async () => (await import('./commands/systems')).addSystems,
  lsp: async () => (await import('./commands/lsp')).addLsp,
};

async function run(): Promise<void> {
  const program = new Command('ramus')
    .description('Write and check propositional proofs.')
    .version(version)
    .showSuggestionAfterError()
    .exitOverride();
  const wanted = process.argv[2];
  for (const load of Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS))
    (await load())(program);
  await program.parseAsync(process.argv);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.couldNotRun;
    return;
  }
  const isExpected =
    error instanceof CommandError || error instanceof LimitError || error instanceof Fault;
  const detail =
    error instanceof Error
      ? process.env.RAMUS_DEBUG
        ? error.stack
        : error.message
      : String(error);
  process.stderr.write(
    `ramus: ${isExpected ? '' : 'internal error (set RAMUS_DEBUG=1 for a trace): '}${detail}\n`,
  );
  process.exitCode = EXIT.couldNotRun;
}

// A reader that stops early, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  error.code === 'EPIPE' ? process.exit() : fail(error),
);
run().catch(fail);
