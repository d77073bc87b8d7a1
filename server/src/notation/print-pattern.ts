import type { LinePattern, Schema } from '../core/rules/schema';
import type { Shape } from '../core/line';
import { printFormula, printSequent } from './print';

/** A line of a rule, as a rule file would have it. In a nested system, a box is printed as a sequent. */
export function printPattern(
  { components, contexts }: LinePattern,
  shape: Shape,
  width = Infinity,
): string {
  const sequents = components.map(({ left, right }) => ({
    left: [...left.contexts, ...left.formulas],
    right: [...right.contexts, ...right.formulas],
  }));
  if (shape === 'formula' && sequents[0].left.length === 0)
    return printFormula(sequents[0].right[0], width);
  return [
    ...contexts.map(({ name }) => name),
    ...sequents.map((sequent) => printSequent(sequent, width)),
  ].join(' || ');
}

/** `P1 ; P2 ==> C`, or `C` alone for an axiom. */
export function printForm(
  { premises, conclusion }: Schema,
  shape: Shape,
  width = Infinity,
): string {
  const above = premises.map((premise) => printPattern(premise, shape, width)).join(' ; ');
  return `${above && `${above}  ==>  `}${printPattern(conclusion, shape, width)}`;
}
