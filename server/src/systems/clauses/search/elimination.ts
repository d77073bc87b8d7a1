/** Davis and Putnam's elimination of variables in the file's order, which gives ordered resolution. */
import type { Budget, Work } from '../../../core/budget';
import { isWithin } from '../../../core/rules/clause';
import type { Derivation, Problem } from './problem';

interface Derived {
  /** Twice the rank of a variable, plus the value that it denies; in increasing order. */
  readonly atoms: readonly number[];
  readonly derivation: Derivation;
}

/** Undefined if the sources are satisfiable. */
export function* eliminate(problem: Problem, budget: Budget): Work<Derivation | undefined> {
  const { variables, sources, stated } = problem;
  const byRank = stated.context.order.sort(
    variables.map(({ name }, variable) => ({ name, variable })),
  );
  const ranks = new Map(byRank.map(({ variable }, rank) => [variable, rank]));
  // By first atom, so that each clause waits for the first of its variables.
  const buckets = Array.from({ length: 2 * byRank.length }, (): Derived[] => []);
  let refutation: Derivation | undefined;
  const file = (members: ReadonlySet<number>, derivation: Derivation) => {
    const atoms = [...members].sort((a, b) => a - b);
    if (atoms.length === 0) return void (refutation ??= derivation);
    const isSubsumed = atoms.some((atom) => {
      budget.spend(1 + (buckets[atom].length >> 3));
      return buckets[atom].some((other) => isWithin(other.atoms, members));
    });
    if (!isSubsumed) buckets[atoms[0]].push({ atoms, derivation });
  };
  for (const [index, { atoms }] of sources.entries())
    file(new Set(atoms.map(({ variable, value }) => 2 * ranks.get(variable)! + value)), index);
  for (const [rank, { variable }] of byRank.entries()) {
    for (const positive of buckets[2 * rank]) {
      for (const negative of buckets[2 * rank + 1]) {
        if (refutation !== undefined) return refutation;
        const members = new Set([...positive.atoms.slice(1), ...negative.atoms.slice(1)]);
        budget.spend(1 + (members.size >> 2));
        if (![...members].some((atom) => members.has(atom ^ 1)))
          file(members, { variable, parts: [positive.derivation, negative.derivation] });
      }
      yield;
    }
  }
  return refutation;
}
