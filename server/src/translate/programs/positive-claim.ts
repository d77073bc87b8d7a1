import type { Formula } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { printFormula } from '../../notation/print';
import { unfolding, visit } from '../../core/traverse';
import { TranslationError, type Task } from '../translation';
import { dialectOf, isPositiveDecision, spellsLiteral } from './dialect';

/**
 * Refuses unless the target can state each claim and given as it stands: through extension axioms
 * too, every decision has the form `A p (A | B)`, and only a target with negation meets any.
 */
export function requirePositiveClaims({ source, target, proofs }: Task): void {
  const { hasShorthand } = dialectOf(source.system)!;
  const { hasNegation } = dialectOf(target)!;
  const flawOf = (formula: Formula): string | undefined => {
    if (formula.op === 'not' && !hasNegation) return 'is a negative literal';
    if (formula.op !== 'decision' || isPositiveDecision(formula)) return undefined;
    if (hasShorthand && spellsLiteral(formula)) return undefined;
    return 'is not a decision of the form `A p (A | B)`';
  };
  for (const { name, claim, items } of proofs) {
    const givens = items.flatMap((item) => (item.kind === 'given' ? [item.line] : []));
    const seen = new Set<Formula>();
    for (const line of [claim, ...givens]) {
      const check = (formula: Formula) => {
        const unsoundness = flawOf(formula);
        if (!unsoundness) return;
        throw new TranslationError(
          `${line === claim ? 'The claim' : 'A given'} of \`${name}\` is not positive: it depends on \`${printFormula(formula, 60)}\`, which ${unsoundness}.`,
        );
      };
      visit(formulasOf(line), check, unfolding, seen);
    }
  }
}
