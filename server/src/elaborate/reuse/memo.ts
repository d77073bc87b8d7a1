/**
 * The one way in which work is reused (Acar, "Self-Adjusting Computation").
 *
 * Checking a file is a sequence of memos: one for each run of a statement, and one for each verdict
 * and imported file. A memo learns about earlier memos only by reading cells, and tells later ones
 * only by writing cells. An edit marks the memos that read the changed text as stale. The scheduler
 * runs stale memos again, earliest first, and a write that comes out different marks its readers in
 * turn. When a memo runs, all before it are up to date, so it sees what a fresh check would see.
 */
import type { Work } from '../../core/budget';
import type { Cell, Write } from './cell';
import type { Scheduler } from './scheduler';

export const UP_TO_DATE = -1;
/** Stale, but not yet in the queue, because the memo before it is stale too and will put it there. */
export const NEXT_IN_LINE = -2;

/** Not an integer, or V8 would have to convert every memo when the first fraction appears. */
const FIRST_TIME = 0.5;

export abstract class Memo {
  /** Orders the memos. The numbers change when room is needed, but their order does not. */
  time = FIRST_TIME;
  previous: Memo | undefined = undefined;
  next: Memo | undefined = undefined;
  /** Its index in the scheduler's queue, or one of the two constants above. */
  queuePosition = NEXT_IN_LINE;
  /** The memos that it started. They follow it. */
  children: ChildMemos | undefined = undefined;
  /** What its last run read, wrote and required. A one-off check leaves it undefined. */
  trace: Trace | undefined = undefined;

  abstract get scheduler(): Scheduler;

  /** Long work is returned as a generator. A run that does not finish leaves the memo stale. */
  abstract run(): Work<void> | undefined | void;

  /** Called when the memo leaves the sequence. */
  dispose(): void {}

  get isStale(): boolean {
    return this.queuePosition !== UP_TO_DATE;
  }

  /** The last memo of the range that it heads. */
  get last(): Memo {
    let last: Memo | undefined;
    for (let at = this.children; at?.memos.length; at = last.children) last = at.memos.at(-1)!;
    return last ?? this;
  }

  /** Its descendants in order, without those below a memo that `enters` refuses. */
  *descendants(enters: (memo: Memo) => boolean = () => true): Generator<Memo> {
    const stack = [{ memos: this.children?.memos ?? [], at: 0 }];
    for (let top; (top = stack.at(-1));) {
      const memo = top.memos.at(top.at++);
      if (!memo) stack.pop();
      else yield memo;
      if (memo?.children && enters(memo)) stack.push({ memos: memo.children.memos, at: 0 });
    }
  }
}

export interface ChildMemos {
  /** What each child was made for. */
  readonly keys: unknown[];
  readonly memos: Memo[];
}

export interface Trace {
  readonly reads: Cell<unknown>[];
  readonly writes: Write<unknown>[];
}
