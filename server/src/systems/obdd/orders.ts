/** The variable order of any one line, under `OBDD with reorder`, from the steps above it. */
import type { Formula } from '../../core/formula';
import { NONE, type Premise, type Step } from '../../core/items';
import { sameList } from '../../core/multiset';
import type { VariableOrder } from '../../core/order';
import { listingOf, orderWith, type Listing } from '../../core/rules/obdd-orders';
import { foldGraph } from '../../core/traverse';

/** A step need not have its line yet. */
type Derived = Premise | Omit<Step, 'line'>;

const listings = new WeakMap<Derived, Listing>();

const above = (item: Derived) => (item.kind === 'step' ? item.premises : NONE);
const find = (root: Derived) => foldGraph<Derived, Listing>(root, above, listingOf, listings);

/** The variables that the latest `reorder` above a line put first. */
export const reorderedIn = (item: Derived): readonly Formula[] => find(item) ?? NONE;

export const orderOf = (item: Derived, fileOrder: VariableOrder): VariableOrder =>
  orderWith(reorderedIn(item), fileOrder);

export function hasSameOrder(a: Derived, b: Derived): boolean {
  const [first, second] = [find(a), find(b)];
  return first && second ? sameList(first, second) : first === second;
}
