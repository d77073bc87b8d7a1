/** `ramus check F.cnf PROOF`. */
import { grouped } from '../../core/budget';
import { clauseCount } from '../../sat/cnf';
import { formatName, whyNotVerified } from '../../sat/explain';
import { counted } from '../../semantics/describe';
import { CommandError, EXIT } from '../failure';
import { STANDARD_INPUT } from '../files';
import { printJson } from '../terminal';
import { checkProofFile, readFormula } from './proof-file';

async function reportOn(cnfPath: string, proofPath: string, forward?: boolean) {
  if (cnfPath === STANDARD_INPUT && proofPath === STANDARD_INPUT)
    throw new CommandError('the formula and the proof cannot both come from standard input');
  const formula = await readFormula(cnfPath);
  const mode = forward ? 'forward' : 'backward';
  const { proof, verdict } = await checkProofFile(formula.cnf, proofPath, mode);
  const { tally } = proof.checker;
  const warnings = [...formula.warnings];
  const deletions = counted(tally.unmatchedDeletions, 'deletion');
  if (tally.unmatchedDeletions > 0)
    warnings.push(`Ignored ${deletions} of a clause that is not there.`);
  const unread = `The formula is refuted, but the rest of the proof cannot be read: ${proof.readError}.`;
  if (proof.readError && verdict.kind === 'verified') warnings.push(unread);
  const refused = verdict.kind === 'refused' ? verdict : undefined;
  return {
    formula: cnfPath,
    proof: proofPath,
    format: formatName(proof),
    binary: proof.format.isBinary,
    direction: proof.format.hasHints ? 'forward' : mode,
    verified: verdict.kind === 'verified',
    reason: whyNotVerified(proof, verdict),
    step: refused?.step,
    line: refused && proof.lineOf(refused.step),
    clauses: clauseCount(formula.cnf),
    lemmas: tally.lemmas,
    checked: tally.checked,
    redundant: tally.redundant,
    ignoredDeletions: tally.ignoredDeletions,
    warnings,
  };
}

function render(report: Awaited<ReturnType<typeof reportOn>>): string {
  const { clauses, lemmas, checked, redundant, ignoredDeletions, format, reason } = report;
  const property = format === 'DPR' ? 'PR' : 'RAT';
  const comments = [
    ...report.warnings.map((warning) => `warning: ${warning}`),
    `${counted(clauses, 'clause')}; ${counted(lemmas, 'lemma')} read as ${report.binary ? 'binary' : 'text'} ${format}`,
    `${grouped(checked)} checked ${report.direction}` +
      (redundant > 0 ? `, ${grouped(redundant)} of them by ${property}` : ''),
    ignoredDeletions > 0 &&
      `ignored ${counted(ignoredDeletions, 'deletion')} of a unit clause; --forward honours them`,
    reason && `error: ${reason}`,
  ];
  const lines = comments.filter(Boolean).map((comment) => `c ${comment}\n`);
  return `${lines.join('')}s ${report.verified ? '' : 'NOT '}VERIFIED\n`;
}

/** Prints the verdict and sets the exit code. Throws if the job cannot be done. */
export async function checkSolverProof(
  cnfPath: string,
  proofPath: string,
  flags: { readonly forward?: boolean; readonly json?: boolean },
): Promise<void> {
  const print = (text: string, data: object) =>
    flags.json ? printJson(data) : process.stdout.write(text);
  try {
    const report = await reportOn(cnfPath, proofPath, flags.forward);
    print(render(report), report);
    process.exitCode = report.verified ? EXIT.success : EXIT.refused;
  } catch (error) {
    const reason = error instanceof Error ? error.message : undefined;
    print('s NOT VERIFIED\n', { formula: cnfPath, proof: proofPath, verified: false, reason });
    throw error;
  }
}
