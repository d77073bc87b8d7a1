/** The outline and the folding ranges, from the syntax alone. */
import type { Source, SourceStatement, TextRange } from '../../../../grammar/source';
import type { Span } from '../../../../grammar/syntax';
import { after, findBlocks, type Block } from '../../elaborate/blocks';
import type { Work } from '../../core/budget';
import { shorten } from '../../notation/print';
import { textOf } from '../text-edit';

const KINDS = [
  'theorem',
  'given',
  'ext',
  'def',
  'domain',
  'param',
  'system',
  'rule',
  'connective',
] as const;
const MAY_BE_LISTED = new RegExp(`^[^\\w#]*(${KINDS.join('|')})\\b`);
const DETAIL_WIDTH = 80;

export interface Heading {
  readonly name: string;
  readonly kind: (typeof KINDS)[number];
  /** What the statement says of the name. */
  readonly detail: string;
  readonly range: TextRange;
  readonly selectionRange: TextRange;
  readonly children: Heading[];
}

function headingOf(source: SourceStatement, last: SourceStatement): Heading | undefined {
  if (!MAY_BE_LISTED.test(source.text)) return undefined;
  const { syntax, blockWord } = source;
  const kind = KINDS.find((each) => each === (blockWord ?? syntax.kind));
  const name = 'name' in syntax ? syntax.name : 'label' in syntax ? syntax.label : undefined;
  if (!kind || !name) return undefined;
  const inOneLine = (span: Span) =>
    textOf(source, span)
      .replace(/#.*|\\(?!\/)/g, '')
      .replace(/\s+/g, ' ');
  const rest = { start: name.end, end: Math.min(syntax.end, name.end + 10 * DETAIL_WIDTH) };
  return {
    name: inOneLine(name),
    kind,
    detail: shorten(inOneLine(rest).replace(/^ ?: /, '').trim(), DETAIL_WIDTH),
    range: { start: source.positionAt(syntax.start), end: last.positionAt(last.text.length) },
    selectionRange: source.rangeOf(name),
    children: [],
  };
}

export function* outline({ statements }: Source): Work<Heading[]> {
  const { opened } = findBlocks(statements);
  const headings: Heading[] = [];
  let parent: { heading: Heading; block: Block } | undefined;
  for (const [at, source] of statements.entries()) {
    if (parent && at >= parent.block.end) parent = undefined;
    const block = opened.get(at);
    const heading = headingOf(source, block ? statements[after(block) - 1] : source);
    if (heading) (parent?.heading.children ?? headings).push(heading);
    if (heading && block) parent = { heading, block };
    if (at % 128 === 0) yield;
  }
  return headings;
}

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment';
}

/** Blocks, each branch of an `if` or `ask`, and runs of comments. The closing line stays in view. */
export function* folds({ statements, lines }: Source): Work<Fold[]> {
  const { opened } = findBlocks(statements);
  const found: Fold[] = [];
  const add = (start: number, end: number, kind?: 'comment') => {
    const [startLine, endLine] = [
      statements[start].line,
      (statements[end]?.line ?? lines.length) - 1,
    ];
    if (endLine > startLine) found.push({ startLine, endLine, ...(kind && { kind }) });
  };
  const asks: { end: number; answer?: number }[] = [];
  let comment: number | undefined;
  for (let at = 0; at <= statements.length; at++) {
    const text = statements.at(at)?.text ?? '';
    if (/^\s*#/.test(text)) comment ??= at;
    else if (comment !== undefined) comment = void add(comment, at, 'comment');
    for (let ask; (ask = asks.at(-1)) && ask.end <= at; asks.pop())
      if (ask.answer !== undefined) add(ask.answer, at);
    const ask = asks.at(-1);
    if (ask && /^\s*answer\b/.test(text)) {
      if (ask.answer !== undefined) add(ask.answer, at);
      ask.answer = at;
    }
    const block = opened.get(at);
    if (block) add(at, block.otherwise ?? block.end);
    if (block?.otherwise !== undefined) add(block.otherwise, block.end);
    if (block?.word === 'ask') asks.push({ end: block.end });
    if (at % 1024 === 0) yield;
  }
  return found.sort((a, b) => a.startLine - b.startLine);
}
