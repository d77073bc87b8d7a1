/** The inner loop of unit propagation. `| 0` spares the compiler a test for overflow. */
import { Field, Flag, NO_CLAUSE } from './clause-store';
import { List, type WatchLists } from './watch-lists';

/** Returned when the pool of watches has moved. The loop must be bound and run again. */
export const INTERRUPTED = -1;

export interface PropagationState {
  readonly watches: WatchLists;
  length: number;
  work: number;
  readonly countsWork: boolean;
  readonly propagated: number;
  readonly recentCount: number;
  readonly isAllCore: boolean;
}

export interface PropagationArrays {
  readonly values: Int8Array;
  readonly reasons: Int32Array;
  readonly trail: Int32Array;
  readonly recent: Int32Array;
  readonly lists: Int32Array;
  readonly pool: Int32Array;
  readonly items: Int32Array;
}

/**
 * The loop returns a clause that has become false, or `NO_CLAUSE`. Clauses outside the core give
 * one literal at a time, and only when the core gives none.
 *
 * The loop closes over the arrays. While a process has made only one such closure, V8 compiles their
 * addresses and lengths into it, so callers reserve enough room that the arrays seldom move. V8 does
 * so only if each function takes the arrays out of `arrays` before its loops.
 */
export function bindPropagation(state: PropagationState, arrays: PropagationArrays): () => number {
  const { countsWork } = state;

  function imply(literal: number, reason: number): void {
    const { values, reasons, trail } = arrays;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    reasons[literal >> 1] = reason;
    trail[state.length++] = literal;
  }

  /** Where `visit` stopped, if it did so at an implied literal, and otherwise 0. */
  let stoppedAt = 0;

  /** Visits one side's watches on a false literal, from `resumeAt` unless that is 0. */
  function visit(falsified: number, side: number, resumeAt: number): number {
    const { values, lists, pool, items } = arrays;
    const list = ((falsified << 1) | side) << List.shift;
    let end = lists[list | List.end];
    let at = resumeAt > 0 ? resumeAt | 0 : lists[list | List.start];
    let result = NO_CLAUSE;
    let pausedAt = 0;
    if (countsWork) state.work += 1 + ((end - at) >> 4);
    while (at < end) {
      if (values[pool[at]] > 0) {
        at = (at + 2) | 0;
        continue;
      }
      const clause = pool[at | 1];
      const other = items[clause] ^ items[(clause + 1) | 0] ^ falsified;
      const value = values[other];
      if (value > 0) {
        pool[at] = other;
        at = (at + 2) | 0;
        continue;
      }
      const stop = (clause + items[(clause + Field.size) | 0]) | 0;
      let open = (clause + 2) | 0;
      while (open < stop && values[items[open]] < 0) open = (open + 1) | 0;
      if (countsWork) state.work += 1 + ((open - clause) >> 4);
      if (open < stop) {
        const literal = items[open];
        const target = ((literal << 1) | side) << List.shift;
        if (lists[target | List.end] === lists[target | List.limit]) {
          state.watches.enlarge(target);
          if (state.watches.pool === pool) continue;
          result = INTERRUPTED;
          break;
        }
        const free = lists[target | List.end];
        lists[target | List.end] = (free + 2) | 0;
        pool[free] = other;
        pool[free | 1] = clause;
        items[clause] = other;
        items[(clause + 1) | 0] = literal;
        items[open] = falsified;
        end = (end - 2) | 0;
        pool[at] = pool[end];
        pool[at | 1] = pool[end | 1];
      } else if (value < 0) {
        result = clause;
        break;
      } else {
        items[clause] = other;
        items[(clause + 1) | 0] = falsified;
        imply(other, clause);
        at = (at + 2) | 0;
        if (side === Flag.core) continue;
        pausedAt = at;
        break;
      }
    }
    lists[list | List.end] = end;
    stoppedAt = pausedAt;
    return result;
  }

  /** Returns the first recent clause that is false, unless one before it implies a literal. */
  function visitRecent(): number {
    const { values, recent, items } = arrays;
    for (let i = state.recentCount - 1; i >= 0; i--) {
      const clause = recent[i];
      const stop = (clause + items[(clause + Field.size) | 0]) | 0;
      let unit = 0;
      let at = clause;
      for (; at < stop; at = (at + 1) | 0) {
        const value = values[items[at]];
        if (value < 0) continue;
        if (value > 0 || unit !== 0) break;
        unit = items[at];
      }
      if (at < stop) continue;
      if (unit === 0) return clause;
      imply(unit, clause);
      break;
    }
    return NO_CLAUSE;
  }

  return function propagate(): number {
    const { trail } = arrays;
    let coreHead = state.propagated;
    let otherHead = coreHead;
    let recentHead = -1;
    let resumeAt = 0;
    let result = NO_CLAUSE;
    while (result === NO_CLAUSE && otherHead < state.length) {
      if (coreHead < state.length) result = visit(trail[coreHead++] ^ 1, Flag.core, 0);
      else if (state.isAllCore) break;
      else if (recentHead < coreHead) {
        recentHead = coreHead;
        result = visitRecent();
      } else {
        result = visit(trail[otherHead] ^ 1, 0, resumeAt);
        if ((resumeAt = stoppedAt) === 0) otherHead++;
      }
    }
    return result;
  };
}
