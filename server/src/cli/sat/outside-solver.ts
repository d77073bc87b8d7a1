/** Runs an installed SAT solver, whose answer is never trusted. */
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { variablesIn, type Cnf } from '../../sat/cnf';
import { whyNotVerified } from '../../sat/explain';
import { writeDimacs } from '../../sat/formats/dimacs';
import { coreRefutation, weakestSystemFor, type Solution } from '../../systems/clauses/refutation';
import { CommandError } from '../failure';
import { reasonFor } from '../files';
import { checkProofFile } from './proof-file';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Solvers size their tables by the highest variable, so they get the variables 1 to n. */
function densely(cnf: Cnf): { dense: Cnf; restore: (literal: number) => number } {
  const variables = variablesIn(cnf);
  const numbers = new Map(variables.map((variable, index) => [variable, index + 1]));
  const literals = cnf.literals.map(
    (literal) => Math.sign(literal) * numbers.get(Math.abs(literal))!,
  );
  const gap = (variables.at(-1) ?? 0) - variables.length;
  const restore = (literal: number) =>
    Math.sign(literal) * (variables[Math.abs(literal) - 1] ?? Math.abs(literal) + gap);
  return { dense: { ...cnf, literals }, restore };
}

/** Returns what it prints. A signal meant for this process ends the solver, and is an error. */
async function run(solver: string, args: string[]): Promise<string> {
  const child = spawn(solver, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const output: string[] = [];
  child.stdout.setEncoding('utf8').on('data', (text: string) => output.push(text));
  const stop = () => child.kill();
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new CommandError(
      `cannot run ${solver}: ${isAbsent ? 'it is not installed' : reasonFor(error)}`,
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
  if (child.signalCode) throw new CommandError(`${solver} was stopped by ${child.signalCode}`);
  return output.join('');
}

/** Runs `SOLVER F.cnf PROOF`. A refutation has been checked; a model is the caller's to evaluate. */
export async function solveOutside(
  solver: string,
  cnf: Cnf,
  wantsProof: boolean,
): Promise<Solution> {
  const { dense, restore } = densely(cnf);
  const folder = mkdtempSync(join(tmpdir(), 'ramus-'));
  try {
    const [cnfPath, proofPath] = [join(folder, 'formula.cnf'), join(folder, 'proof.drat')];
    writeFileSync(cnfPath, writeDimacs(dense));
    const output = await run(solver, [cnfPath, proofPath]);
    if (/^s SATISFIABLE/m.test(output)) {
      const values = (output.match(/^v .*/gm) ?? []).join(' ').split(/\s+/).map(Number);
      return { kind: 'satisfiable', model: new Set(values.filter((n) => n > 0).map(restore)) };
    }
    if (!/^s UNSATISFIABLE/m.test(output)) throw new CommandError(`${solver} gave no answer`);
    const doubt = `${solver} says that the formula is unsatisfiable, but`;
    if (!existsSync(proofPath)) throw new CommandError(`${doubt} wrote no proof`);
    const mode = wantsProof ? 'trim' : 'backward';
    const { proof, verdict, core } = await checkProofFile(dense, proofPath, mode);
    const reason = whyNotVerified(proof, verdict);
    if (reason) throw new CommandError(`${doubt} its proof is wrong. ${reason}`);
    const lemmas = core.map((lemma) => ({
      ...lemma,
      literals: lemma.literals.map(restore),
      witness: lemma.witness.map(restore),
    }));
    const system = weakestSystemFor(lemmas) === 'DPR' ? 'DPR' : 'DRAT';
    return { kind: 'unsatisfiable', refutation: () => coreRefutation(cnf, lemmas, system) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
