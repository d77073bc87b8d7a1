import type { Formula } from '../../core/formula';
import type { ProofItem } from '../../core/items';
import { mapLine, type Line } from '../../core/line';

/**
 * Copies proof items so that the copies cite each other. Givens are not copied, unless by `change`, which
 * may replace each copy. `copies` says what to cite in place of items outside the list, and gains each new copy.
 */
export function copyItems<Item extends ProofItem>(
  items: readonly Item[],
  copies = new Map<ProofItem, ProofItem>(),
  change: (copy: Item) => ProofItem = (copy) => copy,
): Item[] {
  const copyOf = <Cited extends ProofItem>(cited: Cited) => (copies.get(cited) ?? cited) as Cited;
  const recited = (item: ProofItem): ProofItem => {
    if (item.kind === 'step') return { ...item, premises: item.premises.map(copyOf) };
    if (item.kind === 'delete') return { ...item, facts: item.facts.map(copyOf) };
    if (item.kind === 'add') return { ...item, clause: item.clause && copyOf(item.clause) };
    if (item.kind !== 'box') return item.kind === 'given' ? item : { ...item };
    return { ...item, assumption: copyOf(item.assumption), last: copyOf(item.last) };
  };
  return items.map((item) => {
    const copy = change(recited(item) as Item);
    copies.set(item, copy);
    return copy as Item;
  });
}

export const withLine = (item: ProofItem, change: (line: Line) => Line): ProofItem =>
  'line' in item ? { ...item, line: change(item.line) } : item;

/** The item with `change` applied to each of its formulas, or to the variable that it defines. */
export function withFormulas(item: ProofItem, change: (formula: Formula) => Formula): ProofItem {
  if (item.kind === 'ext') return { ...item, variable: change(item.variable) };
  if (item.kind === 'ask') return { ...item, query: change(item.query) };
  if (item.kind === 'add') return { ...item, conjunction: change(item.conjunction) };
  const hasArgs = item.kind === 'step' && item.args.length > 0;
  const changed = hasArgs ? { ...item, args: item.args.map((arg) => change(arg)) } : item;
  return withLine(changed, (line) => mapLine(line, change));
}
