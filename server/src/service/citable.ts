/** What a statement of a proof may cite. */
import type { Premise } from '../core/items';
import type { Theorem } from '../core/proof';
import type { Document } from '../elaborate/document';
import type { Entry } from '../elaborate/entry';
import type { CheckedTheorem } from '../elaborate/theorem';
import { canCite } from '../systems/schematic/inclusion';

export interface Citable {
  /** As it is cited: `3`, `s[2]`, or `4-7` for a box. */
  readonly label: string;
  readonly premise: Premise;
  /** The entry with the label, or a box's first and last. */
  readonly entries: readonly Entry[];
}

/** The steps, givens and boxes that the entry at `position` may cite, the nearest first. */
export function citablesBefore(
  theorem: CheckedTheorem,
  position: number,
  limit: number,
  isWanted: (label: string) => boolean = () => true,
): Citable[] {
  const { entries, environment } = theorem;
  const citesOnce = environment?.system.options.has('tree');
  const deleted = new Set<string>();
  const spent = new Set<string>();
  const found: Citable[] = [];
  let closing: Entry | undefined;
  for (let at = position - 1; at >= 0 && found.length < limit; at--) {
    const entry = entries[at];
    const { item, label, fact, box } = entry;
    if (item?.kind === 'delete') for (const cited of entry.cited) deleted.add(cited);
    else if (citesOnce) for (const cited of entry.cited) spent.add(cited);
    if (!closing && item?.kind === 'box') closing = entry;
    const isFirst =
      label !== undefined && isWanted(label) && theorem.entryLabelled(label) === entry;
    const isFree = isFirst && !deleted.has(label) && (item?.kind === 'given' || !spent.has(label));
    if (closing && box?.end === closing) {
      const premise = closing.item as Premise;
      if (isFree && fact && box.last.line)
        found.push({ label: `${label}-${box.last.label}`, premise, entries: [entry, box.last] });
      closing = undefined;
    } else if (!closing && isFree && fact) found.push({ label, premise: fact, entries: [entry] });
  }
  return found;
}

/** The theorems that a proof may cite as rules, by name, the nearest first. */
export function citableTheorems(document: Document, within: CheckedTheorem): Map<string, Theorem> {
  const system = within.environment?.system;
  const found: [string, Theorem][] = [];
  for (const [name, { value }] of document.checked?.names.theorems ?? []) {
    if (value === (within.frame.asOf ?? within)) break;
    if (value.theorem && system && canCite(system, value.theorem.system))
      found.push([name, value.theorem]);
  }
  return new Map(found.reverse());
}
