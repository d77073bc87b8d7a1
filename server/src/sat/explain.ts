/** Verdicts on SAT solvers' proofs, in words. */
import type { Cause, Literals, SatVerdict } from './checkers/checker';
import type { ReadProof } from './formats/proof-reader';

const MAX_SHOWN = 20;

const list = (literals: Literals) =>
  literals.slice(0, MAX_SHOWN).join(' ') + (literals.length > MAX_SHOWN ? ' …' : '');

const show = (clause: Literals) =>
  clause.length === 0 ? 'the empty clause' : `the clause \`${list(clause)} 0\``;

function describeCause(cause: Cause): string {
  const notImplied = 'it does not follow by unit propagation';
  switch (cause.kind) {
    case 'not-implied':
      return notImplied;
    case 'not-redundant':
      return cause.witness.length === 1
        ? `${notImplied}, and is not RAT on ${cause.witness[0]}: its resolvent with ${show(cause.obstacle)} does not follow`
        : `${notImplied}, and is not PR: what the witness \`${list(cause.witness)}\` leaves of ${show(cause.obstacle)} does not follow`;
    case 'inconsistent-witness':
      return `its witness holds both ${cause.variable} and -${cause.variable}`;
    case 'bad-id':
      return 'its number must be positive, and not that of another clause';
    case 'unknown-hint':
      return `hint ${cause.hint} names a clause that is deleted or was never added`;
    case 'hint-not-unit':
      return `hint ${cause.hint} is not a unit, since \`${list(cause.open)}\` are not false`;
    case 'hints-run-out':
      return 'its hints end without a conflict';
    case 'no-rat-hints':
      return `it has no RAT hints for clause ${cause.candidate}, which holds ${-cause.pivot}`;
    case 'rat-hints-run-out':
      return `its RAT hints for clause ${cause.candidate} end without a conflict`;
  }
}

export function formatName({ format, checker }: ReadProof): string {
  if (format.hasHints) return 'LRAT';
  return checker.tally.witnesses > 0 ? 'DPR' : 'DRAT';
}

/** A sentence on why the proof is not a refutation, or nothing if it is one. */
export function whyNotVerified(proof: ReadProof, verdict: SatVerdict): string | undefined {
  if (verdict.kind === 'verified') return undefined;
  if (verdict.kind === 'refused') {
    const { step, id, clause, cause } = verdict;
    const line = proof.lineOf(step);
    const place = `Step ${step}${line === undefined ? '' : ` (line ${line})`}`;
    const number = id === undefined ? '' : ` as number ${id}`;
    return `${place} adds ${show(clause)}${number}, but ${describeCause(cause)}.`;
  }
  const { steps } = proof.checker.tally;
  if (proof.readError)
    return `The proof cannot be read${steps > 0 ? ` past step ${steps}` : ''}: ${proof.readError}.`;
  const lack = proof.format.hasHints ? 'the empty clause' : 'a conflict by unit propagation';
  if (steps === 0) return 'The proof has no steps, and the formula is not refuted without any.';
  return `The proof ends after step ${steps} without ${lack}.`;
}
