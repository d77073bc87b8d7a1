import type { Command } from 'commander';
import { runToEnd } from '../../core/budget';
import { translateDocument } from '../../service/transform/translate';
import { printTransformed, withExpansionFlags, type ExpansionFlags } from '../expansion';
import { EXIT } from '../failure';
import { NotVerifiedError, translateSolverProof } from '../sat/translate';

interface TranslateFlags extends ExpansionFlags {
  readonly to: string;
}

async function printSolverProof(cnf: string, proof: string, { to }: TranslateFlags): Promise<void> {
  try {
    process.stdout.write(await translateSolverProof(cnf, proof, to));
  } catch (error) {
    if (!(error instanceof NotVerifiedError)) throw error;
    process.stderr.write(`ramus: ${error.message}\n`);
    process.exitCode = EXIT.refused;
  }
}

function translateFile(path: string, flags: TranslateFlags): void {
  const { to, maxSteps } = flags;
  printTransformed(path, flags, (each) => runToEnd(translateDocument(each, to, maxSteps)).text);
}

export function addTranslate(program: Command): void {
  withExpansionFlags(program.command('translate'))
    .description('print the same theorems, proved in another system')
    .argument('<file>', 'a .ramus file, - for standard input, or a DIMACS formula')
    .argument('[proof]', "a SAT solver's proof of that formula")
    .requiredOption('--to <system>', 'the system, with any options: "LK with cut-free"')
    .action((path: string, proof: string | undefined, flags: TranslateFlags) =>
      proof === undefined ? translateFile(path, flags) : printSolverProof(path, proof, flags),
    );
}
