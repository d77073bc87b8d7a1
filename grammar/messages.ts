/** The messages for syntax errors, in place of Chevrotain's own. */
import type { IParserErrorMessageProvider, IToken, TokenType } from 'chevrotain';
import * as t from './tokens';

export const FAT_ARROW =
  '`=>` is not a symbol here. Write `|-` for the turnstile, or `->` for implication.';

const found = (token: IToken) =>
  token.image ? `\`${token.image.slice(0, 30)}\`` : 'the end of the line';

/** What is expected where a rule of the parser finds no way to go on. */
const EXPECTED_BY_RULE: Record<string, string> = {
  'integer-operand': 'an integer',
  index: 'an integer',
  label: 'a label',
  citation: 'a label',
  words: 'a name',
  connective: 'the name of a parameter',
  'given-statement': 'a label, or a path in double quotes',
  'rule-statement': 'a line',
};

/** The message for a token that points to a common mistake wherever it is unexpected. */
function commonMistake(actual: IToken): string | undefined {
  switch (actual.tokenType) {
    case t.FatArrow:
      return FAT_ARROW;
    case t.Turnstile:
      return 'A turnstile cannot stand here: a sequent has just one, outside all parentheses.';
    case t.Close:
      return 'This `)` closes nothing.';
    default:
      return undefined;
  }
}

export function expected(wanted: string, actual: IToken): string {
  if (actual.tokenType === t.FatArrow) return FAT_ARROW;
  const reserved = t.keywords.has(actual.tokenType) && actual.tokenType !== t.By;
  return `Expected ${wanted}, but found ${found(actual)}${reserved ? ', which is a reserved word' : ''}.`;
}

function missingToken(type: TokenType, actual: IToken, rule: string): string {
  if (type === t.By) {
    if (!actual.image) return 'This step needs a justification: `by RULE`, or `by sorry` for now.';
    return commonMistake(actual) ?? expected('`by`', actual);
  }
  if (type === t.Colon && rule === 'labelled') {
    return `${expected('`:` after the label', actual)} A step reads \`LABEL: LINE by RULE\`.`;
  }
  return expected(type.LABEL ?? type.name, actual);
}

export const messages: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, actual, ruleName }) =>
    missingToken(expected, actual, ruleName),
  buildNotAllInputParsedMessage: ({ firstRedundant, ruleName }) => {
    const isLabel = firstRedundant.tokenType === t.Numeral || firstRedundant.tokenType === t.Name;
    if (isLabel && ruleName === 'step') return 'A comma is missing between these premises.';
    return commonMistake(firstRedundant) ?? expected('the end of the line', firstRedundant);
  },
  buildNoViableAltMessage: ({ actual, ruleName }) =>
    expected(
      ruleName === 'ranges' ? '`..` or `downto`' : (EXPECTED_BY_RULE[ruleName] ?? 'more'),
      actual[0],
    ),
  buildEarlyExitMessage: ({ actual, ruleName }) =>
    expected(EXPECTED_BY_RULE[ruleName] ?? 'a range such as `i in 1..n`', actual[0]),
};

export function strayCharacter(character: string, previous: IToken | undefined): string {
  if (previous?.tokenType === t.By || previous?.tokenType === t.Rule)
    return 'Expected the name of a rule.';
  if ('"“”'.includes(character)) return 'This path has no closing quote.';
  if (character === '\\') return 'A `\\` continues a statement only at the end of a line.';
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}\p{M}`]/u.test(character) ? code : `\`${character}\` (${code})`;
  return `The character ${shown} has no meaning here.`;
}
