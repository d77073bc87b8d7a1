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
export class Redundancy {
  /** By literal: the clauses that hold it. It is built on first use, since most proofs need none. */
  private occurrences: (number[] | undefined)[] | undefined;
  private rest = new Int32Array(16);

  /** A witness is tested against the clauses that are `relevant`. */
  constructor(
    private readonly store: ClauseStore,
    private readonly isRelevant: (clause: number) => boolean,
  ) {}

  /** Must be called for each clause when it becomes relevant. */
  add(clause: number): void {
    const { occurrences, store } = this;
    if (!occurrences) return;
    while (occurrences.length < store.numbering.limit) occurrences.push(undefined);
    for (const literal of store.literalsOf(clause)) (occurrences[literal] ??= []).push(clause);
  }

  /** Must be called when clauses have moved. */
  reset(): void {
    this.occurrences = undefined;
  }

  /**
   * Says why the witness fails, if it does. It holds a literal of C, and the caller has assumed C
   * false. If the check `isExhaustive`, it covers the clauses that become relevant while it runs.
   */
  check(witness: ReadonlySet<number>, test: ImplicationTest, isExhaustive = false) {
    const literals = [...witness];
    const clash = literals.find((literal) => witness.has(literal ^ 1));
    if (clash !== undefined) {
      const variable = this.store.numbering.decode(clash & ~1);
      return { kind: 'inconsistent-witness', variable } satisfies Cause;
    }
    const tested = new Set<number>();
    for (let before = -1; tested.size > before;) {
      before = isExhaustive ? tested.size : Infinity;
      for (const clause of literals.flatMap((literal) => this.holding(literal ^ 1))) {
        if (tested.has(clause)) continue;
        tested.add(clause);
        const cause = this.checkClause(clause, witness, test);
        if (cause) return cause;
      }
    }
    return undefined;
  }

  private checkClause(clause: number, witness: ReadonlySet<number>, test: ImplicationTest) {
    const { items } = this.store;
    const end = this.store.endOf(clause);
    const rest = (this.rest = withRoom(this.rest, end - clause));
    let size = 0;
    for (let at = clause; at < end; at++) {
      if (witness.has(items[at])) return undefined;
      if (!witness.has(items[at] ^ 1)) rest[size++] = items[at];
    }
    return test(clause, rest, size);
  }

  private holding(literal: number): readonly number[] {
    if (!this.occurrences) {
      this.occurrences = [];
      this.store.forEach((clause) => this.isRelevant(clause) && this.add(clause));
    }
    const list = this.occurrences[literal];
    return list ? (this.occurrences[literal] = list.filter(this.isRelevant)) : [];
  }
}
