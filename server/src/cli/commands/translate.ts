import { translateDocument } from '../../service/transform/translate';
import { runToEnd } from '../../core/budget';
import { TranslationError } from '../../translate/translation';
import { NotVerifiedError, translateSolverProof } from '../sat/translate';
import { CommandError, EXIT } from '../failure';
import { checkOptionsFrom, checkPath, withCheckFlags, type CheckFlags } from '../load';
import type { Register } from '../register';
import { expansionFailure, isFreeOfErrors, withStepLimit } from '../sound-file';

interface Flags extends CheckFlags {
  readonly to: string;
  readonly maxSteps?: number;
}

async function printSolverProof(cnf: string, proof: string, { to }: Flags): Promise<void> {
  try {
    process.stdout.write(await translateSolverProof(cnf, proof, to));
  } catch (error) {
    if (!(error instanceof NotVerifiedError)) throw error;
    process.stderr.write(`ramus: ${error.message}\n`);
    process.exitCode = EXIT.refused;
  }
}

function translateFile(path: string, flags: Flags): void {
  const options = checkOptionsFrom(flags);
  const checked = checkPath(path, options);
  if (!isFreeOfErrors(path, checked, options)) return;
  try {
    process.stdout.write(
      runToEnd(translateDocument(checked.document, flags.to, flags.maxSteps)).text,
    );
  } catch (error) {
    throw error instanceof TranslationError
      ? new CommandError(error.message)
      : expansionFailure(error);
  }
}

export const addTranslate: Register = (program) => {
  withStepLimit(withCheckFlags(program.command('translate')))
    .description('print the same theorems, proved in another system')
    .argument('<file>', 'a .ramus file, - for standard input, or a DIMACS formula')
    .argument('[proof]', "a SAT solver's proof of that formula")
    .requiredOption('--to <system>', 'the system, with any options: "LK with cut-free"')
    .action((path: string, proof: string | undefined, flags: Flags) =>
      proof === undefined ? translateFile(path, flags) : printSolverProof(path, proof, flags),
    );
};
