/** What the byte-level readers of DIMACS files and of proofs share. */
import { grouped } from '../../core/budget';
import { MAX_VARIABLE } from '../cnf';

export const ABOVE_LIMIT = `above ${grouped(MAX_VARIABLE)}, the limit`;

/** The message says where and why, and holds nothing of the file but numbers that it has parsed. */
export class FormatError extends Error {}

/** Takes a file piece by piece. It keeps no reference to a piece. */
export interface ChunkReader<T> {
  feed(bytes: Uint8Array): void;
  finish(): T;
}

export const enum Byte {
  tab = 9,
  lineFeed = 10,
  carriageReturn = 13,
  space = 32,
  percent = 37,
  minus = 45,
  zero = 48,
  nine = 57,
  a = 97,
  c = 99,
  d = 100,
  p = 112,
  s = 115,
  v = 118,
}

export const isBlank = (byte: number): boolean =>
  byte === Byte.space || (byte >= Byte.tab && byte <= Byte.carriageReturn);

/** Names the kind of a byte that does not belong, without showing it. */
export function describeByte(byte: number): string {
  if (byte >= 0x80)
    return 'a character outside ASCII, such as a no-break space or a typographic minus';
  return byte < Byte.space ? 'a byte that is not text' : 'something other than an integer';
}

export const hasByteOrderMark = ([a, b, c]: Uint8Array): boolean =>
  (a === 0xff && b === 0xfe) ||
  (a === 0xfe && b === 0xff) ||
  (a === 0xef && b === 0xbb && c === 0xbf);

/** Holds the first bytes back until there are enough to choose a reader by. */
export function sniffing<T>(
  length: number,
  choose: (head: Uint8Array) => ChunkReader<T>,
): ChunkReader<T> {
  const head = new Uint8Array(length);
  let filled = 0;
  let reader: ChunkReader<T> | undefined;
  const start = () => {
    reader = choose(head.subarray(0, filled));
    reader.feed(head.subarray(0, filled));
    return reader;
  };
  return {
    feed(bytes) {
      if (reader) return reader.feed(bytes);
      const taken = Math.min(bytes.length, length - filled);
      head.set(bytes.subarray(0, taken), filled);
      if ((filled += taken) === length) start().feed(bytes.subarray(taken));
    },
    finish: () => (reader ?? start()).finish(),
  };
}

/** Passes text on as UTF-8 with no byte-order mark. `head` is how the text begins. */
export function asPlainText<T>(head: Uint8Array, reader: ChunkReader<T>): ChunkReader<T> {
  const encoding = encodingOf(head);
  if (encoding === 'utf-8' && !hasByteOrderMark(head)) return reader;
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  return {
    feed: (bytes) => reader.feed(encoder.encode(decoder.decode(bytes, { stream: true }))),
    finish() {
      reader.feed(encoder.encode(decoder.decode()));
      return reader.finish();
    },
  };
}

function encodingOf([a, b]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? 'utf-16be' : 'utf-8';
}
