import { Lexer, type IToken } from 'chevrotain';
import { findRepeats, type KnownTexts } from './repeats';
import type { Span } from './syntax';
import { modes, pendingRepeats } from './tokens';

const lexer = new Lexer(
  { modes, defaultMode: 'statement' },
  { positionTracking: 'onlyOffset', skipValidations: true, recoveryEnabled: false },
);

/** Zero-width characters and soft hyphens, as pasted from a PDF. They count for nothing. */
const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]|\u200c|\u200d/;

export const hasInvisible = (text: string): boolean => INVISIBLE.test(text);

export interface Tokens {
  readonly tokens: IToken[];
  /** Where a character that starts no token stopped the lexer. */
  readonly stuckAt: number | undefined;
}

/** A text that is skimmed for `known` repeats must hold no invisible character. */
export function tokenize(text: string, known?: KnownTexts): Tokens {
  if (!known && hasInvisible(text)) return tokenizeVisible(text);
  if (known) pendingRepeats.push(...findRepeats(text, known).reverse());
  const { tokens, errors } = lexer.tokenize(text);
  if (known) pendingRepeats.length = 0;
  return { tokens, stuckAt: errors.length > 0 ? errors[0].offset : undefined };
}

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
