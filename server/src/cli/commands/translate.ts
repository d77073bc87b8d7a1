import { basename } from 'node:path';
import type { Command } from 'commander';
import { runToEnd } from '../../core/budget';
import { formatName, whyNotVerified } from '../../sat/explain';
import { translateDocument } from '../../service/transform/translate';
import { CORE_SYSTEMS, coreRefutation, weakestSystemFor } from '../../systems/clauses/refutation';
import { printTransformed, withExpansionFlags, type ExpansionFlags } from '../expansion';
import { CommandError, EXIT } from '../failure';
import { checkProofFile, readFormula, refutationText } from '../sat/proof-file';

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

/** The trimmed proof as a checked `.ramus` file. Warnings go to standard error. */
export async function translateSolverProof(cnfPath: string, proofPath: string, target: string) {
  const system = CORE_SYSTEMS.find((name) => name.toLowerCase() === target.trim().toLowerCase());
  if (!system) {
    throw new CommandError(
      `a SAT solver's proof cannot be translated to ${target}: choose ${CORE_SYSTEMS.join(', ')}`,
    );
  }
  const { cnf, warnings } = await readFormula(cnfPath);
  for (const warning of warnings) process.stderr.write(`ramus: warning: ${cnfPath}: ${warning}\n`);
  const { proof, verdict, core } = await checkProofFile(cnf, proofPath, 'trim');
  const reason = whyNotVerified(proof, verdict);
  if (reason) {
    const error = new CommandError(`${proofPath} does not refute ${cnfPath}. ${reason}`);
    throw Object.assign(error, { exitCode: EXIT.refused });
  }
  const needed = weakestSystemFor(core);
  if (CORE_SYSTEMS.indexOf(needed) > CORE_SYSTEMS.indexOf(system))
    throw new CommandError(`${proofPath} has steps that ${system} lacks: use --to ${needed}`);
  return refutationText(
    coreRefutation(cnf, core, system),
    `A refutation of ${basename(cnfPath)}, trimmed from the ${formatName(proof)} proof ${basename(proofPath)}.`,
  );
}
