import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { LimitError } from '../core/budget';
import { Fault } from '../notation/fault';
import { CommandError, EXIT } from './failure';

/** For each command, how to load the function that adds it to the program. */
export type Commands = Record<string, () => Promise<(program: Command) => void>>;

async function run(commands: Commands): Promise<void> {
  const program = new Command('ramus')
    .description('Write and check propositional proofs.')
    .version(version)
    .showSuggestionAfterError()
    .exitOverride();
  const wanted = process.argv[2];
  for (const load of Object.hasOwn(commands, wanted) ? [commands[wanted]] : Object.values(commands))
    (await load())(program);
  await program.parseAsync(process.argv);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.couldNotRun;
    return;
  }
  const isExpected = [CommandError, LimitError, Fault].some((kind) => error instanceof kind);
  const shown = process.env.RAMUS_DEBUG ? 'stack' : 'message';
  const detail = error instanceof Error ? error[shown] : String(error);
  process.stderr.write(
    `ramus: ${isExpected ? '' : 'internal error (set RAMUS_DEBUG=1 for a trace): '}${detail}\n`,
  );
  process.exitCode = error instanceof CommandError ? error.exitCode : EXIT.couldNotRun;
}

/** For a command that writes to `process.stdout`. A reader that stops early, such as `head`, is no error. */
export function watchOutput(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    error.code === 'EPIPE' ? process.exit() : fail(error),
  );
}

/** Runs the command that the process's arguments name. */
export function runProgram(commands: Commands): void {
  run(commands).catch(fail);
}
