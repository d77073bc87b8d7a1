import { reserved, withRoom } from '../int-list';

/** The fields of a list in `WatchLists.lists`. */
export const enum List {
  start,
  end,
  limit,
  /** log₂ of the room that a list's fields take. */
  shift = 2,
}

/**
 * Numbered lists of watches in one array. A watch is two integers: a blocker, which is a literal
 * whose truth saves a look at the clause, and then the clause.
 */
export class WatchLists {
  /** Replaced when it grows, so read it again after `add`. */
  pool: Int32Array;
  lists = new Int32Array(0);
  private used = 0;

  constructor(expectedLength = 0) {
    this.pool = reserved(expectedLength);
  }

  reserve(listCount: number): void {
    this.lists = withRoom(this.lists, listCount << List.shift);
  }

  add(list: number, blocker: number, clause: number): void {
    const { lists } = this;
    const at = list << List.shift;
    if (lists[at + List.end] === lists[at + List.limit]) this.enlarge(at);
    const end = lists[at + List.end];
    this.pool[end] = blocker;
    this.pool[end + 1] = clause;
    lists[at + List.end] = end + 2;
  }

  /** The clause must be in the list. */
  remove(list: number, clause: number): void {
    const { lists, pool } = this;
    const at = list << List.shift;
    const last = (lists[at + List.end] -= 2);
    const start = lists[at + List.start];
    let found = last;
    while (found > start && pool[found + 1] !== clause) found -= 2;
    pool[found] = pool[last];
    pool[found + 1] = pool[last + 1];
  }

  clear(listCount: number): void {
    const { lists } = this;
    for (let at = 0; at < listCount << List.shift; at += 1 << List.shift)
      lists[at + List.end] = lists[at + List.start];
  }

  /** Moves the list whose fields are at this place in `lists` to where it has more room. */
  enlarge(at: number): void {
    const { lists } = this;
    const start = lists[at + List.start];
    const size = lists[at + List.end] - start;
    const room = Math.max(4, 2 * size);
    this.pool = withRoom(this.pool, this.used + room);
    this.pool.copyWithin(this.used, start, start + size);
    lists[at + List.start] = this.used;
    lists[at + List.end] = this.used + size;
    lists[at + List.limit] = this.used += room;
  }
}
