import type { Formula } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { unfolding, visit } from '../../core/traverse';
import { printFormula } from '../../notation/print';
import { givensOf } from '../source';
import { TranslationError, type TranslationTask } from '../translation';
import { dialectOf, isPositiveDecision, spellsLiteral } from './dialect';

/**
 * Refuses unless the target can state each claim and given as it stands: through extension axioms
 * too, every decision has the form `A p (A | B)`, and a negative literal occurs only if the target has negation.
 */
export function requirePositiveClaims({ source, target, proofs }: TranslationTask): void {
  const { hasShorthand } = dialectOf(source.system)!;
  const { hasNegation } = dialectOf(target)!;
  const whyNotPositive = (formula: Formula): string | undefined => {
    if (formula.op === 'not' && !hasNegation) return 'is a negative literal';
    if (formula.op !== 'decision' || isPositiveDecision(formula)) return undefined;
    if (hasShorthand && spellsLiteral(formula)) return undefined;
    return 'is not a decision of the form `A p (A | B)`';
  };
  for (const proof of proofs) {
    const { name, claim } = proof;
    const givens = givensOf(proof).map(({ line }) => line);
    const seen = new Set<Formula>();
    for (const line of [claim, ...givens]) {
      const check = (formula: Formula) => {
        const why = whyNotPositive(formula);
        if (!why) return;
        throw new TranslationError(
          `${line === claim ? 'The claim' : 'A given'} of \`${name}\` is not positive: it depends on \`${printFormula(formula, 60)}\`, which ${why}.`,
        );
      };
      visit(formulasOf(line), check, unfolding, seen);
    }
  }
}
