import { withRoom } from '../int-list';
import { Field, Flag, NO_CLAUSE, type ClauseStore } from './clause-store';
import { bindPropagation, INTERRUPTED } from './inner-loop';
import type { PropagationArrays, PropagationState } from './inner-loop';
import { WatchLists } from './watch-lists';

const MAX_RECENT = 24;
/** Room for the variables that a large proof introduces. */
const SPARE_VARIABLES = 1 << 16;

/**
 * Unit propagation with two watched literals, for the DRAT checkers and the CDCL solver. Clauses with
 * `Flag.core` propagate before the others. So each literal l has two lists of watches: number 2l
 * for clauses outside the core, and 2l + 1 for those in it.
 */
export class SatPropagator implements PropagationState {
  /** By literal: 1 true, -1 false, 0 open. */
  values = new Int8Array(0);
  /** By variable, while it has a value. A reason has its literal first, unless it is in `recent`. */
  reasons = new Int32Array(0);
  /** The true literals, in the order in which they became so. */
  trail = new Int32Array(0);
  length = 0;
  /** By variable: its place on the trail. `propagateFrom` records it, and `propagate` does not. */
  positions = new Int32Array(0);
  /** How much of the trail has had its consequences drawn. */
  propagated = 0;
  /** If it `countsWork`: about how many clauses it has looked at since the caller last reset this. */
  work = 0;
  readonly watches: WatchLists;
  /** Clauses outside the core that are looked at directly, last first, before any watch of that side. */
  readonly recent = new Int32Array(MAX_RECENT);
  recentCount = 0;
  /** Whether no clause outside the core has ever been watched. */
  isAllCore = true;
  private bound: { arrays: PropagationArrays; loop: () => number } | undefined;

  constructor(
    private readonly store: ClauseStore,
    readonly countsWork = false,
  ) {
    this.watches = new WatchLists(store.items.length >> 1);
    this.reserve();
  }

  /** Makes room for the variables that the store has seen. */
  reserve(): void {
    const { limit } = this.store.numbering;
    if (limit <= this.values.length) return;
    const spare = 2 * Math.min(SPARE_VARIABLES, this.store.items.length >> 5);
    const { length } = (this.values = withRoom(this.values, limit + spare));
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

  /** Keeps the store's latest draft, and watches it. */
  add(draft: number): number {
    const clause = this.store.keep(draft);
    this.reserve();
    this.attach(clause);
    return clause;
  }

  /** Watches two literals of a clause that are not false, or else those that became false last. */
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

  /** Drops the store's deleted clauses, which need not be detached. The reasons become invalid. */
  compact(): void {
    this.store.compact();
    this.watches.clear(2 * this.store.numbering.limit);
    this.store.forEach((clause) => this.attach(clause));
  }

  /** Moves an attached clause into the core. */
  promote(clause: number): void {
    const { items } = this.store;
    this.detach(clause);
    items[clause + Field.flags] |= Flag.core;
    if (items[clause + Field.size] >= 2) this.watch(clause);
  }

  /** Like `propagate`, for a clause that has just been attached while nothing is assumed. */
  propagateFrom(clause: number): number {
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

  /** Returns a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    let result;
    do result = this.boundLoop()();
    while (result === INTERRUPTED);
    this.propagated = this.length;
    return result;
  }

  private boundLoop(): () => number {
    const { bound, values, reasons, trail, recent } = this;
    const { lists, pool } = this.watches;
    const { items } = this.store;
    if (
      bound?.arrays.items === items &&
      bound.arrays.pool === pool &&
      bound.arrays.values === values
    )
      return bound.loop;
    const arrays = { values, reasons, trail, recent, lists, pool, items };
    this.bound = { arrays, loop: bindPropagation(this, arrays) };
    return this.bound.loop;
  }

  private watch(clause: number): void {
    const { items } = this.store;
    const side = items[clause + Field.flags] & Flag.core;
    if (side !== Flag.core) this.isAllCore = false;
    this.watches.add(2 * items[clause] + side, items[clause + 1], clause);
    this.watches.add(2 * items[clause + 1] + side, items[clause], clause);
  }
}
