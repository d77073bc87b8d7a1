/** Reads a formula and checks a SAT solver's proof, from files that the user named, and writes a refutation. */
import { LimitError } from '../../core/budget';
import { checkText } from '../../elaborate/document';
import type { CheckOptions } from '../../elaborate/host';
import { writeFile } from '../../render/write-proof';
import type { Cnf } from '../../sat/cnf';
import { FormatError } from '../../sat/formats/bytes';
import type { Dimacs } from '../../sat/formats/dimacs';
import { readDimacs, verifyProof, type CheckingMode, type ShowProgress } from '../../sat/verify';
import type { Refutation } from '../../systems/clauses/refutation';
import { CommandError } from '../failure';
import { ChunkedFile } from './chunks';

/** Work that ends sooner shows no progress bar. */
const DELAY_MS = 300;

/** Shows a bar on standard error while the work runs, if that is a terminal. */
async function withProgress<T>(work: (show: ShowProgress) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    format: 'c {activity} [{bar}] {percentage}%',
    barsize: 30,
    clearOnComplete: true,
    // Turning wrapping off would outlast a Ctrl-C, and this cuts long lines instead.
    linewrap: true,
  });
  const started = Date.now();
  return work((activity, share) => {
    if (bar.isActive) bar.update(share, { activity });
    else if (Date.now() - started > DELAY_MS) bar.start(1, share, { activity });
  }).finally(() => bar.stop());
}

export async function readFormula(path: string): Promise<Dimacs> {
  try {
    return await readDimacs(new ChunkedFile(path));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new CommandError(`cannot read ${path}: ${error.message}`);
  }
}

export async function checkProofFile(cnf: Cnf, path: string, mode: CheckingMode) {
  const open = () => new ChunkedFile(path);
  const { proof, verdict, core } = await withProgress((show) => verifyProof(cnf, open, mode, show));
  if (mode === 'trim' && verdict.kind === 'verified' && !core) {
    throw new CommandError(
      'the proof is right, but cannot be trimmed: a RAT step of it relies on the deletion of a unit',
    );
  }
  return { proof, verdict, core: core ?? [] };
}

/** A `.ramus` file that stands alone. The text is parsed and checked before it is returned. */
export function refutationText(
  { system, claim, items }: Refutation,
  comment: string,
  budgets?: CheckOptions['budgets'],
): string {
  const theorems = [{ name: 'unsatisfiable', claim, items }];
  const text = writeFile({ comment: [comment], system, theorems });
  const { file, diagnostics } = checkText('refutation.ramus', text, { budgets, isOneOff: true });
  if (file.theorems[0]?.status === 'proved') return text;
  const limit = diagnostics.find(({ code }) => code === 'limit');
  if (limit) throw new LimitError(`the refutation is too large to check. ${limit.message}`);
  throw new Error(`the refutation does not check: ${diagnostics[0]?.message}`);
}
