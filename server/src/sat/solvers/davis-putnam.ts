/** The Davis–Putnam procedure with subsumption (Reckhow 4.2.4.1). Its refutations are regular. */
import type { Budget } from '../../core/budget';
import { clauseCount, type Cnf } from '../cnf';
import { Numbering } from '../numbering';
import { ResolutionLog, satisfiedBy, type Answer } from './answer';
import { inputsOf, resolvent, type Clause } from './inputs';

/** What holding a clause costs, so that the budget bounds memory too. */
const CLAUSE_COST = 200;

interface Entry extends Clause {
  /** A bit for each literal, which rules out most subsumptions at once. */
  readonly signature: number;
}

const signatureOf = (literals: readonly number[]) =>
  literals.reduce((bits, literal) => bits | (1 << (literal % 30)), 0);

/** A set of non-empty clauses, none of which is a subset of another. */
class Antichain {
  /** By literal. */
  readonly occurrences: Set<Entry>[];
  /** Each clause under just one of its literals. */
  private readonly filed: Set<Entry>[];

  constructor(
    literalLimit: number,
    private readonly budget: Budget,
  ) {
    this.occurrences = Array.from({ length: literalLimit }, () => new Set());
    this.filed = Array.from({ length: literalLimit }, () => new Set());
  }

  /** Unless a member subsumes it. `log` is then called for its index. */
  add(literals: readonly number[], log: () => number): void {
    const { occurrences, filed, budget } = this;
    const signature = signatureOf(literals);
    const members = new Set(literals);
    const sharedWith = (other: Entry) => {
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
  take(literal: number): Entry[] {
    const entries = [...this.occurrences[literal]];
    for (const entry of entries) this.delete(entry);
    return entries;
  }

  private delete(entry: Entry): void {
    for (const literal of entry.literals) {
      this.occurrences[literal].delete(entry);
      this.filed[literal].delete(entry);
    }
  }
}

/** Removes from `atoms` one whose elimination shrinks the set, or else grows it least. */
function takeAtom(atoms: number[], { occurrences }: Antichain, budget: Budget): number {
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

export function solveByDavisPutnam(cnf: Cnf, budget: Budget): Answer {
  const numbering = new Numbering();
  const inputs = [...inputsOf(cnf, numbering)];
  const log = new ResolutionLog(clauseCount(cnf));
  const empty = inputs.find(({ literals }) => literals.length === 0);
  if (empty) return log.conclude(log.add([], [empty.index]), numbering);
  const clauses = new Antichain(numbering.limit, budget);
  for (const { index, literals } of inputs) clauses.add(literals, () => index);

  const atoms = Array.from({ length: numbering.limit / 2 - 1 }, (_, i) => 2 * i + 2);
  const eliminated: { atom: number; positive: readonly Clause[] }[] = [];
  while (atoms.length > 0) {
    const atom = takeAtom(atoms, clauses, budget);
    const [positive, negative] = [clauses.take(atom), clauses.take(atom ^ 1)];
    eliminated.push({ atom, positive });
    for (const a of positive) {
      for (const b of negative) {
        budget.spend(2 * (a.literals.length + b.literals.length));
        const literals = resolvent(a, b, atom);
        if (!literals) continue;
        const record = () => log.add(literals, [a.index, b.index]);
        if (literals.length === 0) return log.conclude(record(), numbering);
        clauses.add(literals, record);
      }
    }
  }

  // Last eliminated first, an atom is true only if some clause needs it to be.
  const holding = new Set<number>();
  for (const { atom, positive } of eliminated.reverse()) {
    const isNeeded = positive.some(({ literals }) => !literals.some((l) => holding.has(l)));
    holding.add(isNeeded ? atom : atom ^ 1);
  }
  return satisfiedBy(holding, numbering);
}
