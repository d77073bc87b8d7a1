/** Unit propagation with two watched literals. Literal 2v is variable v, and 2v + 1 its negation. */

export interface Watched {
  /** Different, with no complementary pair. The first two are watched; the first is the one implied. */
  readonly literals: number[];
  isLive: boolean;
  /** Where the last search for a literal to watch stopped, so that a long clause is read once. */
  cursor: number;
}

export class Propagator<Clause extends Watched> {
  /** After `falsify` says yes: a clause that the supposition falsifies, unless it is contradictory. */
  conflict: Clause | undefined;
  /** The true literals: first those that the clauses imply alone, then those under suppositions. */
  readonly trail: number[] = [];
  private head = 0;
  private readonly truth: boolean[] = [];
  private readonly reasons: (Clause | undefined)[] = [];
  private readonly watches: Clause[][] = [];
  /** Those with fewer than two literals. */
  private short: Clause[] = [];
  private rootConflict: Clause | undefined;
  private isStale = false;

  /** Returns its positive literal. */
  newVariable(): number {
    this.reasons.push(undefined);
    this.watches.push([], []);
    return this.truth.push(false, false) - 2;
  }

  isTrue(literal: number): boolean {
    return this.truth[literal];
  }

  /** Of an assigned literal; undefined if it was supposed. */
  reasonOf(literal: number): Clause | undefined {
    return this.reasons[literal >> 1];
  }

  /** Clauses come and go only while nothing is supposed. */
  add(clause: Clause): void {
    const { literals } = clause;
    let open = 0;
    for (let i = 0; i < literals.length && open < 2; i++) {
      if (this.truth[literals[i] ^ 1]) continue;
      [literals[open], literals[i]] = [literals[i], literals[open]];
      open++;
    }
    if (literals.length < 2) this.short.push(clause);
    else for (const literal of [literals[0], literals[1]]) this.watches[literal].push(clause);
    if (open < 2) this.imply(clause);
  }

  remove(clause: Clause): void {
    const [first] = clause.literals;
    clause.isLive = false;
    if (clause !== this.rootConflict && !(this.truth[first] && this.reasonOf(first) === clause))
      return;
    this.undo(0);
    this.rootConflict = undefined;
    this.isStale = true;
  }

  /** Draws the consequences of the clauses alone. Returns the mark to `undo` to after `falsify`. */
  settle(): number {
    if (this.isStale) {
      this.short = this.short.filter(({ isLive }) => isLive);
      for (const clause of this.short) this.imply(clause);
      this.isStale = false;
    }
    this.rootConflict ??= this.propagate();
    return this.trail.length;
  }

  /** Supposes the literals false. Whether that leads to a conflict. */
  falsify(literals: readonly number[]): boolean {
    if ((this.conflict = this.rootConflict)) return true;
    for (const literal of literals) {
      if (this.truth[literal]) {
        this.conflict = this.reasonOf(literal);
        return true;
      }
      if (!this.truth[literal ^ 1]) this.assign(literal ^ 1, undefined);
    }
    return (this.conflict = this.propagate()) !== undefined;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.truth[this.trail.pop()!] = false;
    this.head = Math.min(this.head, mark);
  }

  /** For a clause whose literals after the first are false. A unit is the most lasting reason. */
  private imply(clause: Clause): void {
    const { literals } = clause;
    if (literals.length === 0 || this.truth[literals[0] ^ 1]) this.rootConflict ??= clause;
    else if (!this.truth[literals[0]]) this.assign(literals[0], clause);
    else if (literals.length === 1) this.reasons[literals[0] >> 1] = clause;
  }

  private assign(literal: number, reason: Clause | undefined): void {
    this.truth[literal] = true;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private propagate(): Clause | undefined {
    const { trail, truth } = this;
    let conflict: Clause | undefined;
    while (!conflict && this.head < trail.length) {
      const falsified = trail[this.head++] ^ 1;
      const watchers = this.watches[falsified];
      let kept = 0;
      for (let i = 0; i < watchers.length; i++) {
        const clause = watchers[i];
        if (!clause.isLive) continue;
        if (!conflict) {
          const { literals } = clause;
          const other = literals[0] ^ literals[1] ^ falsified;
          if (!truth[other]) {
            literals[0] = other;
            literals[1] = falsified;
            if (this.watchAnother(clause)) continue;
            if (truth[other ^ 1]) conflict = clause;
            else this.assign(other, clause);
          }
        }
        watchers[kept++] = clause;
      }
      if (kept < watchers.length) watchers.length = kept;
    }
    return conflict;
  }

  /** Replaces the second literal by one that is not false, if there is one. */
  private watchAnother(clause: Clause): boolean {
    const { literals } = clause;
    for (let left = literals.length - 2, at = clause.cursor; left > 0; left--, at++) {
      if (at === literals.length) at = 2;
      const literal = literals[at];
      if (this.truth[literal ^ 1]) continue;
      literals[at] = literals[1];
      literals[1] = literal;
      clause.cursor = at;
      this.watches[literal].push(clause);
      return true;
    }
    return false;
  }
}
