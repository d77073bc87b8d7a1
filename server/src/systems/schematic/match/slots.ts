/**
 * Matches collections against patterns: cedents against formulas and contexts, and
 * hypersequents against components and contexts.
 */
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { distribute } from './counting';

/**
 * How the items must relate to the pattern's instance: equal to it as a multiset or as a set,
 * `within` it (a premise of a starred step), or `around` it (the starred step's line).
 */
export type Fit = 'multiset' | 'set' | 'within' | 'around';

interface Occurrences<Item> {
  readonly item: Item;
  count: number;
  /** Copies that no context can hold, which patterns must therefore match. */
  needed: number;
  matched: number;
}

/** Up to this many items are found faster by a scan than by a map. */
const FEW = 8;

export class Slot<Pattern, Item> {
  private readonly index: Map<Item, Occurrences<Item>> | undefined;
  readonly all: Occurrences<Item>[] = [];
  readonly needed: Occurrences<Item>[] = [];
  /** Needed copies that no pattern matches yet, and patterns that are still to be placed. */
  missing = 0;
  unplaced: number;

  constructor(
    readonly patterns: readonly Pattern[],
    readonly contexts: readonly Formula[],
    items: readonly Item[],
    readonly fit: Fit,
  ) {
    this.unplaced = patterns.length;
    this.index = items.length > FEW ? new Map() : undefined;
    for (const item of items) {
      const tally = this.tallyOf(item);
      if (tally && fit === 'multiset') tally.count++;
      if (tally) continue;
      this.all.push({ item, count: 1, needed: 0, matched: 0 });
      this.index?.set(item, this.all[this.all.length - 1]);
    }
  }

  tallyOf(item: Item): Occurrences<Item> | undefined {
    if (this.index) return this.index.get(item);
    for (const tally of this.all) if (tally.item === item) return tally;
    return undefined;
  }

  /** The items that no pattern matches. */
  rest(): Item[] {
    const rest: Item[] = [];
    for (const { item, count, matched } of this.all)
      for (let copy = matched; copy < count; copy++) rest.push(item);
    return rest;
  }
}

export interface Unifier<Pattern, Item> {
  /** The item that the pattern must be, if that is already known. */
  get(pattern: Pattern): Item | undefined;
  unify(pattern: Pattern, item: Item): boolean;
  mark(): number;
  undo(mark: number): void;
}

/**
 * A context holds no more copies of an item than any slot that must contain it. For sets that
 * bound can be reached everywhere at once, so matching what is needed is all there is to do.
 */
function findNeeded<Pattern, Item>(slots: readonly Slot<Pattern, Item>[], budget: Budget): boolean {
  for (const slot of slots) {
    if (slot.fit === 'around') continue;
    budget.spend(slots.length + slot.all.length);
    for (const tally of slot.all) {
      let needed = tally.count;
      for (const context of slot.contexts) {
        let room = Infinity;
        for (const other of slots) {
          if (other.fit === 'within' || !other.contexts.includes(context)) continue;
          room = Math.min(room, other.tallyOf(tally.item)?.count ?? 0);
        }
        needed -= room;
      }
      if (needed <= 0) continue;
      tally.needed = needed;
      slot.needed.push(tally);
      slot.missing += needed;
    }
    if (slot.missing > slot.unplaced) return false;
  }
  return true;
}

/** With one context in each slot there is nothing to distribute: its slots must have the same rest. */
function restsAgree<Pattern, Item>(slots: readonly Slot<Pattern, Item>[], budget: Budget): boolean {
  for (const slot of slots) {
    for (const other of slots) {
      if (other === slot || other.contexts[0] !== slot.contexts[0]) continue;
      budget.spend(slot.all.length);
      for (const { item, count, matched } of slot.all) {
        const tally = other.tallyOf(item);
        if (count - matched !== (tally ? tally.count - tally.matched : 0)) return false;
      }
    }
  }
  return true;
}

const isCounted = ({ fit, contexts }: Slot<unknown, unknown>) =>
  fit === 'multiset' && contexts.length > 0;

/** Shares out what the patterns leave among the contexts, one item at a time. */
function shareOut<Pattern, Item>(
  counted: readonly Slot<Pattern, Item>[],
  budget?: Budget,
): Map<Formula, Item[]> | undefined {
  const contents = new Map<Formula, Item[]>();
  for (const item of new Set(counted.flatMap((slot) => slot.rest()))) {
    const shares = counted.map((slot) => {
      const tally = slot.tallyOf(item);
      return { contexts: slot.contexts, total: tally ? tally.count - tally.matched : 0 };
    });
    const held = distribute(shares, budget);
    if (!held) return undefined;
    for (const [context, copies] of held) {
      if (!contents.has(context)) contents.set(context, []);
      for (let copy = 0; copy < copies; copy++) contents.get(context)!.push(item);
    }
  }
  return contents;
}

function contextsTakeTheRest<Pattern, Item>(
  slots: readonly Slot<Pattern, Item>[],
  budget: Budget,
): boolean {
  const counted = slots.filter(isCounted);
  if (counted.every(({ contexts }) => contexts.length === 1)) return restsAgree(counted, budget);
  for (const { all } of counted) budget.spend(all.length);
  return shareOut(counted, budget) !== undefined;
}

/** What each context holds, once the slots are filled. Where copies do not count, it holds all that it can. */
export function contentsOf<Pattern, Item>(
  slots: readonly Slot<Pattern, Item>[],
): Map<Formula, Item[]> {
  const isShared = slots.some((slot) => isCounted(slot) && slot.contexts.length > 1);
  const contents = isShared ? shareOut(slots.filter(isCounted))! : new Map<Formula, Item[]>();
  for (const slot of slots) {
    for (const context of slot.contexts) {
      if (contents.has(context)) continue;
      if (slot.fit === 'multiset') {
        contents.set(context, isShared ? [] : slot.rest());
        continue;
      }
      const holders = slots.filter(({ contexts }) => contexts.includes(context));
      const bounds = holders.filter(({ fit }) => fit !== 'within');
      const held: Item[] = [];
      for (const { all } of bounds.length > 0 ? bounds.slice(0, 1) : holders)
        for (const { item } of all)
          if (bounds.every((bound) => bound.tallyOf(item))) held.push(item);
      contents.set(context, held);
    }
  }
  return contents;
}

/** The choice of an item for one pattern. */
class Placement<Pattern, Item> {
  private candidates: readonly Occurrences<Item>[] = [];
  private tried = 0;
  private mark = 0;
  private chosen: Occurrences<Item> | undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly slot: Slot<Pattern, Item>,
    /** Where to start looking: lines are often written in the order of their pattern. */
    private readonly position: number,
  ) {}

  get rank(): number {
    return this.slot.fit === 'within' ? 1 : 0;
  }

  enter(unifier: Unifier<Pattern, Item>): void {
    const { slot } = this;
    const known = unifier.get(this.pattern);
    const tally = known && slot.tallyOf(known);
    if (known) this.candidates = tally ? [tally] : [];
    else this.candidates = slot.missing >= slot.unplaced ? slot.needed : slot.all;
    this.tried = 0;
    this.mark = unifier.mark();
    slot.unplaced--;
  }

  /** Moves to the next choice. When none is left, it undoes `enter`. */
  advance(unifier: Unifier<Pattern, Item>, budget: Budget): boolean {
    const { slot, candidates } = this;
    if (this.chosen && --this.chosen.matched < this.chosen.needed) slot.missing++;
    this.chosen = undefined;
    while (this.tried < candidates.length) {
      budget.spend();
      unifier.undo(this.mark);
      const tally = candidates[(this.position + this.tried++) % candidates.length];
      const missing = slot.missing - (tally.matched < tally.needed ? 1 : 0);
      if (missing > slot.unplaced || (slot.fit === 'multiset' && tally.matched === tally.count))
        continue;
      if (!unifier.unify(this.pattern, tally.item)) continue;
      tally.matched++;
      slot.missing = missing;
      this.chosen = tally;
      return true;
    }
    unifier.undo(this.mark);
    // A weakened premise need not hold the pattern at all.
    if (
      slot.fit === 'within' &&
      this.tried++ === candidates.length &&
      slot.missing <= slot.unplaced
    )
      return true;
    slot.unplaced++;
    return false;
  }
}

/**
 * Tries each way of placing the patterns, heaviest first, until `accept` takes one.
 * The slots are used up by it.
 */
export function fillSlots<Pattern, Item>(
  slots: readonly Slot<Pattern, Item>[],
  unifier: Unifier<Pattern, Item>,
  weigh: (pattern: Pattern) => number,
  budget: Budget,
  accept: () => boolean,
): boolean {
  if (!findNeeded(slots, budget)) return false;
  const placements: Placement<Pattern, Item>[] = [];
  for (const slot of slots)
    slot.patterns.forEach((pattern, i) => placements.push(new Placement(pattern, slot, i)));
  if (placements.length === 0) return contextsTakeTheRest(slots, budget) && accept();
  // A pattern that a premise may lack would be tried both ways before each failure of the others.
  placements.sort((a, b) => weigh(b.pattern) - weigh(a.pattern) || a.rank - b.rank);
  placements[0].enter(unifier);
  for (let depth = 0; depth >= 0;) {
    if (!placements[depth].advance(unifier, budget)) depth--;
    else if (depth + 1 < placements.length) placements[++depth].enter(unifier);
    else if (contextsTakeTheRest(slots, budget) && accept()) return true;
  }
  return false;
}
