/** Cook's Method I with his two selection strategies, after the program in Reckhow 4.2.4.1. */
import type { Budget } from '../../core/budget';
import type { Cnf } from '../cnf';
import { satisfiedBy, type SolverAnswer } from './answer';
import { loadInputs, resolvent, type IndexedClause } from './inputs';

interface CountedClause extends IndexedClause {
  /** How many of its literals are on the stack, and how many are not contradicted by it. */
  holding: number;
  unrefuted: number;
}

/** The program's set S of clauses, and its stack L of literals. */
class LiteralStack {
  readonly stack: number[] = [];
  private readonly clauses: CountedClause[] = [];
  private readonly occurrences: CountedClause[][];
  private readonly isOnStack: Uint8Array;

  constructor(
    literalLimit: number,
    private readonly budget: Budget,
  ) {
    this.occurrences = Array.from({ length: literalLimit }, () => []);
    this.isOnStack = new Uint8Array(literalLimit);
  }

  /** No literal of the clause may be on the stack. */
  add({ index, literals }: IndexedClause): void {
    const unrefuted = literals.filter((literal) => !this.isOnStack[literal ^ 1]).length;
    const entry = { index, literals, holding: 0, unrefuted };
    this.clauses.push(entry);
    for (const literal of literals) this.occurrences[literal].push(entry);
  }

  /** Returns the clauses that have become false. */
  push(literal: number): IndexedClause[] {
    this.stack.push(literal);
    this.count(literal, 1);
    return this.occurrences[literal ^ 1].filter(({ unrefuted }) => unrefuted === 0);
  }

  pop(): number {
    const literal = this.stack.pop()!;
    this.count(literal, -1);
    return literal;
  }

  /**
   * Among the shortest clauses that the stack leaves, the commoner literal of the commonest atom.
   * Returns nothing if it leaves none.
   */
  select(): number | undefined {
    let shortest: CountedClause[] = [];
    for (const entry of this.clauses) {
      if (entry.holding > 0 || entry.unrefuted > shortest[0]?.unrefuted) continue;
      if (entry.unrefuted < shortest[0]?.unrefuted) shortest = [];
      shortest.push(entry);
    }
    this.budget.spend(this.clauses.length);
    const counts = new Map<number, number>();
    const countOf = (literal: number) => counts.get(literal) ?? 0;
    for (const { literals } of shortest) {
      this.budget.spend(literals.length);
      for (const literal of literals)
        if (!this.isOnStack[literal ^ 1]) counts.set(literal, countOf(literal) + 1);
    }
    const margin = (a: number, b: number) =>
      countOf(a) + countOf(a ^ 1) - countOf(b) - countOf(b ^ 1) || countOf(a) - countOf(b);
    let best: number | undefined;
    for (const literal of counts.keys())
      if (best === undefined || margin(literal, best) > 0) best = literal;
    return best;
  }

  private count(literal: number, change: 1 | -1): void {
    const [satisfied, shortened] = [this.occurrences[literal], this.occurrences[literal ^ 1]];
    this.budget.spend(1 + satisfied.length + shortened.length);
    this.isOnStack[literal] += change;
    for (const entry of satisfied) entry.holding += change;
    for (const entry of shortened) entry.unrefuted -= change;
  }
}

/** The stack falsifies every literal of these clauses except the pivot, so they clash nowhere else. */
function shortestResolvent(
  first: IndexedClause[],
  second: IndexedClause[],
  pivot: number,
  budget: Budget,
) {
  let best: { literals: number[]; chain: number[] } | undefined;
  for (const a of first) {
    for (const b of second) {
      budget.spend(2 * (a.literals.length + b.literals.length));
      const literals = resolvent(a, b, pivot)!;
      if (!best || literals.length < best.literals.length)
        best = { literals, chain: [a.index, b.index] };
    }
  }
  return best;
}

export function solveByMethodOne(cnf: Cnf, budget: Budget): SolverAnswer {
  const { numbering, inputs, empty, log } = loadInputs(cnf);
  if (empty) return log.refutation([empty.index]);
  const state = new LiteralStack(numbering.limit, budget);
  for (const input of inputs) state.add(input);

  for (let selected; (selected = state.select()) !== undefined;) {
    let falsified = state.push(selected);
    while (falsified.length > 0) {
      const pivot = state.pop() ^ 1;
      const derived = shortestResolvent(falsified, state.push(pivot), pivot, budget);
      if (!derived) break;
      const { literals, chain } = derived;
      if (literals.length === 0) return log.refutation(chain);
      const clause = { index: log.add(literals, chain), literals };
      state.add(clause);
      const members = new Set(literals);
      while (!members.has(state.stack.at(-1)! ^ 1)) state.pop();
      falsified = [clause];
    }
  }
  return satisfiedBy(state.stack, numbering);
}
