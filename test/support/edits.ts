/** Random edits as an editor sends them, with the text that they should lead to. */
import fc from 'fast-check';

/** Pieces of a proof, and what a half-typed line or a paste may hold. */
const SNIPPETS = [
  ...['', '', ' ', '\n', '\r\n', '\n\n', ' \\\n', '#', '(', ')', ',', ':', '*', '_', '"', '['],
  ...['p', 'q', '𝑝', '😀', 'Γ', 'p̄', '0', '1', '2', '3', ' |- ', ' ⊢ ', ' | ', '~', ' -> '],
  ...[' by ', 'id', 'cut', 'sorry', 'auto', 'qed\n', 'end\n', 'use LK\n', 'ext e := p\n'],
  ...['theorem u: p |- p\n', '  9: p |- p by id\r\n', 'for i in 1..2\n', 'given g: q |- p\n'],
];

export const anyPlace = fc.record({ line: fc.nat(99), character: fc.nat(99) });

export const anyEdit = fc.record({
  at: anyPlace,
  length: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(40)),
  text: fc.constantFrom(...SNIPPETS),
  isWhole: fc.nat(9).map((roll) => roll === 9),
});

/** Where a character may start: never inside a surrogate pair or a CRLF. */
function boundary(text, offset) {
  if (offset >= text.length) return text.length;
  const isInside = /[\udc00-\udfff]/.test(text[offset]) || text.startsWith('\r\n', offset - 1);
  return isInside && offset > 0 ? offset - 1 : offset;
}

function offsetOf(text, { line, character }) {
  const lines = text.split('\n');
  const before = lines.slice(0, line % lines.length);
  const start = before.reduce((sum, each) => sum + each.length + 1, 0);
  return boundary(text, start + (character % (lines[before.length].length + 1)));
}

function positionAt(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** The position in this text that a random place stands for. */
export const positionIn = (text, place) => positionAt(text, offsetOf(text, place));

export function applyEdit(before, { at, length, text, isWhole }) {
  const start = offsetOf(before, at);
  const end = boundary(before, start + length);
  const after = before.slice(0, start) + text + before.slice(end);
  const range = { start: positionAt(before, start), end: positionAt(before, end) };
  return { after, change: isWhole ? { text: after } : { text, range } };
}
