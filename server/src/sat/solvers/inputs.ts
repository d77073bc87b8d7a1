import { clauseCount, clausesOf, type Cnf } from '../cnf';
import { Numbering } from '../numbering';
import { ResolutionLog } from './answer';

export interface IndexedClause {
  /** Its place among the inputs and lemmas of a `ResolutionLog`. */
  readonly index: number;
  /** Codes of a `Numbering`, each once. */
  readonly literals: readonly number[];
}

/** What a resolution solver starts from: the clauses that are not tautologies, and an empty log. */
export function loadInputs(cnf: Cnf) {
  const numbering = new Numbering();
  const inputs = clausesOf(cnf).flatMap((written, index): IndexedClause[] => {
    const set = new Set(written);
    if (written.some((literal) => set.has(-literal))) return [];
    return [{ index, literals: Array.from(set, (literal) => numbering.encode(literal)) }];
  });
  const empty = inputs.find(({ literals }) => literals.length === 0);
  return { numbering, inputs, empty, log: new ResolutionLog(clauseCount(cnf), numbering) };
}

/** `a` holds the pivot and `b` its complement. Returns nothing if they also clash elsewhere. */
export function resolvent(a: IndexedClause, b: IndexedClause, pivot: number): number[] | undefined {
  const literals = new Set(a.literals);
  literals.delete(pivot);
  for (const literal of b.literals) {
    if (literals.has(literal ^ 1)) return undefined;
    if (literal !== (pivot ^ 1)) literals.add(literal);
  }
  return [...literals];
}
