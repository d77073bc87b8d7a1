/**
 * Long proofs spell the same subformulas again and again. The lexer can take such a repeat as one
 * token, which the parser reads as a name whose text is the whole formula.
 */

/** The lengths of a part that is worth remembering. A whole formula may be shorter. */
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

const [OPEN, CLOSE, OPEN_INDEX, CLOSE_INDEX, SPACE, COMMA, BAR] = [...'()[] ,|'].map((character) =>
  character.charCodeAt(0),
);
/** After one of these, `(` can only open an operand: it follows no name that it could call. */
const BEFORE_OPERAND = new Set([...':(~>&|^,-'].map((character) => character.charCodeAt(0)));
const closers = new Int32Array(4 * MAX_REPEAT);

function opensOperand(text: string, at: number): boolean {
  do at--;
  while (text.charCodeAt(at) === SPACE);
  return BEFORE_OPERAND.has(text.charCodeAt(at));
}

/** The parenthesised repeats within a part of the text, outermost only. */
function addGroups(
  text: string,
  start: number,
  end: number,
  known: KnownTexts,
  repeats: Repeat[],
): void {
  for (let at = start; at < end; at++) {
    if (text.charCodeAt(at) !== OPEN || text.charCodeAt(closers[at]) !== CLOSE) continue;
    const length = closers[at] - at - 1;
    if (length < MIN_REPEAT || length > MAX_REPEAT || !opensOperand(text, at)) continue;
    const inner = text.slice(at + 1, closers[at]);
    if (!known.has(inner)) continue;
    repeats.push({ start: at, end: closers[at] + 1, text: inner });
    at = closers[at];
  }
}

/** The repeats in a step's line: each whole formula, or else its parenthesised parts. */
export function findRepeats(text: string, known: KnownTexts): Repeat[] {
  const repeats: Repeat[] = [];
  const addFormula = (start: number, end: number) => {
    while (start < end && text.charCodeAt(start) === SPACE) start++;
    while (start < end && text.charCodeAt(end - 1) === SPACE) end--;
    const whole = text.slice(start, end);
    if (known.has(whole)) repeats.push({ start, end, text: whole });
    else addGroups(text, start, end, known, repeats);
  };
  let start = text.indexOf(': ') + 2;
  const end = text.indexOf(' by ');
  if (start < 2 || end < start || end > closers.length) return repeats;
  const open: number[] = [];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN || code === OPEN_INDEX) open.push(at);
    else if (code === CLOSE || code === CLOSE_INDEX) closers[open.pop() ?? 0] = at;
    else if (open.length === 0 && (code === COMMA || (code === BAR && text[at + 1] === '-'))) {
      addFormula(start, at);
      start = at + (code === COMMA ? 1 : 2);
    }
  }
  if (open.length === 0) addFormula(start, end);
  return repeats;
}
