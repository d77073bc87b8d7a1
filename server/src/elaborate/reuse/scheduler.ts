/** Keeps the memos in sequence, and runs the stale ones. */
import { replaceRange } from '../../collections';
import type { Work } from '../../core/budget';
import { NONE } from '../../core/items';
import { Cell, record, type Table } from './cell';
import { NEXT_IN_LINE, type Memo, type Trace } from './memo';
import { MemoQueue } from './queue';

const RUNS_PER_YIELD = 128;
const SPACING = 2 ** 24;
/** Thrown by a run that needs an earlier memo to run first. It is then run again. */
const RETRY = Symbol('retry');

const MAX_DEPTH = 50;

interface Run {
  readonly memo: Memo;
  readonly trace: Trace | undefined;
  /** What it has asked `request` for, and whether any of that has yet to run. */
  required: Memo[] | undefined;
  isWaiting: boolean;
}

export class Scheduler {
  /** How many cells tables have made. */
  cellCount = 0;
  /** Whether work may not be postponed. */
  isSettling = false;
  /** The memos that have left part of their work until the next `run` that settles. */
  readonly postponed = new Set<Memo>();
  private readonly queue = new MemoQueue();
  /** For a memo that has any, the memos that `request` made for it. They come just before it. */
  private readonly prerequisites = new Map<Memo, Memo[]>();
  /** Whether the current run is being abandoned, to be run again. */
  isRetrying = false;
  /** Whether a memo that `request` made stays when its asker no longer asks for it, as in a one-off check. */
  keepsRequested = false;
  private current: Run | undefined;
  /** How many runs are nested in the outermost. */
  private depth = 0;

  /** With `isOneOff` nothing is recorded, so no memo can be run again. */
  constructor(readonly isOneOff: boolean) {}

  markStale(memo: Memo): void {
    if (!memo.isStale) this.queue.add(memo);
  }

  start(root: Memo): void {
    this.queue.add(root);
  }

  /** Runs memos until none is stale, or until their results are of no more use. */
  *run(settles: boolean, isAbandoned: () => boolean): Work<void> {
    this.isSettling = settles;
    if (settles) for (const memo of this.postponed) this.markStale(memo);
    for (let count = 1, memo; (memo = this.queue.first) && !isAbandoned(); count++) {
      try {
        const run = this.begin(memo);
        for (const work = memo.run(); work && !work.next().done; this.resume(run)) {
          this.resume(undefined);
          yield;
        }
        this.finish(run);
      } catch (error) {
        if (error !== RETRY) throw error;
      } finally {
        this.resume(undefined);
        this.isRetrying = false;
      }
      if (count % RUNS_PER_YIELD === 0) yield;
    }
  }

  private begin(memo: Memo): Run {
    const trace = this.isOneOff ? undefined : { reads: [], writes: [] };
    const run = { memo, trace, required: undefined, isWaiting: false };
    if (this.postponed.size > 0) this.postponed.delete(memo);
    this.resume(run);
    return run;
  }

  private resume(run: Run | undefined): void {
    this.current = run;
    record(run?.trace && (run as Run & { trace: Trace }));
  }

  private finish({ memo, trace, required }: Run): void {
    if (trace) Cell.commit(memo, trace);
    this.queue.remove(memo);
    // This can make the memo stale again: it may have read what a dropped prerequisite wrote.
    if (!this.keepsRequested && this.prerequisites.has(memo))
      this.dropUnrequired(memo, required ?? []);
    this.queueIfNew(memo.next);
  }

  /** Abandons the current run, until an earlier memo has run again. */
  waitFor(earlier?: Memo): never {
    if (earlier) this.markStale(earlier);
    this.isRetrying = true;
    throw RETRY;
  }

  /**
   * The memo for a key that several memos may ask for: an imported file, or an instance. The first to
   * ask has it made and gets undefined, and must then call `awaitRequests`. The new memo must write
   * itself to the table under that key. Outside the asker's run, nothing is made.
   */
  request<Key, Made extends Memo>(
    asker: Memo,
    table: Table<Key, Made>,
    key: Key,
    make: () => Made,
  ): Made | undefined {
    const found = table.get(key, asker);
    const run = this.current;
    if (run?.memo !== asker) return found;
    const memo = found ?? make();
    (run.required ??= []).push(memo);
    if (found) return found;
    if (run.trace && !this.prerequisites.get(asker)?.push(memo))
      this.prerequisites.set(asker, [memo]);
    this.insert([memo], asker.previous!);
    run.isWaiting = true;
    return undefined;
  }

  /** Abandons the current run if it has had any memo made, until those have run. */
  awaitRequests(): void {
    if (this.current?.isWaiting) this.waitFor();
  }

  /** As `request`, for a memo without children or long work, which is run at once if the stack has room. */
  requireNow<Key, Made extends Memo>(
    asker: Memo,
    table: Table<Key, Made>,
    key: Key,
    make: () => Made,
  ): Made | undefined {
    const outer = this.current;
    const wasWaiting = outer?.isWaiting;
    const found = this.request(asker, table, key, make);
    if (found || outer?.memo !== asker) return found;
    if (this.depth >= MAX_DEPTH) this.waitFor();
    const made = outer.required!.at(-1) as Made;
    outer.isWaiting = wasWaiting!;
    this.depth++;
    try {
      const run = this.begin(made);
      made.run();
      this.finish(run);
    } finally {
      this.depth--;
      this.resume(outer);
    }
    return made;
  }

  /**
   * Gives the running memo a child for each of `keys` and then of `more`. A key that it had before keeps
   * its child. The caller may change `keys` in place afterwards, so that no edit copies a long list.
   */
  setChildren<Key>(
    parent: Memo,
    keys: readonly Key[],
    make: (key: Key) => Memo,
    more: readonly Key[] = NONE,
  ): void {
    const { keys: oldKeys = [], memos: old = [] } = parent.children ?? {};
    const count = keys.length + more.length;
    const keyAt = (at: number) => (at < keys.length ? keys[at] : more[at - keys.length]);
    const shared = Math.min(count, old.length);
    let [start, behind] = [0, 0];
    while (start < shared && keyAt(start) === oldKeys[start]) start++;
    while (
      start + behind < shared &&
      keyAt(count - 1 - behind) === oldKeys[old.length - 1 - behind]
    )
      behind++;
    if (start === count && start === old.length && parent.children) return;

    const wanted = new Array<Key>(count - behind - start);
    for (let at = 0; at < wanted.length; at++) wanted[at] = keyAt(start + at);
    const kept = new Map<unknown, Memo>();
    const isWanted = old.length > start + behind && new Set<unknown>(wanted);
    for (let at = old.length - behind - 1; isWanted && at >= start; at--) {
      if (isWanted.has(oldKeys[at])) kept.set(oldKeys[at], old[at]);
      else this.remove(old[at]);
    }
    let after = old[start - 1] ?? parent;
    let added: Memo[] = [];
    const flush = () => this.insert(added, after === parent ? parent : after.last);
    const middle = wanted.map((key) => {
      const memo = kept.get(key);
      if (!memo) return added[added.push(make(key)) - 1];
      flush();
      added = [];
      return (after = memo);
    });
    flush();
    const end = old.length - behind;
    parent.children =
      old.length === 0
        ? { keys: wanted, memos: middle }
        : {
            keys: replaceRange(oldKeys, start, end, wanted),
            memos: replaceRange(old, start, end, middle),
          };
  }

  private dropUnrequired(asker: Memo, wanted: readonly Memo[]): void {
    const all = this.prerequisites.get(asker)!;
    const [own, required] = [new Set(all), new Set<Memo>()];
    let time = -Infinity;
    for (const memo of wanted) {
      if (!own.has(memo) || required.has(memo)) continue;
      if (memo.time < time) break;
      required.add(memo);
      time = memo.time;
    }
    for (const memo of all) if (!required.has(memo)) this.remove(memo);
    const kept = all.filter((memo) => required.has(memo));
    if (kept.length > 0) this.prerequisites.set(asker, kept);
    else this.prerequisites.delete(asker);
  }

  private queueIfNew(memo: Memo | undefined): void {
    if (memo?.queuePosition === NEXT_IN_LINE) this.queue.add(memo);
  }

  /**
   * Links new memos in, and numbers them. Where there is too little room, it renumbers the fewest
   * following memos, n in all, that span more than n² (Dietz and Sleator, "Two Algorithms for
   * Maintaining Order in a List"), which takes logarithmic time on average.
   */
  private insert(added: readonly Memo[], after: Memo): void {
    if (added.length === 0) return;
    let end = after.next;
    let last = after;
    for (const memo of added) {
      memo.previous = last;
      last = last.next = memo;
    }
    last.next = end;
    if (end) end.previous = last;
    let count = added.length + 1;
    for (; end && end.time - after.time <= count * count; end = end.next) count++;
    const spacing = end ? (end.time - after.time) / count : SPACING;
    for (let memo = after.next!; memo !== end; memo = memo.next!)
      memo.time = memo.previous!.time + spacing;
    this.queue.add(added[0]);
  }

  /** Takes out a memo with its prerequisites and descendants, and withdraws all that they wrote. */
  private remove(root: Memo): void {
    let first = root;
    for (let earlier; (earlier = this.prerequisites.get(first)?.[0]);) first = earlier;
    const [before, last] = [first.previous!, root.last];
    const after = last.next;
    for (let memo = last; memo !== before; memo = memo.previous!) {
      Cell.commit(memo, undefined);
      memo.dispose();
      this.queue.remove(memo);
      this.postponed.delete(memo);
      this.prerequisites.delete(memo);
      // It counts as stale from now on, so that nothing puts it back in the queue.
      memo.queuePosition = NEXT_IN_LINE;
    }
    before.next = after;
    if (after) after.previous = before;
    this.queueIfNew(after);
  }
}
