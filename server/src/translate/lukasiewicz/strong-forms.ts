/**
 * With k values, the strong form of `A` is `~(A -> … -> ~A)`, with k − 1 copies of `A`. It is 1 where
 * `A` is 1 and 0 elsewhere, so it obeys the excluded middle (Kozhemiachenko 3.2, 5.2).
 */
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import { lemma, type AffineLogic } from '../../systems/lukasiewicz/search/affine';
import {
  contrapose,
  injection,
  negateTwice,
  unnegate,
  wajsberg,
} from '../../systems/lukasiewicz/search/theorems';
import { convert, infer, type Disjunction } from './disjunctions';
import { compose, curried, joined, refuting, under, type Conversion } from './laws';

/** The copies of `A` that stand before `~A` in the strong form. */
const copies = (k: AffineLogic, a: Formula) => new Array<Formula>(k.values - 2).fill(a);

export const strong = (k: AffineLogic, a: Formula): Formula =>
  k.not(curried(k, copies(k, a), k.not(a)));

/** Replaces the member `A` by its strong form. */
export function strengthen(k: AffineLogic, premise: Disjunction, a: Formula): Disjunction {
  if (!premise.members.includes(a)) return premise;
  let result = infer(k, negateTwice(k, a), [premise]);
  const [goal] = strong(k, a).args;
  for (let denial = k.not(a); denial !== goal; denial = k.imp(a, denial))
    result = infer(k, refuting(k, a, denial), [premise, result]);
  return result;
}

/** `(D -> A) -> A`, where `~D` is the strong form of `A`. */
function holdsOrFails(k: AffineLogic, a: Formula): ProofTerm {
  if (!k.hasBound) return wajsberg(k, a);
  const [no, twice, count] = [k.not(a), k.not(k.not(a)), k.values - 2];
  // The axiom `bound` at `~A` drops one of k − 1 antecedents `~~A`.
  const respell = (back: ProofTerm, antecedents: number) => {
    let change: Conversion;
    for (let i = 0; i < antecedents; i++) {
      const inner = change && under(k, [back.formula.args[1]], change);
      change = compose(k, inner, k.suffix(back, change?.formula.args[1] ?? no));
    }
    return change;
  };
  const fewer = curried(k, copies(k, twice), no);
  const bound = k.axiom('bound', k.imp(twice, fewer), fewer);
  const dropping = compose(k, respell(unnegate(k, a), count + 1), bound);
  const contraction = compose(k, dropping, respell(negateTwice(k, a), count));
  return k.modusPonens(k.commutation(a, strong(k, a).args[0]), contraction);
}

/** `S | ~S`, for the strong form `S` of `A`. */
export const strongIsDecided = lemma((k, a) => {
  const form = strong(k, a);
  const goal = k.or(a, form.args[0]);
  const cases = joined(k, injection(k, goal, 1), injection(k, goal, 0));
  const split = { members: goal.args, proof: k.modusPonens(cases, holdsOrFails(k, a)) };
  const changes = [negateTwice(k, form.args[0])];
  return convert(k, strengthen(k, split, a), [form, k.not(form)], changes).proof;
});

/** The strong form of `A` implies `A`. */
export const fromStrong = lemma((k, a) => {
  let denying: Conversion;
  for (const copy of copies(k, a))
    denying = compose(k, denying, k.weakening(denying?.formula.args[1] ?? k.not(a), copy));
  return compose(k, denying && contrapose(k, denying), unnegate(k, a));
});
