import type { StepSink } from '../checkers/checker';
import { withRoom } from '../int-list';
import { ABOVE_LIMIT, Byte, FormatError } from './bytes';

/** Keeps the scratch array in the cache, however large the pieces are that are fed. */
const SLICE = 1 << 15;
const BETWEEN_STEPS = 0;

/**
 * DRAT, DPR and LRAT in binary. A step is `a` or `d` and then numbers up to a 0 byte, or up to a
 * second one if it has hints. A number n is 2|n|, plus 1 if negative, in groups of seven bits.
 */
export class BinarySteps {
  private numbers = new Int32Array(SLICE);
  private count = 0;
  private kind: number = BETWEEN_STEPS;
  private isInHints = false;
  /** The groups so far of the number being read. */
  private value = 0;
  private shift = 0;
  private offset = 0;

  constructor(
    private readonly sink: StepSink,
    private readonly hasHints: boolean,
  ) {}

  feed(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && !this.sink.isDone;) {
      if (this.kind === BETWEEN_STEPS) {
        this.kind = bytes[at];
        if (this.kind !== Byte.a && this.kind !== Byte.d) this.fail(at, 'neither `a` nor `d`');
        at++;
      }
      at = this.readList(bytes, at, Math.min(bytes.length, at + SLICE));
    }
    this.offset += bytes.length;
  }

  finish(): { endsInsideStep: boolean } {
    return { endsInsideStep: this.kind !== BETWEEN_STEPS };
  }

  /** Reads up to a 0 or to `end`, and returns where to go on. */
  private readList(bytes: Uint8Array, start: number, end: number): number {
    const numbers = (this.numbers = withRoom(this.numbers, this.count + end - start));
    let { count, value, shift } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (shift === 28 && byte > 15) this.fail(at, `part of a number ${ABOVE_LIMIT}`);
      value |= (byte & 127) << shift;
      if (byte > 127) {
        shift += 7;
        continue;
      }
      if (value >>> 1 === 0 || byte === 0) {
        if (byte !== 0 || shift !== 0) this.fail(at, 'no valid number');
        this.count = count;
        this.value = this.shift = 0;
        this.takeZero();
        return at + 1;
      }
      numbers[count++] = ((value >>> 1) ^ -(value & 1)) + (value & 1);
      value = shift = 0;
    }
    this.count = count;
    this.value = value;
    this.shift = shift;
    return end;
  }

  private takeZero(): void {
    if (this.kind === Byte.d) this.sink.delete(this.numbers, this.count);
    else if (!this.hasHints || this.isInHints) this.sink.add(this.numbers, this.count);
    else {
      this.numbers[this.count++] = 0;
      this.isInHints = true;
      return;
    }
    this.count = 0;
    this.kind = BETWEEN_STEPS;
    this.isInHints = false;
  }

  private fail(at: number, what: string): never {
    throw new FormatError(`byte ${this.offset + at + 1} is ${what}`);
  }
}
