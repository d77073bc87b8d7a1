import { LimitError, withinLimits } from '../core/budget';

const MAX_LENGTH = 2 ** 30;

type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** The array itself if it has this length, and otherwise a copy with room to spare. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  let larger: T | undefined;
  try {
    const size = Math.min(MAX_LENGTH, Math.max(length, 2 * array.length));
    if (size >= length) larger = new (array.constructor as new (length: number) => T)(size);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  if (!larger) throw new LimitError('The clauses do not fit in memory, or in 4 GB, the limit.');
  larger.set(array);
  return larger;
}

/** Room that is never written costs no memory. If the system refuses so much, there is less. */
export function reserved(expectedLength: number): Int32Array {
  const small = new Int32Array(1024);
  const large = withinLimits(() => withRoom(small, expectedLength));
  return large instanceof LimitError ? small : large;
}

/** A list of 32-bit integers outside the garbage-collected heap. */
export class IntList {
  /** Replaced when the list grows. */
  items = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  view(start = 0, end = this.length): Int32Array {
    return this.items.subarray(start, end);
  }
}
