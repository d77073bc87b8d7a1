/** What memos read and write. A read sees only the writes of earlier memos. */
import type { Memo, Trace } from './memo';

export interface Write<Value> {
  readonly cell: Cell<Value> | undefined;
  readonly memo: Memo;
  value: Value;
}

/** Which of the earlier writes a reader depends on: `first` for a label, `last` for the `order`. */
export type Visibility = 'first' | 'last' | 'all';

/** The run that is being recorded. It is undefined between runs, so features can read freely. */
let recording: { readonly memo: Memo; readonly trace: Trace } | undefined;

export function record(run: typeof recording): void {
  recording = run;
}

/** How many members of a list in order of time come before a time. */
function countBefore<T>(list: readonly T[], time: number, memoOf: (member: T) => Memo): number {
  let [low, high] = [0, list.length];
  if (high === 0 || memoOf(list[high - 1]).time < time) return high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (memoOf(list[middle]).time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

const writerOf = ({ memo }: Write<unknown>) => memo;
const itself = (memo: Memo) => memo;

/** An array that is pushed to while empty takes room for 17, and most of these hold one. */
function inserted<T>(list: T[], at: number, member: T): T[] {
  if (list.length === 0) return [member];
  if (at === list.length) list.push(member);
  else list.splice(at, 0, member);
  return list;
}

const EMPTY: never[] = [];

export class Cell<Value> {
  /** Both in order of time. */
  writes: Write<Value>[] = EMPTY;
  readers: Memo[] = EMPTY;
  /** The least index at which `writes` has changed, for a caller that follows it and resets this. */
  firstChange = 0;
  /** Stands in for this cell where it is read as of an earlier time. Any change marks those readers. */
  private laterReaders: Cell<never> | undefined = undefined;
  /** The run that read it last. */
  private readBy: Trace | undefined = undefined;

  /** Without `keepsPast`, a one-off check keeps only the write that the next memo would see. */
  constructor(
    private readonly visibility: Visibility,
    private readonly keepsPast = visibility === 'all',
  ) {}

  /** How many writes come before a memo. It records no read. */
  countBefore({ time }: Memo): number {
    return countBefore(this.writes, time, writerOf);
  }

  /** The write that a memo sees. */
  find(reader: Memo): Write<Value> | undefined {
    if (recording?.memo === reader && this.readBy !== recording.trace)
      (this.readBy = recording.trace).reads.push(this);
    const count = this.countBefore(reader);
    return count === 0 ? undefined : this.writes[this.visibility === 'first' ? 0 : count - 1];
  }

  get(reader: Memo): Value | undefined {
    return this.find(reader)?.value;
  }

  /** The last write up to an earlier memo, such as the template whose names an instance sees. */
  getAsOf(asOf: Memo, reader: Memo): Value | undefined {
    if (recording?.memo === reader) (this.laterReaders ??= new Cell('all')).find(reader);
    const count = this.countBefore(asOf);
    return (this.writes[count]?.memo === asOf ? this.writes[count] : this.writes[count - 1])?.value;
  }

  /** All the writes before a memo, in a cell whose readers depend on `all`. */
  getAll(reader: Memo): Write<Value>[] {
    this.find(reader);
    return this.writes.slice(0, this.countBefore(reader));
  }

  /** A recorded write takes effect when its run finishes. A memo has one write in a cell, its last. */
  set(memo: Memo, value: Value): void {
    const { writes } = this;
    if (recording) recording.trace.writes.push({ cell: this, memo, value });
    else if (this.keepsPast || writes.length === 0)
      this.writes = inserted(writes, writes.length, { cell: this, memo, value });
    else if (this.visibility === 'last') writes[0] = { cell: this, memo, value };
  }

  /** Marks all readers as stale, for a change that comes from outside the memos. */
  touch(): void {
    for (const reader of this.readers) reader.scheduler.markStale(reader);
  }

  /** Replaces what a memo's last run recorded by what its new run did. */
  static commit(memo: Memo, trace: Trace | undefined): void {
    const old = memo.trace;
    if (old) {
      const written = new Set(trace?.writes.map(({ cell }) => cell));
      const read = new Set(trace?.reads);
      for (const { cell } of old.writes) if (!written.has(cell)) cell!.removeWrite(memo);
      for (const cell of old.reads) if (!read.has(cell)) cell.removeReader(memo);
    }
    for (const cell of trace?.reads ?? EMPTY) cell.addReader(memo);
    // The copies have no spare room.
    memo.trace = trace && {
      reads: trace.reads.slice(),
      writes: trace.writes.map((write) => write.cell!.putWrite(write)),
    };
  }

  private addReader(memo: Memo): void {
    const at = countBefore(this.readers, memo.time, itself);
    if (this.readers[at] !== memo) this.readers = inserted(this.readers, at, memo);
    this.readBy = undefined;
  }

  private removeReader(memo: Memo): void {
    const at = countBefore(this.readers, memo.time, itself);
    if (this.readers[at] === memo) this.readers.splice(at, 1);
  }

  private putWrite(write: Write<Value>): Write<Value> {
    const at = this.countBefore(write.memo);
    const old = this.writes.at(at);
    if (old?.memo === write.memo && old.value === write.value) return old;
    if (old?.memo === write.memo) this.writes[at] = write;
    else this.writes = inserted(this.writes, at, write);
    this.markReaders(at);
    return write;
  }

  private removeWrite(memo: Memo): void {
    const at = this.countBefore(memo);
    if (this.writes[at]?.memo !== memo) return;
    this.markReaders(at);
    this.writes.splice(at, 1);
  }

  /** Marks the readers that see the write at this index. */
  private markReaders(index: number): void {
    const { readers, writes, visibility } = this;
    this.firstChange = Math.min(this.firstChange, index);
    const { memo } = writes[index];
    for (const reader of this.laterReaders?.readers ?? EMPTY)
      if (reader.time > memo.time) reader.scheduler.markStale(reader);
    if (visibility === 'first' && index > 0) return;
    const end = (visibility === 'last' ? writes[index + 1]?.memo.time : undefined) ?? Infinity;
    for (let at = countBefore(readers, memo.time, itself); readers[at]?.time <= end; at++)
      if (readers[at] !== memo) memo.scheduler.markStale(readers[at]);
  }
}

/** A cell for each key. */
export class Table<Key, Value> {
  /** Where nothing is recorded, only the first write of a `first` cell matters, and it stands alone. */
  private readonly cells = new Map<Key, Cell<Value> | Write<Value>>();

  constructor(private readonly visibility: Visibility) {}

  find(key: Key, reader: Memo): Write<Value> | undefined {
    const cell = recording?.memo === reader ? this.cell(key, reader) : this.cells.get(key);
    if (!cell) return undefined;
    if (cell instanceof Cell) return cell.find(reader);
    return cell.memo.time < reader.time ? cell : undefined;
  }

  /** See `Cell.getAsOf`. */
  get(key: Key, reader: Memo, asOf?: Memo): Value | undefined {
    if (!asOf) return this.find(key, reader)?.value;
    const cell = recording?.memo === reader ? this.cell(key, reader) : this.cells.get(key);
    if (cell instanceof Cell) return cell.getAsOf(asOf, reader);
    return cell && cell.memo.time <= asOf.time ? cell.value : undefined;
  }

  getAll(key: Key, reader: Memo): Write<Value>[] {
    return this.find(key, reader)?.cell!.getAll(reader) ?? [];
  }

  set(key: Key, memo: Memo, value: Value): void {
    if (recording || this.visibility !== 'first') return this.cell(key, memo).set(memo, value);
    const old = this.cells.get(key) as Write<Value> | undefined;
    // An instance of a definition runs at once, ahead of earlier memos that are still waiting.
    if (!old || memo.time < old.memo.time) this.cells.set(key, { cell: undefined, memo, value });
  }

  /** Marks the key's readers as stale. With `isGone`, nothing will read the key again. */
  touch(key: Key, isGone = false): void {
    (this.cells.get(key) as Cell<Value> | undefined)?.touch();
    if (isGone) this.cells.delete(key);
  }

  isRead(key: Key): boolean {
    const cell = this.cells.get(key);
    return cell instanceof Cell && cell.readers.length > 0;
  }

  private cell(key: Key, user: Memo): Cell<Value> {
    let cell = this.cells.get(key) as Cell<Value> | undefined;
    if (cell) return cell;
    this.cells.set(key, (cell = new Cell(this.visibility, true)));
    user.scheduler.cellCount++;
    return cell;
  }
}
