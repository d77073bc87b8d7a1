/** The logical rules of `GLuk`, as implications between the formulas of components. */
import type { Formula } from '../../core/formula';
import { without } from '../../core/multiset';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import { lemma, type AffineLogic } from '../../systems/lukasiewicz/search/affine';
import {
  contrapose,
  injection,
  modusTollens,
  projection,
  pushing,
  unnegate,
} from '../../systems/lukasiewicz/search/theorems';
import { component, permute, reordered, type Antecedents } from './components';
import { compose, reductio, under } from './laws';

/** The antecedent that a rule with two premises takes from each. */
export function wantedBy(k: AffineLogic, rule: string, principal: Formula): readonly Formula[] {
  if (rule === 'imp-l') return [k.not(principal.args[0]), principal.args[1]];
  return rule === 'or-l' ? principal.args : principal.args[0].args.map((a) => k.not(a));
}

/** `active -> result`, for a rule with one premise. */
export function unary(
  k: AffineLogic,
  rule: string,
  active: Antecedents,
  principal: Formula,
  result: Antecedents,
): ProofTerm {
  if (rule === 'w-l' || rule === 'w-r') return k.weakening(component(k, active), principal);
  const [inner] = principal.args;
  const taken = rule === 'imp-r' ? [inner.args[0], k.not(inner.args[1])] : without(active, result);
  const others = without(active, taken);
  const raising = permute(k, active, taken.concat(others));
  const rest = component(k, others);
  if (rule === 'imp-r')
    return compose(k, raising, rightImplication(k, inner.args[0], inner.args[1], rest));
  return compose(k, raising, k.suffix(implying(k, rule, principal, taken[0]), rest));
}

/** `principal -> taken`, for `and-l`, `not-r` and `or-r`. */
function implying(k: AffineLogic, rule: string, principal: Formula, taken: Formula): ProofTerm {
  if (rule === 'and-l') return projection(k, principal, principal.args.indexOf(taken));
  if (rule === 'not-r') return unnegate(k, taken);
  const [disjunction] = principal.args;
  return contrapose(k, injection(k, disjunction, disjunction.args.indexOf(taken.args[0])));
}

/** `(A -> (~B -> C)) -> (~(A -> B) -> C)`. */
const rightImplication = lemma((k, a, b, c) => {
  const turned = k.from([k.imp(k.not(b), c), k.not(c)], (f, no) =>
    k.modusPonens(unnegate(k, b), modusTollens(k, f, no)),
  );
  return k.from([k.imp(a, k.not(b), c)], (f) =>
    k.chain(contrapose(k, k.exchange(k.chain(f, turned))), unnegate(k, c)),
  );
});

/** `first -> (second -> result)`, for `or-l` and `and-r`. The antecedent that the rule takes from `second` stands first in it. */
export function branching(
  k: AffineLogic,
  principal: Formula,
  first: Antecedents,
  second: Antecedents,
): ProofTerm {
  const [b, ...others] = second;
  const [a] = without(first, others);
  const rest = component(k, others);
  const cases = k.axiom('ax10', k.imp(a, rest), k.imp(b, rest), k.or(a, b), rest);
  const law = compose(k, permute(k, first, [a, ...others]), cases);
  if (principal.op === 'or') return law;
  const pushed = k.suffix(pushing(k, principal.args[0]), rest);
  return k.chain(law, under(k, [k.imp(b, rest)], pushed));
}

/** The same for `imp-l`. The second premise enters as one more antecedent, and is then raised. */
export function leftImplication(
  k: AffineLogic,
  principal: Formula,
  first: Antecedents,
  second: Antecedents,
): ProofTerm {
  const [a, b] = principal.args;
  const [outer, inner] = [without(first, [k.not(a)]), second.slice(1)];
  const using = under(k, [principal], k.assertion(b, component(k, inner)));
  const joining = k.chain(reductio(k, a), k.chain(k.assertion(a, b), using));
  const lowering = permute(k, first, [...outer, k.not(a)]);
  const result = compose(k, lowering, under(k, outer, joining));
  return reordered(k, result, [component(k, second), ...outer, principal, ...inner]);
}
