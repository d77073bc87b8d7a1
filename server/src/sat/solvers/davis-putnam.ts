/** The Davis–Putnam procedure with subsumption (Reckhow 4.2.4.1). Its refutations are regular. */
import type { Budget, Work } from '../../core/budget';
import type { Cnf } from '../cnf';
import { satisfiedBy, type SolverAnswer } from './answer';
import { loadInputs, resolvent, type IndexedClause } from './inputs';

/** What holding a clause costs, so that the budget bounds memory too. */
const CLAUSE_COST = 200;

interface HashedClause extends IndexedClause {
  /** A bit for each literal, which rules out most subsumptions at once. */
  readonly signature: number;
}

const signatureOf = (literals: readonly number[]) =>
  literals.reduce((bits, literal) => bits | (1 << (literal % 30)), 0);

/** A set of non-empty clauses, none of which is a subset of another. */
class Antichain {
  /** By literal. */
  readonly occurrences: Set<HashedClause>[];
  /** By literal too, but each clause is listed under just one of its literals. */
  private readonly filed: Set<HashedClause>[];

  constructor(
    literalLimit: number,
    private readonly budget: Pick<Budget, 'spend'>,
  ) {
    this.occurrences = Array.from({ length: literalLimit }, () => new Set());
    this.filed = Array.from({ length: literalLimit }, () => new Set());
  }

  /** Adds a clause that no member subsumes, and deletes those that it subsumes. `log` gives its index. */
  add(literals: readonly number[], log: () => number): void {
    const { occurrences, filed, budget } = this;
    const signature = signatureOf(literals);
    const members = new Set(literals);
    const sharedWith = (other: HashedClause) => {
      budget.spend(other.literals.length);
      return other.literals.reduce((count, literal) => count + Number(members.has(literal)), 0);
    };
    for (const literal of literals) {
      budget.spend(1 + filed[literal].size);
      for (const other of filed[literal])
        if (!(other.signature & ~signature) && sharedWith(other) === other.literals.length) return;
    }
    const rarest = literals.reduce((a, b) => (occurrences[b].size < occurrences[a].size ? b : a));
    budget.spend(CLAUSE_COST + 10 * literals.length + occurrences[rarest].size);
    for (const other of occurrences[rarest])
      if (!(signature & ~other.signature) && sharedWith(other) === literals.length)
        this.delete(other);
    const entry = { index: log(), literals, signature };
    for (const literal of literals) occurrences[literal].add(entry);
    filed[rarest].add(entry);
  }

  /** Removes and returns the clauses with this literal. */
  take(literal: number): HashedClause[] {
    const entries = [...this.occurrences[literal]];
    for (const entry of entries) this.delete(entry);
    return entries;
  }

  private delete(entry: HashedClause): void {
    for (const literal of entry.literals) {
      this.occurrences[literal].delete(entry);
      this.filed[literal].delete(entry);
    }
  }
}

/** Removes from `atoms` one whose elimination shrinks the set, or else grows it least. */
function takeAtom(
  atoms: number[],
  { occurrences }: Antichain,
  budget: Pick<Budget, 'spend'>,
): number {
  let best = atoms.length - 1;
  for (let i = best, least = Infinity; i >= 0 && least >= 0; i--) {
    const [positive, negative] = [occurrences[atoms[i]].size, occurrences[atoms[i] ^ 1].size];
    const growth = positive * negative - positive - negative;
    if (positive + negative === 0) [best, least] = [i, -1];
    else if (growth < least) [best, least] = [i, growth];
    budget.spend();
  }
  return atoms.splice(best, 1)[0];
}

/** `order` lists all the variables, to be eliminated first to last. The refutation is then ordered. */
export function* solveByDavisPutnam(
  cnf: Cnf,
  budget: Pick<Budget, 'spend'>,
  order?: readonly number[],
): Work<SolverAnswer> {
  const { numbering, inputs, empty, log } = loadInputs(cnf);
  if (empty) return log.refutation([empty.index]);
  const clauses = new Antichain(numbering.limit, budget);
  for (const { index, literals } of inputs) clauses.add(literals, () => index);

  const atoms =
    order?.map((variable) => numbering.encode(variable)).reverse() ??
    Array.from({ length: numbering.limit / 2 - 1 }, (_, i) => 2 * i + 2);
  const eliminated: { atom: number; positive: readonly IndexedClause[] }[] = [];
  while (atoms.length > 0) {
    const atom = order ? atoms.pop()! : takeAtom(atoms, clauses, budget);
    const [positive, negative] = [clauses.take(atom), clauses.take(atom ^ 1)];
    eliminated.push({ atom, positive });
    for (const a of positive) {
      for (const b of negative) {
        budget.spend(2 * (a.literals.length + b.literals.length));
        const literals = resolvent(a, b, atom);
        if (!literals) continue;
        if (literals.length === 0) return log.refutation([a.index, b.index]);
        clauses.add(literals, () => log.add(literals, [a.index, b.index]));
      }
      yield;
    }
  }

  // The atoms get values in reverse order. One is true only if a clause is not satisfied without it.
  const holding = new Set<number>();
  for (const { atom, positive } of eliminated.reverse()) {
    const isNeeded = positive.some(({ literals }) => !literals.some((l) => holding.has(l)));
    holding.add(isNeeded ? atom : atom ^ 1);
  }
  return satisfiedBy(holding, numbering);
}
