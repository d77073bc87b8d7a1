/** What a name is made of, and when two spellings are the same name. */

let unicodeName: RegExp | undefined;

// Greek letters are common and need no Unicode tables, which are slow to load.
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

/** The variable under a macron or overline, or undefined if the name has none. */
export function withoutOverline(name: string): string | undefined {
  if (isPlain(name)) return undefined;
  const decomposed = name.normalize('NFD');
  const bare = decomposed.replace(/\u0304|\u0305|¯|‾/g, '');
  return bare === decomposed ? undefined : bare.normalize('NFC');
}

export const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);
