/** Running a checker over a SAT solver's proof in a file. */
import { FormatError } from '../../sat/ascii';
import { ProofReader, type ProofFormat, type ReadProof } from '../../sat/formats/proof-reader';
import { clauseCount, type Cnf } from '../../sat/cnf';
import { BackwardChecker, type CoreLemma } from '../../sat/checkers/backward';
import type { Checking, Verdict } from '../../sat/checkers/checker';
import { ForwardChecker } from '../../sat/checkers/forward';
import { LratChecker } from '../../sat/checkers/lrat';
import { ChunkedFile } from './chunks';
import { CommandError } from '../failure';
import { startProgress, type Progress } from './progress';

export interface CheckedProof {
  readonly proof: ReadProof;
  readonly verdict: Verdict;
  /** In the mode `trim`, and if the verdict is `verified`. */
  readonly core: readonly CoreLemma[];
}

/** For proofs without hints. `trim` is `backward` with a result, which it also gets from LRAT. */
export type Mode = 'forward' | 'backward' | 'trim';

/** Room for clauses is reserved by these guesses. It costs memory only as it is used. */
const ASSUMED_PIPE_BYTES = 2 ** 24;
const ASSUMED_COMPRESSION = 5;
const MAX_RESERVED_INTEGERS = 2 ** 27;

async function feed(
  file: ChunkedFile,
  reader: ProofReader,
  progress: Progress,
): Promise<ReadProof> {
  try {
    for await (const chunk of file.chunks()) {
      reader.feed(chunk);
      if (reader.isDone) break;
      if (file.size) progress.show('reading ', file.bytesRead / file.size);
    }
    return reader.finish();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { ...reader.finish(), flaw: error.message };
  }
}

async function run(
  cnf: Cnf,
  file: ChunkedFile,
  mode: Mode,
  readsWitnesses: boolean,
  progress: Progress,
): Promise<CheckedProof> {
  let backward: BackwardChecker | undefined;
  const checkerFor = ({ hasHints, isBinary }: ProofFormat) => {
    const bytes = (file.size ?? ASSUMED_PIPE_BYTES) * (file.isCompressed ? ASSUMED_COMPRESSION : 1);
    const options = {
      readsWitnesses: readsWitnesses && !hasHints,
      expectedLength: Math.min(isBinary ? bytes : Math.ceil(bytes / 2), MAX_RESERVED_INTEGERS),
    };
    if (mode === 'trim' || (mode === 'backward' && !hasHints))
      backward = new BackwardChecker(cnf, options);
    if (hasHints) return new LratChecker(cnf, backward);
    return backward ?? new ForwardChecker(cnf, options);
  };
  const proof = await feed(file, new ProofReader(clauseCount(cnf), checkerFor), progress);
  const complete = (checking: Checking) => {
    for (;;) {
      const next = checking.next();
      if (next.done) return next.value;
      progress.show('checking', next.value);
    }
  };
  const core: CoreLemma[] = [];
  if (mode !== 'trim') return { proof, verdict: complete(proof.checker.finish()), core };
  if (!proof.format.hasHints) return { proof, verdict: complete(backward!.finish(core)), core };
  const verdict = complete(proof.checker.finish());
  if (verdict.kind === 'verified' && complete(backward!.finish(core)).kind !== 'verified') {
    throw new CommandError(
      'the proof is right, but cannot be trimmed: a RAT step of it relies on the deletion of a unit',
    );
  }
  return { proof, verdict, core };
}

export async function checkProofFile(cnf: Cnf, path: string, mode: Mode): Promise<CheckedProof> {
  const progress = await startProgress();
  try {
    const file = new ChunkedFile(path);
    const asDpr = await run(cnf, file, mode, true, progress);
    const isAmbiguous = asDpr.proof.checker.tally.witnesses > 0 && file.size !== undefined;
    if (asDpr.verdict.kind === 'verified' || !isAmbiguous) return asDpr;
    // `1 1 2 0` is a unit with a witness in DPR, but a clause with a repeated literal in DRAT.
    const asDrat = await run(cnf, new ChunkedFile(path), mode, false, progress);
    return asDrat.verdict.kind === 'verified' ? asDrat : asDpr;
  } finally {
    progress.stop();
  }
}
