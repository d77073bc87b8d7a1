import type { Command } from 'commander';
import { runToEnd } from '../../core/budget';
import { translateDocument } from '../../service/transform/translate';
import { printTransformed, withExpansionFlags, type ExpansionFlags } from '../expansion';
import { translateSolverProof } from '../sat/translate';

interface TranslateFlags extends ExpansionFlags {
  readonly to: string;
}

async function translate(path: string, proof: string | undefined, flags: TranslateFlags) {
  const { to, maxSteps } = flags;
  if (proof !== undefined) process.stdout.write(await translateSolverProof(path, proof, to));
  else
    printTransformed(path, flags, (each) => runToEnd(translateDocument(each, to, maxSteps)).text);
}

export function addTranslate(program: Command): void {
  withExpansionFlags(program.command('translate'))
    .description('print the same theorems, proved in another system')
    .argument('<file>', 'a .ramus file, - for standard input, or a DIMACS formula')
    .argument('[proof]', "a SAT solver's proof of that formula")
    .requiredOption('--to <system>', 'the system, with any options: "LK with cut-free"')
    .action(translate);
}
