import type { TextEdit } from 'vscode-languageserver';
import type { SourceStatement, TextRange } from '../../../grammar/source';
import type { Span } from '../../../grammar/syntax';

export type { TextEdit };

const ORIGIN = { line: 0, character: 0 };
export const FILE_START: TextRange = { start: ORIGIN, end: ORIGIN };

export const NOWHERE: Span = { start: 0, end: 0 };

/** New text for a part of one statement. */
export interface SpanEdit extends Span {
  readonly text: string;
}

export const textOf = (source: SourceStatement, { start, end }: Span): string =>
  source.text.slice(start, end);

export const replace = (source: SourceStatement, span: Span, newText: string): TextEdit => ({
  range: source.rangeOf(span),
  newText,
});

export const indentOf = ({ text }: SourceStatement): string => /^[ \t]*/.exec(text)![0];

export const insertAbove = (source: SourceStatement, rows: readonly string[]): TextEdit =>
  replace(source, { start: 0, end: 0 }, rows.map((row) => `${row}\n`).join(''));

/** The replacements must not overlap. */
export function spliced(text: string, replacements: readonly SpanEdit[]): string {
  let [result, done] = ['', 0];
  for (const { start, end, text: added } of replacements.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, start) + added;
    done = end;
  }
  return result + text.slice(done);
}

/** The edits must not overlap. */
export function applyEdits(lines: readonly string[], edits: readonly TextEdit[]): string {
  let offset = 0;
  const starts = lines.map(({ length }) => (offset += length + 1) - length - 1);
  const replacements = edits.map(({ range: { start, end }, newText }) => ({
    start: starts[start.line] + start.character,
    end: starts[end.line] + end.character,
    text: newText,
  }));
  return spliced(lines.join('\n'), replacements);
}

/** The statement's whole text. */
export const wholeOf = ({ text }: SourceStatement): Span => ({ start: 0, end: text.length });

/** The columns that a text takes: one for each character, and none for a combining mark. */
export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, '')].length;

/** A change that the editor offers. */
export interface Action {
  readonly title: string;
  /** A `quickfix` answers a diagnostic. */
  readonly kind: 'quickfix' | 'refactor.rewrite';
  readonly edits: readonly TextEdit[];
  /** Variables in the new text that stand in for formulas of the author's choice. */
  readonly unknowns?: readonly string[];
}

export const quickFix = (title: string, ...edits: TextEdit[]): Action => ({
  title,
  kind: 'quickfix',
  edits,
});
