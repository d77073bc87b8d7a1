/**
 * A component of a hypersequent, as the formula `X1 -> … -> Xn -> falsum`. Its antecedents are the left side
 * and the negations of the right side, in any order. Each derivation here proves an implication between such formulas.
 */
import type { Formula } from '../../core/formula';
import type { Sequent } from '../../core/line';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { vacuity } from '../../systems/lukasiewicz/search/theorems';
import { compose, curried, falsum, feeding, negation, reductio, under } from './laws';
import type { Conversion } from './laws';

export type Antecedents = readonly Formula[];

export function antecedentsOf(k: AffineLogic, { left, right }: Sequent): Formula[] {
  return left.concat(right.map((formula) => k.not(formula)));
}

export function component(k: AffineLogic, antecedents: Antecedents): Formula {
  k.terms.budget.spend(antecedents.length >> 3);
  return curried(k, antecedents, falsum(k));
}

export function antecedentsIn(component: Formula): Formula[] {
  const antecedents: Formula[] = [];
  for (; component.op === 'imp'; component = component.args[1]) antecedents.push(component.args[0]);
  return antecedents;
}

/** `(A -> (B -> C)) -> (B -> (A -> C))`. */
function swap(k: AffineLogic, a: Formula, b: Formula, c: Formula): ProofTerm {
  const inner = k.imp(b, c);
  const syllogism = k.axiom('ax2', k.imp(a, inner), k.imp(inner, c), a, c);
  return k.chain(syllogism, k.suffix(k.assertion(b, c), k.imp(a, c)));
}

/** Brings the antecedent at `index` to the front. */
function raise(k: AffineLogic, antecedents: Antecedents, index: number): Conversion {
  let rest = component(k, antecedents.slice(index + 1));
  let change: Conversion;
  for (const passed of antecedents.slice(0, index).reverse()) {
    const inner = change && under(k, [passed], change);
    change = compose(k, inner, swap(k, passed, antecedents[index], rest));
    rest = k.imp(passed, rest);
  }
  return change;
}

/** The paper's rule IP, once for each pair that is out of order. */
export function permute(k: AffineLogic, from: Antecedents, to: Antecedents): Conversion {
  const left = [...from];
  const raises = to.map((wanted) => {
    const index = left.indexOf(wanted);
    const change = index > 0 ? raise(k, left, index) : undefined;
    left.splice(index, 1);
    return change;
  });
  return raises.reduceRight<Conversion>(
    (later, change, i) => compose(k, change, later && under(k, [to[i]], later)),
    undefined,
  );
}

/** Continues a change by putting the antecedents in a new order. */
export function reordered(k: AffineLogic, proof: ProofTerm, to: Antecedents): ProofTerm {
  return compose(k, proof, permute(k, antecedentsIn(proof.formula.args[1]), to));
}

/** `((A -> falsum) -> falsum) -> A`. */
export function stability(k: AffineLogic, a: Formula): ProofTerm {
  const explosion = k.chain(k.weakening(falsum(k), k.not(a)), reductio(k, a));
  return k.chain(k.commutation(a, falsum(k)), feeding(k, explosion, a));
}

/** The paper's formula, which ends in the last succedent. Without one, the last antecedent is negated. */
export function encode(k: AffineLogic, sequent: Sequent): Formula {
  const antecedents = antecedentsOf(k, sequent);
  const last = antecedents.pop();
  return curried(k, antecedents, sequent.right.at(-1) ?? (last ? k.not(last) : falsum(k)));
}

/** Proves that the paper's formula implies the component. */
export function opening(k: AffineLogic, sequent: Sequent): Conversion {
  const antecedents = antecedentsOf(k, sequent);
  const [last, end] = [antecedents.pop(), sequent.right.at(-1)];
  if (!last) return undefined;
  const law = vacuity(k, end ?? last, falsum(k));
  return under(k, antecedents, end ? k.exchange(law) : law);
}

/** Proves that the component implies the paper's formula. */
export function closing(k: AffineLogic, sequent: Sequent): Conversion {
  const antecedents = antecedentsOf(k, sequent);
  const [last, end] = [antecedents.pop(), sequent.right.at(-1)];
  return last && under(k, antecedents, end ? reductio(k, end) : negation(k, last));
}
