import type { IToken } from 'chevrotain';
import { endOf, spanOf, tokenize } from './lexer';
import { strayCharacter } from './messages';
import { normaliseName, withoutOverline } from './names';
import { StatementParser } from './statement-parser';
import { SyntaxFault } from './syntax-fault';
import type { Statement, StatementBody, SystemField, Word } from './syntax';
import * as t from './tokens';

const parser = new StatementParser();
const UNRESERVED = new Set(['list', 'case', 'check']);
const FIELDS = new Set(['lines', 'values', 'connectives', 'contexts', 'variables']);

/** Parses one statement, with its continuation lines. It never throws: a bad one is `broken`. */
export function parseStatement(text: string): Statement {
  const { tokens, stuckAt } = tokenize(text);
  const span = {
    start: tokens.length > 0 ? tokens[0].startOffset : (stuckAt ?? 0),
    end: tokens.length > 0 ? endOf(tokens[tokens.length - 1]) : (stuckAt ?? 0),
  };
  parser.start(tokens);
  let result = parseTokens(tokens);
  if (stuckAt !== undefined) {
    const character = String.fromCodePoint(text.codePointAt(stuckAt)!);
    const at = { start: stuckAt, end: stuckAt + character.length };
    result = new SyntaxFault(strayCharacter(character, tokens.at(-1)), at);
  }
  if (!(result instanceof SyntaxFault)) {
    // Most statements are steps, and building one afresh is faster than adding fields to it.
    if (result.kind !== 'step') return Object.assign(result, span);
    const { kind, label, line, by } = result;
    return { kind, label, line, by, start: span.start, end: span.end };
  }
  const { message, at, isLimit } = result;
  return { kind: 'broken', message, at, isLimit, name: parser.introduced, ...span };
}

function parseTokens(tokens: IToken[]): StatementBody | SyntaxFault {
  if (tokens.length === 0) return { kind: 'blank' };
  try {
    const statement = dispatch(tokens);
    if (parser.errors.length === 0) return statement;
    const { message, token } = parser.errors[0];
    return new SyntaxFault(message, spanOf(token.image ? token : tokens[tokens.length - 1]));
  } catch (error) {
    if (error instanceof SyntaxFault) return error;
    throw error;
  }
}

/** Picks the rule to parse by. The words that start a system's fields are not reserved, so `values: …` is a step. */
function dispatch(tokens: IToken[]): StatementBody {
  const [first, second] = tokens;
  const mayBeField =
    first.tokenType === t.Name &&
    second?.tokenType !== t.Colon &&
    second?.tokenType !== t.OpenIndex;
  if (mayBeField && first.image === 'connective') return connective(tokens);
  if (mayBeField && UNRESERVED.has(first.image)) return parser.unreserved();
  if (mayBeField && FIELDS.has(first.image))
    return field(first.image as SystemField, wordsOf(tokens.slice(1)));
  return parser.statement(first.tokenType);
}

/** In a formula an overline negates, so no formula could refer to a name declared with one. */
const overlinedDeclaration = (word: Word) =>
  new SyntaxFault(
    'An overline negates a name, so it cannot be part of a name that is declared here.',
    word,
  );

function connective(tokens: IToken[]): StatementBody {
  const statement = parser.connective();
  if (parser.errors.length > 0) return statement;
  const body = tokens.filter(({ startOffset }) => startOffset >= statement.body.start);
  const names = new Set(body.map(({ image }) => normaliseName(image)));
  const misread = statement.parameters.find(({ text }) => withoutOverline(text) && names.has(text));
  if (misread) throw overlinedDeclaration(misread);
  return statement;
}

function field(field: SystemField, words: Word[]): StatementBody {
  if (field === 'variables' || field === 'contexts') {
    // `variables p, p̄` says nothing wrong, but `variables p̄` would let any formula match `p`.
    const names = new Set(words.map(({ text }) => text));
    const misread = words.find(({ text }) => !names.has(withoutOverline(text) ?? text));
    if (misread) throw overlinedDeclaration(misread);
  }
  return { kind: 'field', field, words };
}

/** Each token is a word, except that hyphens join names, as in `positive-decision`. */
function wordsOf(tokens: readonly IToken[]): Word[] {
  const words: Word[] = [];
  tokens.forEach((token, i) => {
    if (token.tokenType === t.Comma) return;
    const joins = token.tokenType === t.Minus || tokens[i - 1]?.tokenType === t.Minus;
    const head = joins ? words.pop() : undefined;
    const text = (head?.text ?? '') + normaliseName(token.image);
    words.push({ text, start: head?.start ?? token.startOffset, end: endOf(token) });
  });
  return words;
}
