/** Short derivations from the axioms of `HLuk` and `HLuk(k)`. Each use copies one, so their length matters. */
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import { lemma, type AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { both, contrapose, unnegate } from '../../systems/lukasiewicz/search/theorems';
import { implication } from '../../systems/search/builder';

/** A proof of `A -> B`, or nothing where `B` is `A`. */
export type Conversion = ProofTerm | undefined;

/** `~(p -> p)`, which stands in for the constant that the grammar lacks. */
export function falsum(k: AffineLogic): Formula {
  const p = k.terms.formulas.variable('p');
  return k.not(k.imp(p, p));
}

/** `X1 -> … -> Xn -> end`. */
export const curried = (k: AffineLogic, antecedents: readonly Formula[], end: Formula): Formula =>
  implication(k.terms.formulas, [...antecedents, end]);

export function compose(k: AffineLogic, first: ProofTerm, second: Conversion): ProofTerm;
export function compose(k: AffineLogic, first: Conversion, second: ProofTerm): ProofTerm;
export function compose(k: AffineLogic, first: Conversion, second: Conversion): Conversion;
export function compose(k: AffineLogic, first: Conversion, second: Conversion): Conversion {
  return first && second ? k.chain(first, second) : (first ?? second);
}

/** `(A -> B) -> B`, from `A`. */
export function feeding(k: AffineLogic, proof: ProofTerm, b: Formula): ProofTerm {
  const a = proof.formula;
  return k.modusPonens(k.commutation(b, a), k.constant(proof, k.imp(b, a)));
}

/** `(X1 -> … -> A) -> (X1 -> … -> B)`, from `A -> B`. */
export function under(
  k: AffineLogic,
  antecedents: readonly Formula[],
  proof: ProofTerm,
): ProofTerm {
  return antecedents.reduceRight((inner, x) => {
    const [a, b] = inner.formula.args;
    const syllogism = k.axiom('ax2', k.imp(x, a), inner.formula, x, b);
    return k.chain(syllogism, feeding(k, inner, k.imp(x, b)));
  }, proof);
}

/** `((A -> B) -> B) -> C`, from `A -> C` and `B -> C`. The antecedent is `A | B`, without `|`. */
export function joined(k: AffineLogic, left: ProofTerm, right: ProofTerm): ProofTerm {
  const [b, c] = right.formula.args;
  const swapped = k.chain(k.suffix(k.suffix(left, b), b), k.commutation(c, b));
  return k.chain(swapped, feeding(k, right, c));
}

/** What follows from each of `A -> B`, `A` and `B -> C`. With three values, one of them holds. */
export function byOrder(
  k: AffineLogic,
  notAbove: ProofTerm,
  top: ProofTerm,
  notBelow: ProofTerm,
): ProofTerm {
  const cases = joined(k, joined(k, notAbove, top), notBelow);
  return k.modusPonens(cases, k.axiom('ax4', cases.formula.args[0]));
}

/** `(~A -> falsum) -> A`. */
export function reductio(k: AffineLogic, a: Formula): ProofTerm {
  const truth = k.identity(falsum(k).args[0].args[0]);
  const turned = k.axiom('ax11', k.imp(k.not(a), falsum(k)), truth.formula, a);
  return k.chain(turned, feeding(k, truth, a));
}

/** `(A -> falsum) -> ~A`. */
export function negation(k: AffineLogic, a: Formula): ProofTerm {
  return k.chain(k.suffix(unnegate(k, a), falsum(k)), reductio(k, k.not(a)));
}

/** `A -> (B -> A & B)`. */
export const pairing = lemma((k, a, b) =>
  k.from([a], (proof) => both(k, k.constant(proof, b), k.identity(b))),
);

/** `A -> (~B -> ~(A -> B))`. */
export const refuting = lemma((k, a, b) =>
  k.from([a], (proof) => contrapose(k, k.modusPonens(k.assertion(a, b), proof))),
);
