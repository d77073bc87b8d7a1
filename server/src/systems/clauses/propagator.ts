/** Unit propagation with two watched literals. Literal 2v is variable v, and 2v + 1 its negation. */

export interface Watched {
  /** Different, with no complementary pair. The first two are watched; the first is the one implied. */
  readonly literals: number[];
  isLive: boolean;
  /** Where the last search for a literal to watch stopped, so that a long clause is read once. */
  cursor: number;
}

/**
 * What the clauses imply alone stays assigned from step to step. Each such literal has a live clause
 * as its reason, and is withdrawn, with all that rests on it, when that clause is removed.
 */
export class Propagator<Clause extends Watched> {
  /** After `falsify` says yes: a clause that the supposition falsifies, unless it is contradictory. */
  conflict: Clause | undefined;
  /** Inside a supposition, the literals that it has made true. Outside, those yet to propagate. */
  readonly trail: number[] = [];
  private head = 0;
  private readonly truth: boolean[] = [];
  private readonly reasons: (Clause | undefined)[] = [];
  /** For each variable, whether it was last assigned with nothing supposed. */
  private readonly settled: boolean[] = [];
  private isSupposing = false;
  private readonly watches: Clause[][] = [];
  private readonly occurrences: Clause[][] = [];
  /** The clauses that are false with nothing supposed. */
  private readonly falseClauses = new Set<Clause>();

  /** Returns its positive literal. */
  newVariable(): number {
    this.reasons.push(undefined);
    this.settled.push(false);
    this.watches.push([], []);
    this.occurrences.push([], []);
    return this.truth.push(false, false) - 2;
  }

  isTrue(literal: number): boolean {
    return this.truth[literal];
  }

  /** Of an assigned literal: whether the clauses alone decide it. */
  isSettled(literal: number): boolean {
    return this.settled[literal >> 1];
  }

  /** Of an assigned literal; undefined if it was supposed. */
  reasonOf(literal: number): Clause | undefined {
    return this.reasons[literal >> 1];
  }

  /** The live clauses with this literal, in no fixed order. Removed ones leave the list as they are met. */
  *holding(literal: number): Generator<Clause> {
    const holders = this.occurrences[literal];
    for (let i = 0; i < holders.length;) {
      if (holders[i].isLive) yield holders[i++];
      else if (i === holders.length - 1) holders.pop();
      else holders[i] = holders.pop()!;
    }
  }

  /** Clauses come and go only while nothing is supposed. */
  add(clause: Clause): void {
    const { literals } = clause;
    for (const literal of literals) this.occurrences[literal].push(clause);
    let open = 0;
    for (let i = 0; i < literals.length && open < 2; i++) {
      if (this.truth[literals[i] ^ 1]) continue;
      [literals[open], literals[i]] = [literals[i], literals[open]];
      open++;
    }
    if (literals.length > 1) {
      this.watches[literals[0]].push(clause);
      this.watches[literals[1]].push(clause);
    }
    if (open < 2) this.imply(clause);
  }

  remove(clause: Clause): void {
    clause.isLive = false;
    this.falseClauses.delete(clause);
    const withdrawn: number[] = [];
    const withdrawFrom = (reason: Clause) => {
      const [implied] = reason.literals;
      if (!this.truth[implied] || this.reasonOf(implied) !== reason) return;
      this.truth[implied] = false;
      withdrawn.push(implied);
    };
    withdrawFrom(clause);
    for (const literal of withdrawn) {
      for (const other of this.holding(literal ^ 1)) {
        this.falseClauses.delete(other);
        withdrawFrom(other);
      }
    }
    for (const literal of withdrawn)
      for (const side of [literal, literal ^ 1])
        for (const other of this.holding(side)) this.revisit(other);
  }

  /** Draws the consequences of the clauses alone. It comes before the outermost `falsify`. */
  settle(): void {
    this.propagate(true);
    this.trail.length = this.head = 0;
  }

  /** Supposes the literals false, until `undo`. Whether that leads to a conflict. */
  falsify(literals: readonly number[]): boolean {
    this.isSupposing = true;
    for (const literal of literals) {
      if (this.truth[literal]) {
        this.conflict = this.reasonOf(literal);
        return true;
      }
      if (!this.truth[literal ^ 1]) this.assign(literal ^ 1, undefined);
    }
    // A conflict among the clauses alone is the last resort, as its derivation may be long.
    this.conflict = this.propagate(false);
    if (!this.conflict && this.falseClauses.size > 0) [this.conflict] = this.falseClauses;
    return this.conflict !== undefined;
  }

  /** Takes back all that was supposed since the trail had this length. */
  undo(length: number): void {
    while (this.trail.length > length) this.truth[this.trail.pop()!] = false;
    this.head = length;
    if (length === 0) this.isSupposing = false;
  }

  /** For a clause whose literals after the first are false. A unit is the most lasting reason. */
  private imply(clause: Clause): void {
    const { literals } = clause;
    if (literals.length === 0 || this.truth[literals[0] ^ 1]) this.falseClauses.add(clause);
    else if (!this.truth[literals[0]]) this.assign(literals[0], clause);
    else if (literals.length === 1) this.reasons[literals[0] >> 1] = clause;
  }

  /** Has propagation look again at a clause that may be left watching a false literal. */
  private revisit(clause: Clause): void {
    const { literals } = clause;
    if (literals.length === 1) return this.imply(clause);
    for (let i = 0; i < 2; i++) if (this.truth[literals[i] ^ 1]) this.trail.push(literals[i] ^ 1);
  }

  private assign(literal: number, reason: Clause | undefined): void {
    this.truth[literal] = true;
    this.reasons[literal >> 1] = reason;
    this.settled[literal >> 1] = !this.isSupposing;
    this.trail.push(literal);
  }

  /** With nothing supposed it goes on past a conflict, which a deletion may yet take away. */
  private propagate(isSettling: boolean): Clause | undefined {
    const { trail, truth } = this;
    let conflict: Clause | undefined;
    while (!conflict && this.head < trail.length) {
      const falsified = trail[this.head++] ^ 1;
      if (!truth[falsified ^ 1]) continue;
      const watchers = this.watches[falsified];
      let kept = 0;
      for (let i = 0; i < watchers.length; i++) {
        const clause = watchers[i];
        if (!clause.isLive) continue;
        const { literals } = clause;
        const other = literals[0] ^ literals[1] ^ falsified;
        if (!conflict && !truth[other]) {
          literals[0] = other;
          literals[1] = falsified;
          if (this.watchAnother(clause)) continue;
          if (!truth[other ^ 1]) this.assign(other, clause);
          else if (isSettling) this.falseClauses.add(clause);
          else conflict = clause;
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
