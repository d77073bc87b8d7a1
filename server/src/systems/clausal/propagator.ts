import { withRoom } from '../../logic/int-list';
import { List, WatchLists } from '../../logic/watch-lists';
import { Field, Flag, NO_CLAUSE, type ClauseStore } from './clause-store';

/**
 * Unit propagation that prefers core clauses. Each literal has two lists of watches: number 2l for
 * clauses outside the core, and 2l + 1 for those in it.
 */
export class Propagator {
  /** By literal: 1 true, -1 false, 0 open. */
  values = new Int8Array(0);
  /** By variable, while it has a value. */
  reasons = new Int32Array(0);
  /** The true literals, in the order in which they became so. */
  trail = new Int32Array(0);
  length = 0;
  /** By variable: its place on the trail, unless its value rests on an assumption. */
  private positions = new Int32Array(0);
  private propagated = 0;
  private readonly watches = new WatchLists();

  constructor(private readonly store: ClauseStore) {}

  /** Makes room for the variables that the store has seen. */
  reserve(): void {
    const { limit } = this.store.numbering;
    if (limit <= this.values.length) return;
    const { length } = (this.values = withRoom(this.values, limit));
    this.reasons = withRoom(this.reasons, length / 2);
    this.positions = withRoom(this.positions, length / 2);
    this.trail = withRoom(this.trail, length / 2);
    this.watches.reserve(2 * length);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.trail[this.length++] = literal;
  }

  /** Goes back to a length at which propagation was complete. */
  undo(length: number): void {
    const { values, trail } = this;
    for (let i = this.length - 1; i >= length; i--) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.length = this.propagated = length;
  }

  /** Where the literal that this clause implies is on the trail, or -1 if it implies none. */
  positionImpliedBy(clause: number): number {
    const { items } = this.store;
    const first = items[clause];
    const isReason =
      items[clause + Field.size] > 0 &&
      this.values[first] > 0 &&
      this.reasons[first >> 1] === clause;
    return isReason ? this.positions[first >> 1] : -1;
  }

  /** Watches a clause, by the literals that will be the first to be open again. */
  attach(clause: number): void {
    const { values, positions, store } = this;
    const { items } = store;
    const end = store.endOf(clause);
    if (end - clause < 2) return;
    for (let slot = clause; slot < clause + 2; slot++) {
      let best = slot;
      for (let at = slot + 1; at < end && values[items[best]] < 0; at++) {
        if (values[items[at]] >= 0 || positions[items[at] >> 1] > positions[items[best] >> 1])
          best = at;
      }
      const literal = items[best];
      items[best] = items[slot];
      items[slot] = literal;
    }
    this.watch(clause);
  }

  detach(clause: number): void {
    const { items } = this.store;
    if (items[clause + Field.size] < 2) return;
    const side = items[clause + Field.flags] & Flag.core;
    this.watches.remove(2 * items[clause] + side, clause);
    this.watches.remove(2 * items[clause + 1] + side, clause);
  }

  /** Moves an attached clause into the core. */
  promote(clause: number): void {
    const { items } = this.store;
    this.detach(clause);
    items[clause + Field.flags] |= Flag.core;
    if (items[clause + Field.size] >= 2) this.watch(clause);
  }

  /** Draws the consequences of a clause just attached, with nothing assumed. Returns a conflict. */
  settle(clause: number): number {
    const { values, positions, trail, length } = this;
    const { items } = this.store;
    const size = items[clause + Field.size];
    if (size === 0 || values[items[clause]] < 0) return clause;
    if (values[items[clause]] > 0 || (size > 1 && values[items[clause + 1]] >= 0)) return NO_CLAUSE;
    this.assign(items[clause], clause);
    const conflict = this.propagate();
    for (let i = length; i < this.length; i++) positions[trail[i] >> 1] = i;
    return conflict;
  }

  /**
   * Returns a clause that has become false, or `NO_CLAUSE`. Clauses outside the core give one
   * literal at a time, and only when the core gives none. A reason has its literal first.
   */
  propagate(): number {
    const { values, reasons, trail, watches } = this;
    const { lists } = watches;
    const { items } = this.store;
    let { pool } = watches;
    let { length } = this;
    let coreHead = this.propagated;
    let otherHead = coreHead;
    let alreadyVisited = 0;
    let conflict = NO_CLAUSE;
    while (otherHead < length && conflict === NO_CLAUSE) {
      const side = coreHead < length ? Flag.core : 0;
      const falsified = trail[side ? coreHead++ : otherHead] ^ 1;
      const list = (2 * falsified + side) << List.shift;
      const start = lists[list + List.start];
      let end = lists[list + List.end];
      let at = side ? start : start + alreadyVisited;
      while (at < end) {
        if (values[pool[at]] > 0) {
          at += 2;
          continue;
        }
        const clause = pool[at + 1];
        const other = items[clause] ^ items[clause + 1] ^ falsified;
        if (values[other] > 0) {
          pool[at] = other;
          at += 2;
          continue;
        }
        const stop = clause + items[clause + Field.size];
        let open = clause + 2;
        while (open < stop && values[items[open]] < 0) open++;
        if (open < stop) {
          const literal = items[open];
          if (values[literal] > 0) {
            pool[at] = literal;
            at += 2;
            continue;
          }
          items[clause] = other;
          items[clause + 1] = literal;
          items[open] = falsified;
          end -= 2;
          pool[at] = pool[end];
          pool[at + 1] = pool[end + 1];
          watches.add(2 * literal + side, other, clause);
          pool = watches.pool;
          continue;
        }
        if (values[other] < 0) {
          conflict = clause;
          break;
        }
        items[clause] = other;
        items[clause + 1] = falsified;
        values[other] = 1;
        values[other ^ 1] = -1;
        reasons[other >> 1] = clause;
        trail[length++] = other;
        at += 2;
        if (!side) break;
      }
      lists[list + List.end] = end;
      if (side) continue;
      alreadyVisited = at < end ? at - start : 0;
      if (at >= end) otherHead++;
    }
    this.length = this.propagated = length;
    return conflict;
  }

  private watch(clause: number): void {
    const { items } = this.store;
    const side = items[clause + Field.flags] & Flag.core;
    this.watches.add(2 * items[clause] + side, items[clause + 1], clause);
    this.watches.add(2 * items[clause + 1] + side, items[clause], clause);
  }
}
