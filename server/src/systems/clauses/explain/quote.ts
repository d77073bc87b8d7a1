/** What the explanations of clause systems share. */
import type { Formula } from '../../../core/formula';
import { lineOfPremise, type Premise, type Step } from '../../../core/items';
import { clauseLine } from '../../../core/rules/clause';
import { nameOf, quote, withCountermodel } from '../../explain/context';
import type { ErrorContext, Worded } from '../../explain/context';
import { fittingAdvice } from '../../explain/fitting';

const LISTED = 6;
/** More literals than a quotation has room for. */
const QUOTED = 100;

export const stepOf = (scene: ErrorContext): Step => scene.item as Step;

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
export const withLine = (premise: Premise, scene: ErrorContext): string =>
  `${nameOf(premise, scene)}, ${quote(lineOfPremise(premise))}`;

/** Adds a rule that would fit, and a countermodel if the line does not follow from its premises. */
export const mismatch = (message: string, scene: ErrorContext, formula?: Formula): Worded =>
  withCountermodel({ message: message + fittingAdvice(scene), formula }, scene);
