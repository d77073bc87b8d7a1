/** The solver's clauses and its partial assignment. Literals are the codes of a `Numbering`. */
import { IntList } from '../int-list';
import { List, WatchLists } from '../propagation/watch-lists';

/** A clause is the place of its first literal in `Trail.clauses`. These fields stand before it. */
export const enum Field {
  size = -1,
  /** Its index in the resolution log. */
  index = -2,
  /** How many decision levels it spanned when it was learnt; 0 for an input. */
  glue = -3,
  /** The number of the last conflict that it took part in. */
  used = -4,
  count = 4,
}

export const NO_CLAUSE = 0;
const ALWAYS_KEPT_GLUE = 2;

export class Trail {
  readonly clauses = new IntList();
  /** By literal: 1 true, -1 false, 0 open. */
  readonly values: Int8Array;
  /** By variable. A reason has the literal that it implies first. */
  readonly reasons: Int32Array;
  readonly levels: Int32Array;
  readonly positions: Int32Array;
  /** The true literals, in the order in which they became so. */
  readonly literals: Int32Array;
  length = 0;
  /** The trail's length before each decision. */
  readonly decisions: number[] = [];
  /** Clauses looked at, since the solver last took them from its budget. */
  work = 0;
  private propagated = 0;
  private readonly watches = new WatchLists();

  constructor(literalLimit: number) {
    this.values = new Int8Array(literalLimit);
    this.reasons = new Int32Array(literalLimit / 2);
    this.levels = new Int32Array(literalLimit / 2);
    this.positions = new Int32Array(literalLimit / 2);
    this.literals = new Int32Array(literalLimit / 2);
    this.watches.reserve(literalLimit);
  }

  /** Watches the first two literals, if there are two. */
  add(literals: readonly number[], index: number, glue: number, used: number): number {
    const { clauses } = this;
    for (const field of [used, glue, index, literals.length]) clauses.push(field);
    const clause = clauses.length;
    for (const literal of literals) clauses.push(literal);
    this.watch(clause);
    return clause;
  }

  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[variable] = reason;
    this.levels[variable] = this.decisions.length;
    this.positions[variable] = this.length;
    this.literals[this.length++] = literal;
  }

  backtrack(level: number, onUnassign: (literal: number) => void): void {
    if (level >= this.decisions.length) return;
    while (this.length > this.decisions[level]) {
      const literal = this.literals[--this.length];
      this.values[literal] = this.values[literal ^ 1] = 0;
      onUnassign(literal);
    }
    this.decisions.length = level;
    this.propagated = this.length;
  }

  /** Returns a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    const { values, watches } = this;
    const { lists } = watches;
    const { items } = this.clauses;
    let { pool } = watches;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.propagated < this.length) {
      const falsified = this.literals[this.propagated++] ^ 1;
      const list = falsified << List.shift;
      const end = lists[list + List.end];
      let kept = lists[list + List.start];
      this.work += 1 + ((end - kept) >> 4);
      for (let next = kept; next < end; next += 2) {
        const blocker = (pool[kept] = pool[next]);
        const clause = (pool[kept + 1] = pool[next + 1]);
        kept += 2;
        if (values[blocker] > 0 || conflict !== NO_CLAUSE) continue;
        const other = (pool[kept - 2] = items[clause] ^ items[clause + 1] ^ falsified);
        if (values[other] > 0) continue;
        const stop = clause + items[clause + Field.size];
        let open = clause + 2;
        while (open < stop && values[items[open]] < 0) open++;
        this.work += 1 + ((open - clause) >> 4);
        items[clause] = other;
        if (open < stop) {
          watches.add((items[clause + 1] = items[open]), other, clause);
          pool = watches.pool;
          items[open] = falsified;
          kept -= 2;
          continue;
        }
        items[clause + 1] = falsified;
        if (values[other] < 0) conflict = clause;
        else this.assign(other, clause);
      }
      lists[list + List.end] = kept;
    }
    return conflict;
  }

  /**
   * Drops satisfied clauses and the less useful half of the learnt ones. Clauses move, so this is
   * only for level 0, whose reasons are not needed again.
   */
  forget(usedSince: number): void {
    const { clauses, values } = this;
    const { items } = clauses;
    const all: number[] = [];
    for (let at = Field.count; at <= clauses.length; at += items[at + Field.size] + Field.count)
      all.push(at);
    const isIdle = (clause: number) => Number(items[clause + Field.used] < usedSince);
    const candidates = all
      .filter((clause) => items[clause + Field.glue] > ALWAYS_KEPT_GLUE)
      .sort((a, b) => isIdle(b) - isIdle(a) || items[b + Field.glue] - items[a + Field.glue]);
    const dropped = new Set(candidates.slice(0, candidates.length >> 1));
    this.watches.clear();
    this.work += all.length;
    clauses.length = 0;
    for (const clause of all) {
      const end = clause + items[clause + Field.size];
      if (dropped.has(clause) || clauses.view(clause, end).some((l) => values[l] > 0)) continue;
      items.copyWithin(clauses.length, clause - Field.count, end);
      this.watch(clauses.length + Field.count);
      clauses.length += end - clause + Field.count;
    }
  }

  private watch(clause: number): void {
    const { items } = this.clauses;
    if (items[clause + Field.size] < 2) return;
    this.watches.add(items[clause], items[clause + 1], clause);
    this.watches.add(items[clause + 1], items[clause], clause);
  }
}
