import { withRoom } from '../int-list';
import type { ClauseStore } from '../propagation/clause-store';
import type { Cause } from './checker';

/** Says why the first `size` literals of `rest`, which come from `clause`, are not implied. */
type ImplicationTest = (clause: number, rest: Int32Array, size: number) => Cause | undefined;

/**
 * The PR condition, for all the checkers. RAT is the case in which the witness is the pivot alone.
 *
 * A clause C may be added if a consistent witness satisfies it and, once C is assumed false, each
 * clause that the witness shortens without satisfying it is implied in its shortened form. A model
 * that falsifies C then becomes a model of C too when the witness overwrites it.
 */
export class WitnessChecker {
  /** By literal: the clauses that hold it. It is built on first use, since most proofs need none. */
  private occurrences: (number[] | undefined)[] | undefined;
  /** By literal: 1 if the witness holds it. */
  private inWitness = new Uint8Array(16);
  private rest = new Int32Array(16);

  /** A witness is tested only against the clauses that `isRelevant` accepts. */
  constructor(
    private readonly store: ClauseStore,
    private readonly isRelevant: (clause: number) => boolean,
  ) {}

  /** Must be called for each clause when it becomes relevant. */
  add(clause: number): void {
    const { occurrences, store } = this;
    if (!occurrences) return;
    while (occurrences.length < store.numbering.limit) occurrences.push(undefined);
    for (let at = clause; at < store.endOf(clause); at++)
      (occurrences[store.items[at]] ??= []).push(clause);
  }

  /** Must be called when clauses have moved. */
  reset(): void {
    this.occurrences = undefined;
  }

  /**
   * Says why the witness fails, if it does. It holds a literal of C, and the caller has assumed C
   * false. If the check `isExhaustive`, it covers the clauses that become relevant while it runs.
   */
  check(
    witness: readonly number[],
    test: ImplicationTest,
    isExhaustive = false,
  ): Cause | undefined {
    const { numbering } = this.store;
    const inWitness = (this.inWitness = withRoom(this.inWitness, numbering.limit));
    for (const literal of witness) inWitness[literal] = 1;
    const clash = witness.find((literal) => inWitness[literal ^ 1]);
    const cause: Cause | undefined = clash
      ? { kind: 'inconsistent-witness', variable: numbering.decode(clash & ~1) }
      : this.checkClauses(witness, test, isExhaustive);
    for (const literal of witness) inWitness[literal] = 0;
    return cause;
  }

  private checkClauses(witness: readonly number[], test: ImplicationTest, isExhaustive: boolean) {
    // One pass over the clauses of one literal meets none of them twice.
    const tested = witness.length > 1 || isExhaustive ? new Set<number>() : undefined;
    for (let before = 0; ; before = tested.size) {
      const lists = witness.map((literal) => this.holding(literal ^ 1));
      for (const list of lists) {
        for (const clause of list) {
          if (tested?.has(clause)) continue;
          tested?.add(clause);
          const cause = this.checkClause(clause, test);
          if (cause) return cause;
        }
      }
      if (!isExhaustive || !tested || tested.size === before) return undefined;
    }
  }

  private checkClause(clause: number, test: ImplicationTest): Cause | undefined {
    const { store, inWitness } = this;
    const { items } = store;
    const end = store.endOf(clause);
    if (this.rest.length < end - clause) this.rest = withRoom(this.rest, end - clause);
    const { rest } = this;
    let size = 0;
    for (let at = clause; at < end; at++) {
      if (inWitness[items[at]]) return undefined;
      if (!inWitness[items[at] ^ 1]) rest[size++] = items[at];
    }
    return test(clause, rest, size);
  }

  /** The relevant clauses that hold the literal now. */
  private holding(literal: number): readonly number[] {
    if (!this.occurrences) {
      this.occurrences = [];
      this.store.forEach((clause) => this.isRelevant(clause) && this.add(clause));
    }
    const list = this.occurrences[literal] ?? [];
    if (list.every(this.isRelevant)) return list.slice();
    return (this.occurrences[literal] = list.filter(this.isRelevant)).slice();
  }
}
