/** Rewrites a statement in ASCII, in Unicode, or in the notation of other statements. */
import type { IToken } from 'chevrotain';
import { continues, endOf, spanOf, tokenize } from '../../../../grammar/lexer';
import { isAscii, normaliseName, withoutOverline } from '../../../../grammar/names';
import { parseStatement } from '../../../../grammar/parse';
import { Ellipsis, Path } from '../../../../grammar/tokens';
import { asciiOf, SPELLINGS, spellingsOf } from '../../systems/schematic/symbols';
import { mentionsIn } from '../mentions';
import { spliced, type SpanEdit } from '../text-edit';

/** `choose` gives a token's new spelling, if it has one. Tokens that would run together are parted. */
function respell(text: string, choose: (token: IToken) => string | undefined): string {
  const { tokens } = tokenize(text);
  const replacements: SpanEdit[] = [];
  tokens.forEach((token, i) => {
    let spelling = choose(token);
    if (spelling === undefined || spelling === token.image) return;
    const { start, end } = spanOf(token);
    if (/^\d/.test(spelling)) {
      if (i > 0 && /[\p{L}\p{N}\p{M}_'’′⊥□⊤]$/u.test(tokens[i - 1].image))
        spelling = /\s/.test(text.slice(endOf(tokens[i - 1]), start)) ? spelling : ` ${spelling}`;
      if (/^[\p{L}\p{N}_]/u.test(text.slice(end, end + 2))) spelling += ' ';
    }
    // At the end of a line, `/\` continues the statement too.
    if (token.image === '/\\' && continues(`\\${text.slice(end).split('\n', 1)[0]}`))
      spelling += /^[^\S\n]*(#|\n|$)/.test(text.slice(end)) ? ' \\' : '';
    replacements.push({ start, end, text: spelling });
  });
  return spliced(text, replacements);
}

/** Of one statement. The constants stay `0` and `1`, and Unicode that is there already stays too. */
export const toUnicode = (text: string): string =>
  respell(text, ({ image }) => (isAscii(image) ? spellingsOf(image)?.[1] : undefined));

/** Of one statement. Names and comments stay, but an overline becomes `~`. */
export function toAscii(text: string): string {
  if (isAscii(text)) return text;
  const mentions = mentionsIn(parseStatement(text), text);
  const overlined = new Set(mentions.filter((each) => each.isOverlined).map(({ start }) => start));
  return respell(text, ({ image, tokenType, startOffset }) => {
    if (isAscii(image)) return undefined;
    if (tokenType === Path) return `"${image.slice(1, -1)}"`;
    if (tokenType === Ellipsis) return '...';
    if (overlined.has(startOffset)) return `~${withoutOverline(normaliseName(image))}`;
    return asciiOf(image);
  });
}

/** Turns printed statements into the notation of the samples, the first of which counts most. */
export function notationOf(samples: readonly string[]): (text: string) => string {
  const tokens = samples.flatMap((sample) => tokenize(sample.slice(0, 2000)).tokens);
  const images = tokens.map(({ image }) => image).filter(spellingsOf);
  const usual = images.every(isAscii) ? 0 : 1;
  const choose = (all: string[]) => images.find((image) => all.includes(image)) ?? all[usual];
  const chosen = new Map(SPELLINGS.map((spellings) => [spellings[0], choose(spellings)]));
  if ([...chosen].every(([ascii, spelling]) => ascii === spelling)) return (text) => text;
  return (text) => respell(text, ({ image }) => chosen.get(image));
}
