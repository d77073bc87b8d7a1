/** Tells the formats of proofs apart by how they begin. A wrong guess can reject a right proof, but never accept a wrong one. */
import { BinarySteps } from './binary-steps';
import { Byte, FormatError, isBlank, type ChunkReader } from './bytes';
import { opensComment } from './text-steps';

export const HEAD_LENGTH = 1 << 16;

/** Text and binary proofs can both begin with `d`, but a binary deletion ends with a 0 byte. */
export const isBinary = (head: Uint8Array): boolean =>
  head[0] === Byte.a || (head[0] === Byte.d && (head.includes(0) || !isBlank(head[1])));

/** Drops the comments that open a text, however long. `start` is told on which line the rest is. */
export function pastComments<T>(start: (line: number) => ChunkReader<T>): ChunkReader<T> {
  let reader: ChunkReader<T> | undefined;
  let line = 1;
  let previous = 0;
  let isInComment = false;
  return {
    feed(bytes) {
      let at = 0;
      for (; !reader && at < bytes.length; previous = bytes[at++]) {
        const byte = bytes[at];
        if (byte === Byte.carriageReturn || byte === Byte.lineFeed) {
          isInComment = false;
          if (byte === Byte.carriageReturn || previous !== Byte.carriageReturn) line++;
        } else if (opensComment(byte)) isInComment = true;
        else if (!isInComment && !isBlank(byte)) break;
      }
      if (at < bytes.length) (reader ??= start(line)).feed(bytes.subarray(at));
    },
    finish: () => (reader ?? start(line)).finish(),
  };
}

/** A line of LRAT is a number and `d`, or a number and two lists that end in 0. */
export function textHasHints(head: Uint8Array, inputCount: number): boolean {
  const text = new TextDecoder().decode(head).replace(/[csv].*/g, '');
  const lines = text.trim().split(/\s*[\r\n]\s*/, 2);
  const [first, second] = lines.map((line) => line.split(/\s+/));
  const isLrat = (words: string[]) => {
    if (words[1] === 'd') return true;
    const zeros = words.filter((word) => word === '0').length;
    // The head may end inside the hints.
    return Number(words[0]) > 0 && zeros === (words.at(-1) === '0' ? 2 : 1);
  };
  if (!isLrat(first)) return false;
  // Two clauses of DRAT may share a line, but the first number is then a variable.
  return first[1] === 'd' || Number(first[0]) > inputCount || (second && isLrat(second)) === true;
}

/** Whether the head can be read in this way, and whether its steps are then numbered like LRAT's. */
function tryReading(head: Uint8Array, hasHints: boolean, inputCount: number) {
  const reading = { lists: 0, isNumbered: true, lastId: inputCount, isWellFormed: true };
  const add = (numbers: Int32Array, count: number) => {
    reading.lists += hasHints ? 2 : 1;
    const hints = numbers.subarray(numbers.indexOf(0), count);
    reading.isNumbered &&=
      numbers[0] > reading.lastId && hints.every((h) => Math.abs(h) < numbers[0]);
    reading.lastId = numbers[0];
  };
  try {
    new BinarySteps({ add, delete: () => reading.lists++, isDone: false }, hasHints).feed(head);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    reading.isWellFormed = false;
  }
  return reading;
}

/** The reading that gets further wins. Hints can look like a step, so both may get to the end. */
export function binaryHasHints(head: Uint8Array, inputCount: number): boolean {
  const plain = tryReading(head, false, inputCount);
  const hinted = tryReading(head, true, inputCount);
  if (plain.isWellFormed !== hinted.isWellFormed || !plain.isWellFormed)
    return hinted.lists > plain.lists || (hinted.isWellFormed && hinted.lists === plain.lists);
  // If the head holds only deletions, no number has been seen, and the proof is taken as DRAT.
  return hinted.isNumbered && hinted.lastId > inputCount;
}
