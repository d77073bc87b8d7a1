/** Wording for the errors of Sherali–Adams. */
import type { Monomial } from '../../../core/rules/sherali-adams';
import { shorten } from '../../../notation/print';
import { quote, type Wording } from '../../explain/context';

const SHOWN = 12;

/** Lowest degree first: `1 - 2*x + x*y`. */
function printPolynomial(monomials: readonly Monomial[]): string {
  const sorted = monomials.toSorted((a, b) => a.variables.length - b.variables.length);
  const terms = sorted.slice(0, SHOWN).map(({ coefficient, variables }, i) => {
    const size = coefficient < 0n ? -coefficient : coefficient;
    const names = variables.map(({ name }) => name);
    const product = (size === 1n && names.length > 0 ? names : [size, ...names]).join('*');
    const sign = coefficient < 0n ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
    return sign + shorten(product, 60);
  });
  return terms.join('') + (sorted.length > SHOWN ? ' + …' : '');
}

export const sumWording = {
  'not-a-conjunction': ({ formula }) =>
    `A term multiplies by a conjunction of literals, or by \`(1)\`, and ${quote(formula!)} is not a literal.`,
  'junta-weight': (_, { place }) => ({
    message: 'A term with no clause belongs to the junta, so its weight must be positive.',
    at: place.source.syntax,
  }),
  'wrong-sum': ({ remainder }) =>
    `The terms must sum to -1, but they sum to -1 plus the remainder \`${printPolynomial(remainder)}\`.`,
} satisfies Partial<Wording>;
