import type { ClauseStore } from '../propagation/clause-store';

/** For each literal, the clauses that a RAT or PR step must answer for. */
export class Occurrences {
  /** Built on first use, since most proofs have no such step. */
  private lists: (number[] | undefined)[] | undefined;

  constructor(
    private readonly store: ClauseStore,
    private readonly counts: (clause: number) => boolean,
  ) {}

  /** Must be told of each clause when it begins to count. */
  add(clause: number): void {
    const { lists, store } = this;
    if (!lists) return;
    while (lists.length < store.numbering.limit) lists.push(undefined);
    for (const literal of store.literalsOf(clause)) (lists[literal] ??= []).push(clause);
  }

  /** For when clauses have moved. */
  reset(): void {
    this.lists = undefined;
  }

  of(literal: number): readonly number[] {
    if (!this.lists) {
      this.lists = [];
      this.store.forEach((clause) => this.counts(clause) && this.add(clause));
    }
    const list = this.lists[literal];
    return list ? (this.lists[literal] = list.filter(this.counts)) : [];
  }
}
