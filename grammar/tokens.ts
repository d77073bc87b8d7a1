/** The token types and their spellings. The lexer is driven by these tables. */
import { createToken, type TokenType } from 'chevrotain';
import type { InfixOperator } from './syntax';

/** Every token type, for the parser. */
export const vocabulary: TokenType[] = [];
/** The token type of each spelling that is not a word. The lexer takes the longest that fits. */
export const symbols = new Map<string, TokenType>();
/** The reserved words. The name of each type is its spelling. */
export const keywords = new Set<TokenType>();
export const infixOperators = new Map<TokenType, InfixOperator>();

/** `label` is what an error message calls the token. */
function token(name: string, categories: TokenType[] = [], label = name): TokenType {
  const type = createToken({ name, label, categories });
  vocabulary.push(type);
  return type;
}

function symbol(spellings: string[], ...categories: TokenType[]): TokenType {
  const type = token(spellings[0], categories, `\`${spellings[0]}\``);
  for (const spelling of spellings) symbols.set(spelling, type);
  return type;
}

function keyword(word: string, ...categories: TokenType[]): TokenType {
  const type = token(word, categories, `\`${word}\``);
  keywords.add(type);
  return type;
}

/** The category of the tokens that `LineParser.formula` reads. */
export const FormulaPart = token('a formula');
/** The category of the binary operators on integers. */
export const Arithmetic = token('an operator');

export const Name = token('a name', [FormulaPart]);
export const Numeral = token('a number', [FormulaPart]);
export const Path = token('a path in double quotes');
export const RuleName = token('the name of a rule');

// These three and the comma are the only tokens after `use` or `system`.
export const Word = token('the name of a system or option');
export const With = token('with-options', [], '`with`');
export const Extends = token('extends', [], '`extends`');

export const Use = keyword('use');
export const System = keyword('system');
export const Rule = keyword('rule');
export const By = keyword('by');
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
export const For = keyword('for', FormulaPart);
export const In = keyword('in');
export const Downto = keyword('downto');
export const If = keyword('if');
export const Else = keyword('else');
export const AndWord = keyword('and', Arithmetic, FormulaPart);
export const OrWord = keyword('or', Arithmetic, FormulaPart);
export const NotWord = keyword('not');
keyword('with');

export const Open = symbol(['('], FormulaPart);
export const Close = symbol([')'], FormulaPart);
export const Comma = symbol([','], FormulaPart);
export const Not = symbol(['~', '¬', '!'], FormulaPart);
export const Constant = symbol(['⊥', '□', '⊤'], FormulaPart);
export const OpenIndex = symbol(['[']);
export const CloseIndex = symbol([']']);
export const Semicolon = symbol([';']);
export const Defines = symbol([':=']);
export const Colon = symbol([':']);
export const Ellipsis = symbol(['...', '…']);
export const Dots = symbol(['..']);
export const Infers = symbol(['==>']);
export const FatArrow = symbol(['=>']);
export const Equals = symbol(['=']);
export const Turnstile = symbol(['|-', '⊢', '⟶', '⇒']);
export const Bars = symbol(['||', '‖']);

infixOperators
  .set(symbol(['->', '→', '⊃'], FormulaPart), 'imp')
  .set(symbol(['<->', '↔', '≡'], FormulaPart), 'iff')
  .set(symbol(['&', '∧', '/\\'], FormulaPart), 'and')
  .set(symbol(['|', '∨', '\\/'], FormulaPart), 'or')
  .set(symbol(['^', '⊕'], FormulaPart), 'xor');

export const Differs = symbol(['!=', '≠'], Arithmetic);
export const Minus = symbol(['-'], Arithmetic);
export const Star = symbol(['*'], Arithmetic);
for (const operator of ['**', '+', '/', '%', '==', '<=', '>=', '<', '>'])
  symbol([operator], Arithmetic);
