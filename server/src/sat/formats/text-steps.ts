import type { StepSink } from '../checkers/checker';
import { MAX_VARIABLE } from '../cnf';
import { IntList, withRoom } from '../int-list';
import { ABOVE_LIMIT, Byte, describeByte, FormatError, isBlank } from './bytes';

/** With fewer digits, a number cannot overflow. */
const MAX_DIGITS = 10;
/** Keeps the scratch arrays in the cache, however large the pieces are that are fed. */
const SLICE = 1 << 15;

/** A solver that writes its proof to standard output puts its `s` and `v` lines there too. */
export const opensComment = (byte: number): boolean =>
  byte === Byte.c || byte === Byte.s || byte === Byte.v;

/** DRAT, DPR and LRAT as text. A step ends at its last 0, wherever its lines end. */
export class TextSteps {
  /** The start of a number that the last piece cut off, the new piece, and a 0 to stop at. */
  private readonly buffer = new Uint8Array(SLICE + MAX_DIGITS + 2);
  private carried = 0;
  private numbers = new Int32Array(SLICE);
  private count = 0;
  private isDeletion = false;
  private isInHints = false;
  private isInComment = false;
  private steps = 0;
  private endedInCarriageReturn = false;
  /** Pairs of a step and its line. There is one wherever the difference between the two changes. */
  private readonly lineChanges = new IntList();
  private linesAhead = 0;

  constructor(
    private readonly sink: StepSink,
    private readonly hasHints: boolean,
    private line: number,
  ) {}

  feed(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length && !this.sink.isDone; start += SLICE) {
      const piece = bytes.subarray(start, start + SLICE);
      const end = this.carried + piece.length;
      this.buffer.set(piece, this.carried);
      this.buffer[end] = 0;
      this.numbers = withRoom(this.numbers, this.count + end);
      if (this.endedInCarriageReturn && piece[0] === Byte.lineFeed) this.line--;
      this.endedInCarriageReturn = piece[piece.length - 1] === Byte.carriageReturn;
      const stopped = this.scan(end);
      this.carried = end - stopped;
      this.buffer.copyWithin(0, stopped, end);
    }
  }

  finish(): { endsInsideStep: boolean } {
    const endsInMinus = this.carried === 1 && this.buffer[0] === Byte.minus;
    if (!endsInMinus) this.feed(Uint8Array.of(Byte.space));
    return { endsInsideStep: endsInMinus || this.count > 0 || this.isDeletion };
  }

  /** The line on which a step ends. */
  lineOf(step: number): number {
    const { items } = this.lineChanges;
    let at = this.lineChanges.length - 2;
    while (at >= 0 && items[at] > step) at -= 2;
    return at < 0 ? step : items[at + 1] + step - items[at];
  }

  /** Returns where a number starts that may go on in the next piece. */
  private scan(end: number): number {
    const { buffer, numbers } = this;
    let at = this.isInComment ? this.skipComment(0, end) : 0;
    let { count } = this;
    while (at < end) {
      const start = at;
      const sign = buffer[at] === Byte.minus ? 1 : 0;
      at += sign;
      let value = 0;
      let byte = buffer[at];
      for (; byte >= Byte.zero && byte <= Byte.nine; byte = buffer[++at])
        value = (Math.imul(value, 10) + byte - Byte.zero) | 0;
      if (byte === Byte.space && value !== 0 && at - start < MAX_DIGITS) {
        numbers[count++] = (value ^ -sign) + sign;
        at++;
        continue;
      }
      this.count = count;
      if (at === start) at = this.takeSymbol(at, end);
      else {
        const digits = at - start - sign;
        if (digits >= MAX_DIGITS) this.checkLength(start + sign, at);
        if (at === end) return start;
        if (!isBlank(byte)) this.fail(describeByte(byte));
        if (value !== 0) numbers[this.count++] = sign ? -value : value;
        else if (sign) this.fail('a minus sign without a number');
        else this.takeZero();
        if (this.sink.isDone) return end;
      }
      count = this.count;
    }
    this.count = count;
    return end;
  }

  private checkLength(start: number, end: number): void {
    const value = this.buffer
      .subarray(start, end)
      .reduce((n, byte) => 10 * n + byte - Byte.zero, 0);
    if (end - start > MAX_DIGITS || value > MAX_VARIABLE) this.fail(`a number ${ABOVE_LIMIT}`);
  }

  /** Returns where to go on. */
  private takeSymbol(at: number, end: number): number {
    const byte = this.buffer[at];
    if (byte === Byte.lineFeed) this.line++;
    else if (byte === Byte.carriageReturn)
      this.line += this.buffer[at + 1] === Byte.lineFeed ? 0 : 1;
    else if (byte === Byte.d) {
      // In LRAT a number stands before the `d`, and means nothing.
      if (this.isDeletion || this.count > (this.hasHints ? 1 : 0)) this.fail('`d` inside a step');
      this.isDeletion = true;
      this.count = 0;
    } else if (byte === Byte.c || (this.count === 0 && opensComment(byte)))
      return this.skipComment(at, end);
    else if (byte === Byte.p) this.fail('a `p`, as a formula would; the proof comes second');
    else if (!isBlank(byte)) this.fail(describeByte(byte));
    return at + 1;
  }

  private skipComment(start: number, end: number): number {
    const { buffer } = this;
    let at = start;
    while (at < end && buffer[at] !== Byte.lineFeed && buffer[at] !== Byte.carriageReturn) at++;
    this.isInComment = at === end;
    return at;
  }

  private takeZero(): void {
    if (this.hasHints && !this.isDeletion && !this.isInHints) {
      // A step that starts with 0 has that for its number, and a deletion may.
      this.isInHints = this.count > 0;
      this.numbers[this.count++] = 0;
      return;
    }
    if (this.line - ++this.steps !== this.linesAhead) {
      this.linesAhead = this.line - this.steps;
      this.lineChanges.push(this.steps);
      this.lineChanges.push(this.line);
    }
    if (this.isDeletion) this.sink.delete(this.numbers, this.count);
    else this.sink.add(this.numbers, this.count);
    this.count = 0;
    this.isDeletion = this.isInHints = false;
  }

  private fail(what: string): never {
    throw new FormatError(`line ${this.line} has ${what}`);
  }
}
