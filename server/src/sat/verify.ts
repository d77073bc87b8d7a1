/**
 * From the bytes of a DIMACS formula and of a SAT solver's proof to a verdict. `s VERIFIED` rests on
 * this file and on what it imports, so it imports no solver and nothing that words a verdict.
 */
import { BackwardChecker, type CoreLemma } from './checkers/backward';
import type { SatVerdict } from './checkers/checker';
import { ForwardChecker } from './checkers/forward';
import { LratChecker } from './checkers/lrat';
import { clauseCount, type Cnf } from './cnf';
import { FormatError } from './formats/bytes';
import { dimacsReader, type Dimacs } from './formats/dimacs';
import { ProofReader, type ProofFormat, type ReadProof } from './formats/proof-reader';

export interface ByteSource {
  /** It is known only if the source can be opened again. */
  readonly size: number | undefined;
  readonly bytesRead: number;
  /** It is known from the first chunk on. */
  readonly isCompressed: boolean;
  /** A chunk is valid until the next is asked for. Damaged data throws a `FormatError`. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** `trim` is `backward` and also gives the core. LRAT is checked forward in every mode. */
export type CheckingMode = 'forward' | 'backward' | 'trim';

/** `share` runs from 0 to 1 within each activity. */
export type ShowProgress = (activity: 'reading' | 'checking', share: number) => void;

export interface CheckedSatProof {
  readonly proof: ReadProof;
  readonly verdict: SatVerdict;
  /** The trimmed proof. A verified LRAT proof has none if its lemmas fail as DRAT. */
  readonly core: readonly CoreLemma[] | undefined;
}

/** Room for clauses is reserved by these guesses. It costs memory only as it is used. */
const ASSUMED_PIPE_BYTES = 2 ** 24;
const ASSUMED_COMPRESSION = 5;
const MAX_RESERVED_INTEGERS = 2 ** 27;

/** Throws a `FormatError`. */
export async function readDimacs(source: ByteSource): Promise<Dimacs> {
  const reader = dimacsReader();
  for await (const chunk of source.chunks()) reader.feed(chunk);
  return reader.finish();
}

async function readProof(source: ByteSource, reader: ProofReader, show: ShowProgress) {
  try {
    for await (const chunk of source.chunks()) {
      reader.feed(chunk);
      if (reader.isDone) break;
      if (source.size) show('reading', source.bytesRead / source.size);
    }
    return reader.finish();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { ...reader.finish(), readError: error.message };
  }
}

export async function verifyProof(
  cnf: Cnf,
  open: () => ByteSource,
  mode: CheckingMode,
  show: ShowProgress,
): Promise<CheckedSatProof> {
  const trims = mode === 'trim';
  const check = async (source: ByteSource, readsWitnesses: boolean): Promise<CheckedSatProof> => {
    let backward: BackwardChecker | undefined;
    const checkerFor = ({ hasHints, isBinary }: ProofFormat) => {
      const { size = ASSUMED_PIPE_BYTES, isCompressed } = source;
      const bytes = size * (isCompressed ? ASSUMED_COMPRESSION : 1);
      const options = {
        readsWitnesses: readsWitnesses && !hasHints,
        expectedLength: Math.min(isBinary ? bytes : Math.ceil(bytes / 2), MAX_RESERVED_INTEGERS),
        trims,
      };
      if (trims || (mode === 'backward' && !hasHints)) backward = new BackwardChecker(cnf, options);
      if (hasHints) return new LratChecker(cnf, backward);
      return backward ?? new ForwardChecker(cnf, options);
    };
    const proof = await readProof(source, new ProofReader(clauseCount(cnf), checkerFor), show);
    const showChecking = (share: number) => show('checking', share);
    const verdict = proof.checker.finish(showChecking);
    if (proof.format.hasHints && verdict.kind === 'verified') backward?.finish(showChecking);
    return { proof, verdict, core: backward?.core };
  };

  const source = open();
  const asDpr = await check(source, true);
  const isAmbiguous = asDpr.proof.checker.tally.witnesses > 0 && source.size !== undefined;
  if (asDpr.verdict.kind === 'verified' || !isAmbiguous) return asDpr;
  // `1 1 2 0` is a unit with a witness in DPR, but a clause with a repeated literal in DRAT.
  const asDrat = await check(open(), false);
  return asDrat.verdict.kind === 'verified' ? asDrat : asDpr;
}
