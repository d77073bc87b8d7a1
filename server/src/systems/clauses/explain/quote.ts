/** What the explanations of clause systems share. */
import type { Formula } from '../../../core/formula';
import { lineOfPremise, type Premise } from '../../../core/items';
import { clauseLine } from '../../../core/rules/clause';
import { nameOf, quote, type ErrorContext } from '../../explain/context';

const LISTED = 6;
/** More literals than a quotation has room for. */
const QUOTED = 100;

export const quoteClause = (clause: Iterable<Formula>, { environment }: ErrorContext): string =>
  quote(clauseLine([...clause].slice(0, QUOTED), environment.formulas));

/** `a`, `a and b`, `a, b and c`; a long list is cut short. */
export function listed(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, LISTED);
  if (total > shown.length) shown.push(`${total - shown.length} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const quoteAll = (formulas: readonly Formula[]): string =>
  listed(formulas.slice(0, LISTED).map(quote), formulas.length);

/** The premise's name and what it states, for use before a comma or a full stop. */
export const nameAndLine = (premise: Premise, context: ErrorContext): string =>
  `${nameOf(premise, context)}, ${quote(lineOfPremise(premise))}`;
