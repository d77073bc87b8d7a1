/** `ramus translate F.cnf PROOF --to DRAT`. */
import { basename } from 'node:path';
import { formatName, whyNotVerified } from '../../sat/explain';
import { CORE_SYSTEMS, coreRefutation, weakestSystemFor } from '../../systems/clauses/refutation';
import { CommandError, EXIT } from '../failure';
import { checkProofFile, readFormula, refutationText } from './proof-file';

/** The trimmed proof as a checked `.ramus` file. Warnings go to standard error. */
export async function translateSolverProof(
  cnfPath: string,
  proofPath: string,
  target: string,
): Promise<string> {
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
