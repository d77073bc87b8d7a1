/** The status and size that stand above each theorem. */
import type { CodeLens } from 'vscode-languageserver';
import type { SourceStatement } from '../../../../grammar/source';
import { addTo } from '../../collections';
import { grouped, type Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { counted } from '../../semantics/describe';
import { checkedFrom, describeInstances, talliesOf } from '../instances';
import { symbolsIn } from '../stats/figures';
import { wholeOf } from '../text-edit';

const UNITS = { step: ['step'], ask: ['query', 'queries'], add: ['term'] } as const;
/** In a longer file, verdicts are settled only for a lens that is on the screen. */
const MAX_EAGER_LINES = 5000;
const MARKS = { proved: '✓', incomplete: '…', failed: '✗' } as const;

/** The runs of each header. A template has one. */
function theoremsByHeader(document: Document): Map<SourceStatement, CheckedTheorem[]> {
  const groups = new Map<SourceStatement, CheckedTheorem[]>();
  for (const theorem of document.checked?.headers ?? []) addTo(groups, theorem.source, theorem);
  return groups;
}

/** The theorems must be settled. Sizes are of the proof as written, with its loops run. */
function* lensTitle(headers: readonly CheckedTheorem[]): Work<string> {
  const instances = headers.flatMap(checkedFrom);
  const template = headers.find((header) => header.template);
  const summary =
    template && `${MARKS[template.status ?? 'incomplete']} ${describeInstances(template)}`;
  if (instances.length === 0) return summary!;
  const itemKinds = instances[0].environment?.system.itemKinds;
  const unit = itemKinds?.has('ask') ? 'ask' : itemKinds?.has('add') ? 'add' : 'step';
  let [steps, symbols, seen] = [0, 0, 0];
  for (const { entries } of instances) {
    for (const { item } of entries) {
      if (item?.kind === unit) steps++;
      if (item?.kind !== 'given') symbols += symbolsIn(item);
      if (++seen % 1024 === 0) yield;
    }
  }
  const tallies = talliesOf(instances).filter(({ status }) => status);
  const verdict = tallies
    .map(({ status, count }) => (instances.length > 1 ? `${grouped(count)} ${status}` : status))
    .join(', ');
  const mark = MARKS[tallies.at(0)?.status ?? 'incomplete'];
  const [one, many] = UNITS[unit];
  return [
    summary ?? `${mark} ${verdict}`,
    counted(steps, one, many),
    counted(symbols, 'symbol'),
  ].join(' · ');
}

export const hasEagerLenses = (document: Document | undefined): boolean =>
  (document?.source.lines.length ?? 0) <= MAX_EAGER_LINES;

/** Eager lenses come with their titles. The others get theirs from `resolveCodeLens`. */
export function* codeLenses(document: Document, isEager: boolean): Work<CodeLens[]> {
  const lenses: CodeLens[] = [];
  for (const [header, instances] of theoremsByHeader(document)) {
    const range = header.rangeOf(wholeOf(header));
    if (isEager)
      lenses.push({ range, command: { title: yield* lensTitle(instances), command: '' } });
    else lenses.push({ range, data: document.name });
    yield;
  }
  return lenses;
}

export function* resolveCodeLens(document: Document, lens: CodeLens): Work<CodeLens> {
  const header = document.source.statementAt(lens.range.start.line);
  const instances = theoremsByHeader(document).get(header);
  return { ...lens, command: { title: instances ? yield* lensTitle(instances) : '', command: '' } };
}
