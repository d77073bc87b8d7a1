/** The variable order of each line, under `OBDD with reorder`. */
import { SORRY, type Premise, type Step } from '../../core/items';
import type { Formula } from '../../core/formula';
import { VariableOrder } from '../../core/order';

/** A step need not have its line yet. */
type Source = Premise | Omit<Step, 'line'>;
/** What the latest `reorder` above a line lists. A gap that cites nothing has no order, and fits any. */
type Listing = readonly Formula[] | undefined;

const listings = new WeakMap<Source, Listing>();
const orders = new WeakMap<VariableOrder, WeakMap<readonly Formula[], VariableOrder>>();

function listingOf(source: Source): Listing {
  for (const stack = [source]; !listings.has(source);) {
    const top = stack[stack.length - 1];
    if (top.kind !== 'step' || top.rule === 'reorder') {
      listings.set(stack.pop()!, top.kind === 'step' ? top.args : []);
      continue;
    }
    const unknown = top.premises.find((premise) => !listings.has(premise));
    if (unknown) stack.push(unknown);
    else {
      const inherited = top.premises.map((premise) => listings.get(premise)).find(Boolean);
      listings.set(stack.pop()!, inherited ?? (top.rule === SORRY ? undefined : []));
    }
  }
  return listings.get(source);
}

/** The variables that the latest `reorder` above a line put first. */
export const reorderedIn = (source: Source): readonly Formula[] => listingOf(source) ?? [];

/** The order of a line: what its latest `reorder` lists, then the rest in the file's order. */
export function orderOf(source: Source, fileOrder: VariableOrder): VariableOrder {
  const listing = reorderedIn(source);
  if (listing.length === 0) return fileOrder;
  if (!orders.has(fileOrder)) orders.set(fileOrder, new WeakMap());
  const known = orders.get(fileOrder)!;
  if (!known.has(listing)) {
    const names = new Set([...listing.map(({ name }) => name), ...fileOrder.listed]);
    known.set(listing, new VariableOrder([...names]));
  }
  return known.get(listing)!;
}

/** Two variables, of those given or listed by a `reorder`, that `a` has in this order and `b` in the other. */
export function findDisagreement(
  [a, b]: readonly Premise[],
  variables: () => readonly Formula[],
  fileOrder: VariableOrder,
): [Formula, Formula] | undefined {
  const [first, second] = [orderOf(a, fileOrder), orderOf(b, fileOrder)];
  if (first === second || !listingOf(a) || !listingOf(b)) return undefined;
  const sorted = first.sort([...new Set([...variables(), ...reorderedIn(a), ...reorderedIn(b)])]);
  const at = sorted.findIndex(
    (next, i) => i > 0 && second.compare(sorted[i - 1].name, next.name) > 0,
  );
  return at < 0 ? undefined : [sorted[at - 1], sorted[at]];
}
