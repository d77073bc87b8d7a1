/** Text in a fixed-width font. */

import { maxOf } from '../collections';

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}|\p{Cf}/gu, '')].length + (text.match(WIDE)?.length ?? 0);
}

export const widest = (texts: readonly string[]): number => maxOf(texts, columnsOf);

export const padded = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - columnsOf(text)));

export const centred = (text: string, width: number): string =>
  ' '.repeat(Math.max(0, width - columnsOf(text)) >> 1) + text;

export const pixelsOf = (text: string, fontSize: number): number =>
  0.61 * fontSize * columnsOf(text);
