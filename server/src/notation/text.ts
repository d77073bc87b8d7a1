/** Decodes a text file, and encodes it again with the same encoding, byte-order mark and line ends. */

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface TextStyle {
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
  readonly lineEnd: '\n' | '\r\n' | '\r';
}

/** The bytes are not text. The message completes "the file cannot be read: …". */
export class DecodingError extends Error {}

function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows by the zero half of its first character, which is nearly always ASCII.
  if (bytes.length < 2 || (bytes[0] === 0) === (bytes[1] === 0)) return 'utf-8';
  return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
}

export function decodeText(bytes: Uint8Array): { text: string; style: TextStyle } {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new DecodingError(
      bytes.includes(0)
        ? 'it is not a text file'
        : 'it is not text in UTF-8 or UTF-16; save it as UTF-8',
    );
  }
  if (text.includes('\0')) throw new DecodingError('it is not a text file');
  const hasByteOrderMark = text.startsWith('\ufeff');
  const lineEnd = (/\r\n|\r|\n/.exec(text)?.[0] ?? '\n') as TextStyle['lineEnd'];
  return {
    text: hasByteOrderMark ? text.slice(1) : text,
    style: { encoding, hasByteOrderMark, lineEnd },
  };
}

export function encodeText(
  text: string,
  { encoding, hasByteOrderMark, lineEnd }: TextStyle,
): Uint8Array {
  const whole = (hasByteOrderMark ? '\ufeff' : '') + text.replace(/\r\n|\r|\n/g, lineEnd);
  if (encoding === 'utf-8') return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(2 * whole.length));
  for (let i = 0; i < whole.length; i++)
    view.setUint16(2 * i, whole.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
