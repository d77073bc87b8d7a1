import { clauseAt, clauseCount, type Cnf } from '../cnf';
import type { Numbering } from '../numbering';

export interface IndexedClause {
  /** Its place among the inputs and lemmas of a `ResolutionLog`. */
  readonly index: number;
  /** Codes of a `Numbering`, each once. */
  readonly literals: readonly number[];
}

/** The clauses that are not tautologies. */
export function* inputsOf(cnf: Cnf, numbering: Numbering): Generator<IndexedClause> {
  for (let index = 0; index < clauseCount(cnf); index++) {
    const written = clauseAt(cnf, index);
    const set = new Set(written);
    if (written.some((literal) => set.has(-literal))) continue;
    yield { index, literals: Array.from(set, (literal) => numbering.encode(literal)) };
  }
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
