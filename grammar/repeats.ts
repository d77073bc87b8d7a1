/**
 * Long proofs spell the same subformulas again and again. The lexer can take such a repeat as one
 * token, which the parser reads as a name whose text is the whole formula.
 */

export const MIN_REPEAT = 8;
export const MAX_REPEAT = 4000;

/** Texts that have been read as formulas, and that still mean the same. */
export interface KnownTexts {
  has(text: string): boolean;
}

export interface Repeat {
  /** With its parentheses, if it has any. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const OPEN = 40;
const CLOSE = 41;
const SPACE = 32;
/** After one of these, `(` can only open an operand: it follows no name that it could call. */
const BEFORE_OPERAND = new Set([...':(~>&|^,-'].map((character) => character.charCodeAt(0)));
const closers = new Int32Array(4 * MAX_REPEAT);

function opensOperand(text: string, at: number): boolean {
  do at--;
  while (text.charCodeAt(at) === SPACE);
  return BEFORE_OPERAND.has(text.charCodeAt(at));
}

/** The outermost repeats in a step: its whole line, or else its parenthesised parts. */
export function findRepeats(text: string, known: KnownTexts): Repeat[] {
  const start = text.indexOf(': ') + 2;
  const end = text.indexOf(' by ');
  if (start < 2 || end < start || end > closers.length) return [];
  const line = text.slice(start, end).trimEnd();
  if (known.has(line)) return [{ start, end: start + line.length, text: line }];

  const open: number[] = [];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN) open.push(at);
    else if (code === CLOSE) closers[open.pop() ?? 0] = at;
  }
  const repeats: Repeat[] = [];
  if (open.length > 0) return repeats;
  for (let at = text.indexOf('(', start); at >= 0 && at < end; at = text.indexOf('(', at + 1)) {
    const length = closers[at] - at - 1;
    if (length < MIN_REPEAT || length > MAX_REPEAT || !opensOperand(text, at)) continue;
    const inner = text.slice(at + 1, closers[at]);
    if (!known.has(inner)) continue;
    repeats.push({ start: at, end: closers[at] + 1, text: inner });
    at = closers[at];
  }
  return repeats;
}
