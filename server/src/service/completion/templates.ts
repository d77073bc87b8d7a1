/** The templates that a statement can use, and the use that is being typed. */
import type { IToken } from 'chevrotain';
import { endOf } from '../../../../grammar/lexer';
import { normaliseName } from '../../../../grammar/names';
import type { SourceStatement } from '../../../../grammar/source';
import type { Statement } from '../../../../grammar/syntax';
import * as t from '../../../../grammar/tokens';
import type { Document } from '../../elaborate/document';
import type { Named } from '../../elaborate/names';
import { shorten } from '../../notation/print';
import { textOf } from '../text-edit';
import type { Suggestion } from './completion-list';

const WIDTH = 100;

/** The head of a theorem template, or of one equation. */
export interface Signature {
  readonly stem: string;
  readonly index: readonly string[];
  /** The parameters as they are written. Undefined if it has no round brackets. */
  readonly groups: readonly (readonly string[])[] | undefined;
  /** The claim or body. */
  readonly detail: string;
  readonly text: string;
}

type Headed = Statement<'theorem' | 'def' | 'ext' | 'list'>;

function signatureOf(source: SourceStatement, syntax: Headed): Signature {
  const { name, parameters } = syntax;
  const headEnd =
    syntax.kind === 'theorem' ? syntax.line.start : source.text.indexOf(':=', name.end);
  const end = syntax.kind === 'theorem' ? syntax.line.end : syntax.end;
  const from = (start: number) => textOf(source, { start, end }).replace(/\s*\\\s*\n\s*/g, ' ');
  return {
    stem: name.text,
    index: name.index?.map((part) => textOf(source, part)) ?? [],
    groups: parameters?.map((group) =>
      group.map(({ text, isRest }) => (isRest ? '...' : '') + text),
    ),
    detail: shorten(from(headEnd), WIDTH),
    text: from(syntax.start),
  };
}

/** Whether a line can use the name. A template can use itself. */
export const isDeclaredBy = (line: number, document: Document, { file, source }: Named): boolean =>
  file !== document.name || source.line <= line;

/** For each template of a definition that a line can use, its equations. */
export const definitionTemplates = (document: Document, line: number): Signature[][] =>
  [...(document.checked?.names.templates.values() ?? [])]
    .filter(
      ({ file, value }) => file !== document.name || value.equations[0].memo.source.line <= line,
    )
    .map(({ value }) => value.equations.flatMap(({ memo: { source } }) => signaturesIn(source)))
    .filter(({ length }) => length > 0);

/** The theorem templates that a line can use, the nearest first. One with givens cannot be a premise. */
export const theoremTemplates = (
  document: Document,
  line: number,
  asPremise = false,
): Signature[] =>
  [...(document.checked?.names.theorems.values() ?? [])]
    .filter((named) => named.value.template && isDeclaredBy(line, document, named))
    .filter(
      ({ value }) => !asPremise || !value.statements.some(({ text }) => /^\s*given\b/.test(text)),
    )
    .flatMap(({ source }) => signaturesIn(source))
    .reverse();

/** None if the statement cannot be read as it now stands. */
function signaturesIn(source: SourceStatement): Signature[] {
  const { syntax } = source;
  const isHeaded = ['theorem', 'def', 'ext', 'list'].includes(syntax.kind);
  return isHeaded ? [signatureOf(source, syntax as Headed)] : [];
}

/** The head, with each parameter as `write` has it. */
export function printHead(
  { stem, index, groups }: Signature,
  write = (text: string) => text,
): string {
  const indices = index.length > 0 ? `[${index.map((each) => write(each)).join()}]` : '';
  const lists = groups?.map((group) => group.map((each) => write(each)).join(', '));
  return stem + indices + (lists ? `(${lists.join('; ')})` : '');
}

/** The equation with the most parameters names the tab stops. */
export function suggestTemplate(
  equations: readonly Signature[],
  kind: Suggestion['kind'],
): Suggestion {
  const breadth = ({ index, groups = [] }: Signature) =>
    [...index, ...groups.flat()].filter((each) => !/^[-\d]/.test(each)).length;
  const widest = equations.reduce((a, b) => (breadth(b) > breadth(a) ? b : a));
  let stop = 0;
  return {
    label: printHead(widest),
    kind,
    text: printHead(widest, (text) => `\${${++stop}:${text.replace('...', '')}}`),
    hasTabStops: true,
    detail: widest.detail,
    figure: equations.map(({ text }) => text).join('\n'),
  };
}

/** A bracket that is still open. */
export interface OpenBracket {
  /** The name that it directly follows, with any index in between. */
  readonly name: IToken | undefined;
  readonly isIndex: boolean;
  /** How many indices stand between the name and a round bracket. */
  readonly indices: number;
  /** How many `;` it holds so far, and how many `,` since the last. */
  group: number;
  position: number;
  /** After `for`, a comma separates ranges. */
  hasRanges: boolean;
}

/** The outermost first. */
export function openBrackets(tokens: readonly IToken[]): OpenBracket[] {
  const open: OpenBracket[] = [];
  let closed: OpenBracket | undefined;
  for (const [at, { tokenType: type, startOffset }] of tokens.entries()) {
    const [top, before] = [open.at(-1), tokens[at - 1] as IToken | undefined];
    if (type === t.Open || type === t.OpenIndex) {
      const touched = before && endOf(before) === startOffset ? before.tokenType : undefined;
      const index = touched === t.CloseIndex ? closed : undefined;
      const name = touched === t.Name || touched === t.RuleName ? before : index?.name;
      const indices = index ? index.position + 1 : 0;
      open.push({
        name,
        isIndex: type === t.OpenIndex,
        indices,
        group: 0,
        position: 0,
        hasRanges: false,
      });
    } else if (type === t.Close || type === t.CloseIndex) closed = open.pop();
    else if (top && type === t.For) top.hasRanges = true;
    else if (top && type === t.Comma && !top.hasRanges) top.position++;
    else if (top && type === t.Semicolon)
      Object.assign(top, { group: top.group + 1, position: 0, hasRanges: false });
  }
  return open;
}

/** Whether the bracket can belong to a use with this head. */
export function fits({ stem, index, groups }: Signature, bracket: OpenBracket): boolean {
  if (!bracket.name || normaliseName(bracket.name.image) !== stem) return false;
  return bracket.isIndex
    ? bracket.position < index.length
    : !!groups && bracket.indices === index.length;
}
