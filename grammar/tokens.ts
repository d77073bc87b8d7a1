import {
  createToken,
  Lexer,
  type CustomPatternMatcherReturn,
  type ITokenConfig,
  type TokenType,
} from 'chevrotain';
import { endOfName, endOfWord } from './names';
import type { Repeat } from './repeats';
import type { BinaryOperator } from './syntax';

const token = (name: string, pattern: RegExp | string, more: Partial<ITokenConfig> = {}) =>
  createToken({
    name,
    pattern,
    label: typeof pattern === 'string' ? `\`${pattern}\`` : name,
    ...more,
  });
// Given a token's first characters, Chevrotain need not parse its pattern at each start.
const matching = (name: string, first: string, pattern: RegExp, more?: Partial<ITokenConfig>) =>
  token(name, pattern, { start_chars_hint: [...first], ...more });
function spelt(name: string, spellings: string[], more?: Partial<ITokenConfig>): TokenType {
  const pattern = spellings.map((spelling) => spelling.replace(/[|^\\]/g, '\\$&')).join('|');
  return matching(name, spellings.map(([first]) => first).join(''), new RegExp(pattern), more);
}
const category = (name: string) => createToken({ name, pattern: Lexer.NA });

function scanned(name: string, endOf: (text: string, start: number) => number, first: string) {
  // Chevrotain files characters past 255 in buckets of 255, so one hint for each bucket will do.
  const hints: (string | number)[] = [...first];
  for (let code = 0xaa; code <= 0xffff; code += code < 256 ? 1 : 250) hints.push(code);
  return createToken({
    name,
    line_breaks: false,
    start_chars_hint: [...hints, 0xffff],
    pattern: (text: string, start: number) => {
      const end = endOf(text, start);
      return end > start ? [text.slice(start, end)] : null;
    },
  });
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_';
export const Name = scanned('a name', endOfName, LETTERS);
export const Word = scanned('the name of a system or option', endOfWord, `${LETTERS}0123456789`);
export const RuleName = scanned('the name of a rule', endOfWord, `${LETTERS}0123456789`);
RuleName.POP_MODE = true;

export const Infix = category('a connective');
export const Arithmetic = category('an operator');

export const keywords = new Set<TokenType>();
function keyword(word: string, more: Partial<ITokenConfig> = {}): TokenType {
  const type = token(word, word, { longer_alt: Name, ...more });
  keywords.add(type);
  return type;
}

export const Use = keyword('use', { push_mode: 'words' });
export const System = keyword('system', { push_mode: 'words' });
export const Rule = keyword('rule', { push_mode: 'rule' });
export const By = keyword('by', { push_mode: 'rule' });
export const Import = keyword('import');
export const Order = keyword('order');
export const Ext = keyword('ext');
export const Def = keyword('def');
export const Domain = keyword('domain');
export const Theorem = keyword('theorem');
export const Given = keyword('given');
export const Qed = keyword('qed');
export const On = keyword('on');
export const Assume = keyword('assume');
export const End = keyword('end');
export const Delete = keyword('delete');
export const Ask = keyword('ask');
export const Answer = keyword('answer');
export const Win = keyword('win');
export const Add = keyword('add');
export const Param = keyword('param');
export const Let = keyword('let');
export const For = keyword('for');
export const In = keyword('in');
export const Downto = keyword('downto');
export const If = keyword('if');
export const Else = keyword('else');
export const AndWord = keyword('and', { categories: Arithmetic });
export const OrWord = keyword('or', { categories: Arithmetic });
export const NotWord = keyword('not');
keyword('with');
export const With = token('with-options', 'with', { longer_alt: Word });
export const Extends = token('extends', 'extends', { longer_alt: Word });

export const infixOperators = new Map<TokenType, BinaryOperator>();
function infix(operator: BinaryOperator, ...spellings: string[]): TokenType {
  const type = spelt(`infix-${operator}`, spellings, { categories: Infix });
  infixOperators.set(type, operator);
  return type;
}
const arithmetic = (symbol: string) => token(symbol, symbol, { categories: Arithmetic });

export const Open = token('(', '(');
export const Close = token(')', ')');
export const OpenIndex = token('[', '[');
export const CloseIndex = token(']', ']');
export const Comma = token(',', ',');
export const Semicolon = token(';', ';');
export const Defines = token(':=', ':=');
export const Colon = token(':', ':');
export const Dots = token('..', '..');
export const Infers = token('==>', '==>');
export const FatArrow = token('=>', '=>');
export const Equals = token('=', '=');
export const Turnstile = spelt('`|-`', ['|-', '⊢', '⟶', '⇒']);
export const Bars = spelt('`||`', ['||', '‖']);
export const Differs = spelt('`!=`', ['!=', '≠'], { categories: Arithmetic });
export const Not = spelt('`~`', ['~', '¬', '!']);
export const Constant = spelt('a constant', ['⊥', '□', '⊤']);
export const Numeral = matching('a number', '0123456789', /[0-9]+/);
export const Path = matching('a path in double quotes', '"“”', /["“”][^"“”\n]*["“”]/);
export const Minus = arithmetic('-');
export const Star = arithmetic('*');

/** The repeats of the statement that is being read, the next one last. */
export const pendingRepeats: Repeat[] = [];

export const Repeated = createToken({
  name: 'a formula',
  line_breaks: false,
  start_chars_hint: [...`${LETTERS}(~01`],
  pattern: (text: string, start: number) => {
    if (pendingRepeats.length === 0 || pendingRepeats[pendingRepeats.length - 1].start !== start)
      return null;
    const repeat = pendingRepeats.pop()!;
    const match: CustomPatternMatcherReturn = [text.slice(start, repeat.end)];
    match.payload = repeat.text;
    return match;
  },
});

const SPACES =
  ' \t\n\f\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000';
const skipped = { group: Lexer.SKIPPED };
const gaps = [
  // One character is matched without a regular expression.
  token('blank', ' ', skipped),
  matching('space', SPACES, new RegExp(`[${SPACES}]+`), skipped),
  matching('comment', '#', /#[^\n]*/, skipped),
  matching('continuation', '\\', /\\(?=[ \t\u00a0]*(#|\n|$))/, skipped),
];

// Where one spelling begins another, the longer comes first.
const symbols = [
  Open,
  Close,
  OpenIndex,
  CloseIndex,
  Comma,
  Semicolon,
  Defines,
  Colon,
  Dots,
  Turnstile,
  Bars,
  infix('imp', '->', '→', '⊃'),
  infix('iff', '<->', '↔', '≡'),
  infix('and', '&', '∧', '/\\'),
  infix('or', '|', '∨', '\\/'),
  infix('xor', '^', '⊕'),
  Infers,
  arithmetic('=='),
  FatArrow,
  Equals,
  Differs,
  Not,
  Constant,
  Numeral,
  Path,
  arithmetic('**'),
  Star,
  Minus,
  ...['+', '/', '%', '<=', '>=', '<', '>'].map(arithmetic),
];

export const modes = {
  statement: [...gaps, Repeated, ...symbols, ...keywords, Name],
  words: [...gaps, Comma, With, Extends, Word],
  rule: [...gaps, RuleName],
};

export const vocabulary = [...new Set([Infix, Arithmetic, ...Object.values(modes).flat()])];
