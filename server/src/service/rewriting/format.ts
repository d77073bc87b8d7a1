/** The formatter. It changes white space only, and reads nothing but the syntax. */
import type { IToken } from 'chevrotain';
import { endOf, tokenize } from '../../../../grammar/lexer';
import type { Source, SourceStatement } from '../../../../grammar/source';
import { justificationIn } from '../../../../grammar/syntax';
import * as t from '../../../../grammar/tokens';
import { getOrCreate, maxOf } from '../../collections';
import type { Work } from '../../core/budget';
import { findBlocks, type Block } from '../../elaborate/blocks';
import type { Document } from '../../elaborate/document';
import type { RangeRequest } from '../protocol';
import { indentOf, replace, wholeOf, widthOf, type TextEdit } from '../text-edit';

const INDENT = '  ';
const MAX_DEPTH = 20;
/** A longer step, or longer code before a comment, does not push the others to the right. */
const ALIGNED_WIDTH = { justification: 60, comment: 90 };
const STATEMENTS_PER_YIELD = 128;

interface Row {
  readonly source: SourceStatement;
  /** Indented. Of a step, case or theorem on one line, only up to its justification. */
  code: string;
  readonly justification?: string;
  readonly comment?: string;
  /** Of a statement under a `case`: that case. */
  readonly under?: SourceStatement | undefined;
}

const NO_SPACE_BEFORE = new Set([
  t.Comma,
  t.Semicolon,
  t.Close,
  t.CloseIndex,
  t.OpenIndex,
  t.Colon,
]);
const NO_SPACE_AFTER = new Set([t.Open, t.OpenIndex, t.Not, t.Ellipsis]);
const SPACED = new Set([
  ...t.infixOperators.keys(),
  ...[t.Turnstile, t.Bars, t.Defines, t.Equals, t.Differs, t.With, t.Extends, t.Semicolon],
  ...t.keywords,
]);

/** Undefined where the author may choose: around arithmetic, in an index, and before a bracket, where a space tells a call from its absence. */
function needsSpace(left: IToken, right: IToken, isInIndex: boolean): boolean | undefined {
  const [before, after] = [left.tokenType, right.tokenType];
  if (NO_SPACE_BEFORE.has(after) || NO_SPACE_AFTER.has(before)) return false;
  if (before === t.RuleName) return after === t.Open ? undefined : after !== t.Star;
  if (after === t.Open && (before === t.OrWord || before === t.AndWord)) return undefined;
  if (before === t.Comma) return isInIndex ? undefined : true;
  return before === t.Colon || SPACED.has(before) || SPACED.has(after) ? true : undefined;
}

function join(tokens: readonly IToken[]): string {
  let [text, isInIndex] = ['', false];
  tokens.forEach((token, i) => {
    const left = tokens[i - 1];
    if (left && (needsSpace(left, token, isInIndex) ?? token.startOffset > endOf(left)))
      text += ' ';
    text += token.image;
    isInIndex = token.tokenType === t.OpenIndex || (isInIndex && token.tokenType !== t.CloseIndex);
  });
  return text;
}

/** A continued statement keeps its own layout, and is shifted as a whole. */
function shifted(source: SourceStatement, indent: string): string {
  const old = indentOf(source).length;
  const lines = source.text.split('\n').map((line, i) => {
    const own = /^[ \t]*/.exec(line)![0].length;
    const rest = line.slice(own).trimEnd();
    return rest && indent + ' '.repeat(i === 0 ? 0 : Math.max(0, own - old)) + rest;
  });
  return lines.join('\n');
}

function rowOf(source: SourceStatement, depth: number): Row {
  const { syntax, text } = source;
  const indent = INDENT.repeat(Math.min(depth, MAX_DEPTH));
  if (syntax.kind === 'broken') return { source, code: text };
  if (text.includes('\n')) return { source, code: shifted(source, indent) };
  // What follows the last token is a comment, or a `\` that has no line to continue on.
  const rest = text.slice(syntax.end).trim();
  if (syntax.kind === 'blank') return { source, code: rest && indent + rest };
  const comment = rest || undefined;
  // The rules of a system are laid out by hand, as a table.
  if (syntax.kind === 'rule' || syntax.kind === 'field')
    return { source, code: indent + text.slice(syntax.start, syntax.end), comment };
  const { tokens } = tokenize(text);
  if (syntax.kind === 'win' || !justificationIn(syntax))
    return { source, code: indent + join(tokens), comment };
  const by = tokens.findIndex(({ tokenType }) => tokenType === t.By);
  const [code, justification] = [indent + join(tokens.slice(0, by)), join(tokens.slice(by))];
  return { source, code, justification, comment };
}

/** Appends a part to the rows that have it, in one column. */
function* align(rows: readonly Row[], part: keyof typeof ALIGNED_WIDTH): Work<void> {
  const having = rows.filter((row) => row[part] !== undefined);
  const widths: number[] = [];
  for (const { code } of having) if (widths.push(widthOf(code)) % 1024 === 0) yield;
  const column = maxOf(widths, (width) => (width > ALIGNED_WIDTH[part] ? 0 : width));
  having.forEach(
    (row, i) => (row.code += ' '.repeat(Math.max(0, column - widths[i]) + 2) + row[part]),
  );
}

/** A paragraph is aligned as a unit. A blank line or a theorem starts a new one. */
function paragraphsOf(rows: readonly Row[]): Row[][] {
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (row.code === '' || row.source.blockWord?.startsWith('theorem')) runs.push([]);
    runs[runs.length - 1].push(row);
  }
  return runs;
}

/** The cases of a theorem are aligned with each other, and the steps of each case among themselves. */
function columnsOf(paragraph: readonly Row[]): Iterable<Row[]> {
  const columns = new Map<unknown, Row[]>();
  for (const row of paragraph) {
    const key = row.source.syntax.kind === 'case' ? 'case' : row.under;
    getOrCreate(columns, key, (): Row[] => []).push(row);
  }
  return columns.values();
}

/** Whether the statement is a `case`, or the first of the comments and blank lines just above one. */
function leadsToCase(statements: readonly SourceStatement[], start: number): boolean {
  const kindAt = (at: number) => statements.at(at)?.syntax.kind;
  let at = start;
  if (kindAt(at - 1) !== 'blank') while (kindAt(at) === 'blank') at++;
  return kindAt(at) === 'case';
}

function* layOut({ statements }: Source): Work<Row[]> {
  const { opened } = findBlocks(statements);
  const open: Block[] = [];
  const rows: Row[] = [];
  let under: SourceStatement | undefined;
  // An `else if` is a block within its `if`, but is not indented further.
  let depth = 0;
  const depthOf = ({ word }: Block) => Number(word !== 'else if');
  for (const [at, source] of statements.entries()) {
    while (open.length > 0 && open[open.length - 1].end <= at) {
      if (open[open.length - 1].word === 'theorem') under = undefined;
      depth -= depthOf(open.pop()!);
    }
    const block = open.at(-1);
    const divides =
      block?.otherwise === at || (block?.word === 'ask' && source.syntax.kind === 'answer');
    const { syntax } = source;
    const isInTheorem = block?.word === 'theorem';
    if (isInTheorem && under && leadsToCase(statements, at)) under = undefined;
    rows.push({ ...rowOf(source, depth + Number(!!under) - Number(divides)), under });
    if (isInTheorem && syntax.kind === 'case' && !syntax.by) under = source;
    if (opened.has(at)) depth += depthOf((open[open.length] = opened.get(at)!));
    if (at % STATEMENTS_PER_YIELD === 0) yield;
  }
  for (const paragraph of paragraphsOf(rows)) {
    for (const column of columnsOf(paragraph)) yield* align(column, 'justification');
    yield* align(paragraph, 'comment');
  }
  return rows;
}

/** One edit for each statement that changes. Blank lines stand alone, and the file ends in a line end. */
export function* formatEdits(source: Source): Work<TextEdit[]> {
  const rows = yield* layOut(source);
  const last = rows.findLastIndex(({ code }) => code !== '');
  const edits: TextEdit[] = [];
  for (const [at, { source: statement, code }] of rows.entries()) {
    const { text, line } = statement;
    const isFinal = at === rows.length - 1;
    const newText = isFinal && code !== '' && !code.endsWith('\n') ? `${code}\n` : code;
    if (code === '' && !isFinal && (at > last || at === 0 || rows[at - 1].code === '')) {
      const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
      edits.push({ range, newText: '' });
    } else if (newText !== text) edits.push(replace(statement, wholeOf(statement), newText));
    if (at % STATEMENTS_PER_YIELD === 0) yield;
  }
  return edits;
}

/** With a range, only the edits to the statements that start on its lines. */
export function* formatDocument({ source }: Document, { range }: RangeRequest): Work<TextEdit[]> {
  const edits = yield* formatEdits(source);
  if (!range) return edits;
  const { start, end } = range;
  const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  return edits.filter(({ range }) => start.line <= range.start.line && range.start.line <= last);
}
