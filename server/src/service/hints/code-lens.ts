/** The status and size that stand above each theorem. */
import type { SourceStatement } from '../../../../grammar/source';
import { formulasIn, type CheckedTheorem } from '../../elaborate/checked-theorem';
import type { Document } from '../../elaborate/document';
import type { ProofItem } from '../../core/items';
import { grouped, type Work } from '../../core/budget';

const UNITS: Partial<Record<ProofItem['kind'], readonly [one: string, many: string]>> = {
  step: ['step', 'steps'],
  ask: ['query', 'queries'],
  add: ['term', 'terms'],
};
const MARKS = { proved: '✓', incomplete: '…', failed: '✗' } as const;

const counted = (count: number, [one, many]: readonly [string, string]) =>
  `${grouped(count)} ${count === 1 ? one : many}`;

/** The instances of each theorem, by its header. */
export function theoremsByHeader(document: Document): Map<SourceStatement, CheckedTheorem[]> {
  const groups = new Map<SourceStatement, CheckedTheorem[]>();
  for (const theorem of document.checked?.theorems ?? []) {
    const group = groups.get(theorem.source);
    if (group) group.push(theorem);
    else groups.set(theorem.source, [theorem]);
  }
  return groups;
}

/** The theorems must be settled. Sizes are of the proof as written, with its loops run. */
export function* lensTitle(instances: readonly CheckedTheorem[]): Work<string> {
  const itemKinds = instances[0].environment?.system.itemKinds;
  const unit = itemKinds?.has('ask') ? 'ask' : itemKinds?.has('add') ? 'add' : 'step';
  let [steps, symbols, seen] = [0, 0, 0];
  for (const { entries } of instances) {
    for (const { item } of entries) {
      if (item?.kind === unit) steps++;
      if (item?.kind !== 'given') for (const { size } of formulasIn(item)) symbols += size;
      if (++seen % 1024 === 0) yield;
    }
  }
  const tallies = (['failed', 'incomplete', 'proved'] as const)
    .map((status) => ({ status, count: instances.filter((each) => each.status === status).length }))
    .filter(({ count }) => count > 0);
  const verdict = tallies
    .map(({ status, count }) => (instances.length > 1 ? `${grouped(count)} ${status}` : status))
    .join(', ');
  const mark = MARKS[tallies.at(0)?.status ?? 'incomplete'];
  return [
    `${mark} ${verdict}`,
    counted(steps, UNITS[unit]!),
    counted(symbols, ['symbol', 'symbols']),
  ].join(' · ');
}
