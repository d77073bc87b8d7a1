/** The commands that rewrite a whole file: renumbering, and switching between ASCII and Unicode. */
import { Source, type SourceStatement } from '../../../../grammar/source';
import { maxOf } from '../../collections';
import type { Work } from '../../core/budget';
import { findBlocks } from '../../elaborate/blocks';
import type { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { mentionsIn, type Mention } from '../mentions';
import { RequestError } from '../request';
import { applyEdits, replace, spliced, wholeOf, type TextEdit } from '../text-edit';
import { formatEdits } from './format';
import { toAscii, toUnicode } from './notation';

export const REWRITES = ['renumber', 'toUnicode', 'toAscii'] as const;
export type Rewrite = (typeof REWRITES)[number];

type NewTexts = Map<SourceStatement, string>;

const numbersIn = ({ syntax, text }: SourceStatement): Mention[] =>
  mentionsIn(syntax, text).filter(
    ({ role, text, node }) => role === 'label' && !node?.index && /^\d/.test(text),
  );

/** How many labels its `given "…"` statements take. Undefined if one of them was not read. */
function clauseCount(runs: readonly CheckedTheorem[]): number | undefined {
  const most = maxOf(runs, ({ entries }) => {
    const read = entries.filter(({ source }) => source.syntax.kind === 'given-file');
    return read.some(({ problem }) => problem)
      ? Infinity
      : read.filter(({ label }) => label).length;
  });
  return runs.length > 0 && most < Infinity ? most : undefined;
}

/** The statements before a theorem's cases, which all cases share, or those of one case. */
const newSection = () => ({
  mentions: new Map<SourceStatement, Mention[]>(),
  defined: new Set<string>(),
  cited: new Set<string>(),
  numbers: new Map<string, string>(),
});

/**
 * Each number becomes another and no two become one, so every citation finds what it found before.
 * Each case counts on from the givens. Names stay. So does a theorem with a line that cannot be read.
 */
function* renumberTheorem(
  document: Document,
  statements: readonly SourceStatement[],
  texts: NewTexts,
): Work<void> {
  const shared = newSection();
  const sections = [shared];
  let readsFile = false;
  for (const [at, source] of statements.entries()) {
    if (source.syntax.kind === 'broken') return;
    if (source.syntax.kind === 'case') sections.push(newSection());
    readsFile ||= source.syntax.kind === 'given-file';
    const { mentions, defined, cited } = sections[sections.length - 1];
    mentions.set(source, numbersIn(source));
    for (const { text, isDefinition } of mentions.get(source)!)
      (isDefinition ? defined : cited).add(text);
    if (at % 128 === 0) yield;
  }
  const runs = () => document.checked?.theorems.filter(({ source }) => source === statements[0]);
  const reserved = readsFile ? clauseCount(runs() ?? []) : 0;
  if (reserved === undefined) return;
  // A citation of nothing must not come to mean something.
  const dangling = new Set(
    sections.flatMap(({ defined, cited }) =>
      [...cited].filter((label) => !defined.has(label) && !shared.defined.has(label)),
    ),
  );
  let first = reserved + 1;
  for (const section of sections) {
    const { mentions, defined, numbers } = section;
    let next = first;
    for (const label of defined) {
      if ((readsFile && Number(label) <= reserved) || shared.numbers.has(label)) continue;
      while (dangling.has(String(next))) next++;
      if (numbers.set(label, String(next++)).size % 1024 === 0) yield;
    }
    if (section === shared) first = next;
    const renumbered = (each: Mention) => ({
      ...each,
      text: numbers.get(each.text) ?? shared.numbers.get(each.text) ?? each.text,
    });
    for (const [source, found] of mentions)
      if (texts.set(source, spliced(source.text, found.map(renumbered))).size % 128 === 0) yield;
  }
}

function* newTexts(document: Document, rewrite: Rewrite): Work<NewTexts> {
  const { statements } = document.source;
  const texts: NewTexts = new Map();
  if (rewrite === 'renumber') {
    for (const { word, start, end } of findBlocks(statements).opened.values())
      if (word === 'theorem') yield* renumberTheorem(document, statements.slice(start, end), texts);
    return texts;
  }
  const convert = rewrite === 'toUnicode' ? toUnicode : toAscii;
  for (const [at, source] of statements.entries()) {
    if (source.syntax.kind !== 'broken') texts.set(source, convert(source.text));
    if (at % 128 === 0) yield;
  }
  return texts;
}

/** A file that was formatted stays so, though its lines change in width. */
export function* rewriteEdits(document: Document, rewrite: Rewrite): Work<TextEdit[]> {
  const { source } = document;
  const texts = yield* newTexts(document, rewrite);
  let result = source.statements.map((statement) => texts.get(statement) ?? statement.text);
  if ((yield* formatEdits(source)).length === 0) {
    const changed = new Source(result.join('\n'));
    const formatted = applyEdits(changed.lines, yield* formatEdits(changed));
    yield;
    result = new Source(formatted).statements.map(({ text }) => text);
  }
  const edits: TextEdit[] = [];
  for (const [at, statement] of source.statements.entries()) {
    if (result[at] !== statement.text)
      edits.push(replace(statement, wholeOf(statement), result[at]));
    if (at % 1024 === 0) yield;
  }
  return edits;
}

/** Answers `ramus/rewrite`. */
export function rewriteDocument(
  document: Document,
  { rewrite }: { rewrite: Rewrite },
): Work<TextEdit[]> {
  if (REWRITES.includes(rewrite)) return rewriteEdits(document, rewrite);
  throw new RequestError(`"rewrite" is one of ${REWRITES.join(', ')}.`, 'invalid');
}
