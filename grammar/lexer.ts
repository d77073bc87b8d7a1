/** Splits a statement into Chevrotain's tokens. It is written by hand, which is several times faster. */
import type { IToken, TokenType } from 'chevrotain';
import { endOfName, endOfWord, isDigit } from './names';
import type { Span } from './syntax';
import * as t from './tokens';

/** Zero-width characters and soft hyphens, as pasted from a PDF. They are ignored, even in a name. */
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]|\u200c|\u200d/;
/** White space, a comment, or the `\` that continues a statement. */
const GAP = /[\t\n\f\u00a0\u2000-\u200a\u202f\u205f\u3000]|#[^\n]*|\\(?=[ \t\u00a0]*(#|\n|$))/y;
const PATH = /["“”][^"“”\n]*["“”]/y;
const SPACE = 32;

const KEYWORDS = new Map([...t.keywords].map((type) => [type.name, type]));
const HEADER_WORDS = new Map([
  [',', t.Comma],
  ['with', t.With],
  ['extends', t.Extends],
]);

/** For each character code, the symbols that start with it, longest first. */
const SYMBOLS: ({ image: string; type: TokenType }[] | undefined)[] = [];
for (const [image, type] of [...t.symbols].sort(([a], [b]) => b.length - a.length))
  (SYMBOLS[image.charCodeAt(0)] ??= []).push({ image, type });
const ASCII_SYMBOLS = Array.from({ length: 128 }, (_, code) => SYMBOLS[code]);

export interface Tokens {
  readonly tokens: IToken[];
  /** The offset of the first character that starts no token. The lexer stops there. */
  readonly stuckAt: number | undefined;
}

const tokenOf = (tokenType: TokenType, image: string, startOffset: number): IToken => ({
  image,
  startOffset,
  tokenTypeIdx: tokenType.tokenTypeIdx!,
  tokenType,
});

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Like `startsWith` when the first character is known to fit, but several times faster. */
function continuesWith(text: string, start: number, image: string): boolean {
  if (start + image.length > text.length) return false;
  for (let i = 1; i < image.length; i++)
    if (text.charCodeAt(start + i) !== image.charCodeAt(i)) return false;
  return true;
}

/** The symbol, name, keyword, number or path that starts at `start`. */
function plainToken(text: string, start: number, code: number): IToken | undefined {
  const symbols = code < 128 ? ASCII_SYMBOLS[code] : SYMBOLS[code];
  if (symbols) {
    for (let i = 0; i < symbols.length; i++) {
      const { image, type } = symbols[i];
      if (continuesWith(text, start, image)) return tokenOf(type, image, start);
    }
  }
  let end = endOfName(text, start);
  if (end === start + 1) return tokenOf(t.Name, text[start], start);
  if (end > start) {
    const image = text.slice(start, end);
    return tokenOf(KEYWORDS.get(image) ?? t.Name, image, start);
  }
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  if (end > start) return tokenOf(t.Numeral, text.slice(start, end), start);
  end = endOfMatch(PATH, text, start);
  return end > start ? tokenOf(t.Path, text.slice(start, end), start) : undefined;
}

/** The token at `start` where a word is due: a `RuleName`, or a `Word` of a `use` or `system` line. */
function wordToken(text: string, start: number, due: TokenType): IToken | undefined {
  const isHeader = due === t.Word;
  const image = isHeader && text[start] === ',' ? ',' : text.slice(start, endOfWord(text, start));
  if (image === '' || image[0] === "'") return undefined;
  return tokenOf((isHeader && HEADER_WORDS.get(image)) || due, image, start);
}

export function tokenize(text: string): Tokens {
  if (INVISIBLE.test(text)) return tokenizeVisible(text);
  const tokens: IToken[] = [];
  // A word such as `and-l` or `Res(2)` is one token only where a word is due.
  let due: TokenType | undefined;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === SPACE) {
      at++;
      continue;
    }
    const token = due ? wordToken(text, at, due) : plainToken(text, at, code);
    if (!token) {
      const end = endOfMatch(GAP, text, at);
      if (end === at) return { tokens, stuckAt: at };
      at = end;
      continue;
    }
    tokens.push(token);
    at += token.image.length;
    const type = token.tokenType;
    if (type === t.By || type === t.Rule) due = t.RuleName;
    else if (type === t.Use || type === t.System) due = t.Word;
    else if (type === t.RuleName) due = undefined;
  }
  return { tokens, stuckAt: undefined };
}

/** Tokenizes the text without its invisible characters, and maps the offsets back. */
function tokenizeVisible(text: string): Tokens {
  const offsets: number[] = [];
  for (let i = 0; i < text.length; i++) if (!INVISIBLE.test(text[i])) offsets.push(i);
  const { tokens, stuckAt } = tokenize(offsets.map((offset) => text[offset]).join(''));
  for (const token of tokens) {
    token.endOffset = offsets[token.startOffset + token.image.length - 1];
    token.startOffset = offsets[token.startOffset];
  }
  return { tokens, stuckAt: stuckAt === undefined ? undefined : offsets[stuckAt] };
}

export const endOf = (token: IToken): number =>
  token.endOffset === undefined ? token.startOffset + token.image.length : token.endOffset + 1;

export const spanOf = (token: IToken): Span => ({ start: token.startOffset, end: endOf(token) });

/** Whether a line of the file ends in `\`, outside any comment or path. */
export function continues(line: string): boolean {
  if (!line.includes('\\')) return false;
  const code = line.replace(/["“”][^"“”]*["“”]|#[^]*/g, (found) => (found[0] === '#' ? '' : '""'));
  return code.replace(new RegExp(INVISIBLE, 'g'), '').trimEnd().endsWith('\\');
}
