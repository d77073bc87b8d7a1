import { statSync } from 'node:fs';

const SOLVER_FILE = /\.(cnf|dimacs|drat|drup|lrat|lrit|clrat|dpr|pr)(\.\w+)?$/i;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether the arguments are a DIMACS formula and a SAT solver's proof, and not Ramus files. */
export function isFormulaAndProof(paths: readonly string[]): boolean {
  if (paths.length !== 2 || paths.some((path) => path.endsWith('.ramus'))) return false;
  return paths.some((path) => SOLVER_FILE.test(path)) || !paths.some(isFolder);
}
