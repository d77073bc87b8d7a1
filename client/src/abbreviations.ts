import { backslashSymbols } from '../../server/src/service/completion/backslash-symbols';

const SYMBOLS = new Map(backslashSymbols().map(({ label, text }) => [label, text]));
/** Comments, paths and the connective `/\` are matched too, so that they are passed over. */
const PIECES = /#.*|"[^"]*"?|\/\\|\\[A-Za-z_][A-Za-z\d]*/g;

/** The abbreviations that end before the cursor. One that ends at it may yet grow: `\to`, `\top`. */
export function finishedAbbreviations(
  line: string,
  cursor: number,
): { start: number; end: number; symbol: string }[] {
  return [...line.matchAll(PIECES)].flatMap(({ 0: piece, index: start }) => {
    const [symbol, end] = [SYMBOLS.get(piece), start + piece.length];
    return symbol && end < cursor ? [{ start, end, symbol }] : [];
  });
}
