/** What a name is made of, and when two spellings are the same name. */

/** Compiled on first use, because Unicode tables are slow to load. */
let unicodeName: RegExp | undefined;

// ASCII and unaccented Greek letters are "plain": they need neither those tables nor normalising.
const isGreek = (code: number) =>
  (code >= 0x391 && code <= 0x3a9 && code !== 0x3a2) || (code >= 0x3b1 && code <= 0x3c9);
const isPlainLetter = (code: number) =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isGreek(code);
export const isDigit = (code: number) => code >= 48 && code <= 57;
const isPlainNamePart = (code: number) => isPlainLetter(code) || isDigit(code) || code === 39;

/** The offset just past the name that starts at `start`; `start` itself if none does. */
export function endOfName(text: string, start: number): number {
  let end = start;
  if (isPlainLetter(text.charCodeAt(end))) {
    do end++;
    while (end < text.length && isPlainNamePart(text.charCodeAt(end)));
  }
  if (end >= text.length || text.charCodeAt(end) < 128) return end;
  unicodeName ??= new RegExp("[\\p{L}_][\\p{L}\\p{Nd}\\p{M}₀-₉_'’′¯‾]*", 'uy');
  unicodeName.lastIndex = start;
  return unicodeName.test(text) ? unicodeName.lastIndex : start;
}

/** A word is like a name, but may hold `- + /` and end in `(k)`. */
export function endOfWord(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    const isSign = end > start && (code === 45 || code === 43 || code === 47);
    const next = isSign || isPlainNamePart(code) ? end + 1 : endOfName(text, end);
    if (next === end) break;
    end = next;
  }
  if (end === start || !text.startsWith('(', end)) return end;
  return end + (/^\(\d+\)/.exec(text.slice(end, end + 20))?.[0].length ?? 0);
}

function isPlain(text: string): boolean {
  for (let i = 0; i < text.length; i++)
    if (text.charCodeAt(i) > 127 && !isGreek(text.charCodeAt(i))) return false;
  return true;
}

export function normaliseName(image: string): string {
  return isPlain(image) ? image : image.normalize('NFC').replace(/[’′]/g, "'");
}

/** A macron or overline, combining (U+0304, U+0305) or spacing (`¯`, `‾`). */
const OVERLINE = /\u0304|\u0305|¯|‾/g;

/**
 * The variable under an overline, or undefined if the name has none. One overline may be drawn over
 * any or all of the letters, so `āb`, `ab̄` and `āb̄` all negate `ab`.
 */
export function withoutOverline(name: string): string | undefined {
  if (isPlain(name)) return undefined;
  const decomposed = name.normalize('NFD');
  const bare = decomposed.replace(OVERLINE, '');
  return bare === decomposed ? undefined : bare.normalize('NFC');
}

/**
 * Whether one overline lies over another. That is so if a letter has two, or if a spacing overline,
 * which may cover the whole name as in `x1¯`, follows a combining one.
 */
export function hasDoubleOverline(name: string): boolean {
  let [letterHasOne, nameHasCombining] = [false, false];
  for (const character of name.normalize('NFD')) {
    const isSpacing = character === '¯' || character === '‾';
    if (isSpacing || character === '\u0304' || character === '\u0305') {
      if (letterHasOne || (isSpacing && nameHasCombining)) return true;
      letterHasOne = true;
      nameHasCombining ||= !isSpacing;
    } else if (!/\p{M}/u.test(character)) {
      letterHasOne = false;
    }
  }
  return false;
}

export const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);
