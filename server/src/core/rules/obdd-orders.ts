/** The variable order of each line, under `OBDD with reorder`. */
import type { CheckError } from '../errors';
import type { Formula } from '../formula';
import { lineOfPremise, NONE, SORRY, type Premise, type ProofItem, type Step } from '../items';
import { formulasOf } from '../line';
import { VariableOrder } from '../order';
import type { Findings, GlobalRule } from '../system';
import { inputsOf } from '../traverse';

declare module '../errors' {
  interface ErrorDetails {
    /** The first premise has these variables in this order, and the second in the other. */
    'mixed-orders': { variables: readonly [Formula, Formula] };
  }
}

/** What the latest `reorder` above a line lists. A gap that cites nothing has no order, and fits any. */
export type Listing = readonly Formula[] | undefined;

/** `above` holds the listings of the premises. A step need not have its line yet. */
export function listingOf(item: Premise | Omit<Step, 'line'>, above: readonly Listing[]): Listing {
  if (item.kind !== 'step') return NONE;
  if (item.rule === 'reorder') return item.args;
  return above.find(Boolean) ?? (item.rule === SORRY ? undefined : NONE);
}

/** What is listed, and then the rest in the file's order. */
export const orderWith = (listing: readonly Formula[], fileOrder: VariableOrder): VariableOrder =>
  listing.length === 0
    ? fileOrder
    : new VariableOrder([...new Set([...listing.map(({ name }) => name), ...fileOrder.listed])]);

/** `join` needs premises whose orders agree on the variables that they hold or list. */
export class LineOrders implements GlobalRule {
  private readonly listings = new Map<Premise, Listing>();

  constructor(private readonly fileOrder: VariableOrder) {}

  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined {
    if (item.kind === 'given') this.listings.set(item, NONE);
    if (item.kind !== 'step') return undefined;
    const above = item.premises.map((premise) => this.listings.get(premise));
    this.listings.set(item, listingOf(item, above));
    const [a, b] = above;
    if (!accepted || item.rule !== 'join' || !a || !b || a === b) return undefined;
    const [first, second] = [a, b].map((listing) => orderWith(listing, this.fileOrder));
    const inputs = inputsOf(item.premises.map(lineOfPremise).flatMap(formulasOf));
    const sorted = first.sort([...new Set([...inputs, ...a, ...b])]);
    const at = sorted.findIndex(
      (next, i) => i > 0 && second.compare(sorted[i - 1].name, next.name) > 0,
    );
    if (at < 0) return undefined;
    return {
      code: 'mixed-orders',
      variables: [sorted[at - 1], sorted[at]],
      premise: item.premises[1],
    };
  }
}
