import { UP_TO_DATE, type Memo } from './memo';

/** Stale memos in a binary heap, the earliest first. */
export class MemoQueue {
  private readonly heap: Memo[] = [];

  get first(): Memo | undefined {
    return this.heap[0];
  }

  add(memo: Memo): void {
    this.sift(memo, this.heap.length);
  }

  remove(memo: Memo): void {
    const at = memo.queuePosition;
    const last = at >= 0 ? this.heap.pop()! : memo;
    if (last !== memo) this.sift(last, at);
    memo.queuePosition = UP_TO_DATE;
  }

  /** Puts a memo in the heap, starting from a free index. */
  private sift(memo: Memo, at: number): void {
    const { heap } = this;
    const moveFrom = (from: number) => {
      (heap[at] = heap[from]).queuePosition = at;
      at = from;
    };
    while (at > 0 && heap[(at - 1) >> 1].time > memo.time) moveFrom((at - 1) >> 1);
    for (let child; (child = 2 * at + 1) < heap.length; moveFrom(child)) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
      if (heap[child].time > memo.time) break;
    }
    (heap[at] = memo).queuePosition = at;
  }
}
