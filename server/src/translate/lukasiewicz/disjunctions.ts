/** Reasoning about one member of a proved disjunction, with the others carried along. */
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { either, injection } from '../../systems/lukasiewicz/search/theorems';
import { compose, under, type Conversion } from './laws';

/** A proof of the members' disjunction, grouped to the right. */
export interface Disjunction {
  readonly members: readonly Formula[];
  readonly proof: ProofTerm;
}

/** Gives a proof that a formula implies some fixed goal, if it has one. */
type ToGoal = (formula: Formula) => ProofTerm | undefined;

/** Proves that each member, and each tail, implies the disjunction of the members. */
export function into(k: AffineLogic, members: readonly Formula[]): ToGoal {
  k.terms.budget.spend(members.length >> 3);
  const tails = [k.terms.formulas.fold('or', members)];
  while (tails.length < members.length) tails.push(tails[tails.length - 1].args[1]);
  const places = new Map([members, tails].flatMap((list) => list.map((f, i) => [f, i] as const)));
  const fromTails: Conversion[] = [undefined];
  return (formula) => {
    const place = places.get(formula);
    if (place === undefined) return undefined;
    for (let i = fromTails.length - 1; i < place; i++)
      fromTails.push(compose(k, injection(k, tails[i], 1), fromTails[i]));
    const toTail = formula === tails[place] ? undefined : injection(k, tails[place], 0);
    return compose(k, toTail, fromTails[place]) ?? k.identity(formula);
  };
}

/** Proves that a disjunction implies the goal. A tail that `toGoal` knows is not taken apart. */
function fromEach(
  k: AffineLogic,
  disjunction: Formula,
  members: readonly Formula[],
  toGoal: ToGoal,
): ProofTerm {
  const heads: ProofTerm[] = [];
  let fromTail: ProofTerm | undefined;
  for (let tail = disjunction; !(fromTail = toGoal(tail)); tail = tail.args[1])
    heads.push(toGoal(members[heads.length])!);
  return heads.reduceRight((rest, head) => either(k, head, rest), fromTail);
}

export function eliminate(
  k: AffineLogic,
  { members, proof }: Disjunction,
  toGoal: ToGoal,
): ProofTerm {
  return k.modusPonens(fromEach(k, proof.formula, members, toGoal), proof);
}

/** Gives the implication whose antecedent is the formula. */
export function through(implications: readonly ProofTerm[]): ToGoal {
  const byStart = new Map(implications.map((proof) => [proof.formula.args[0], proof]));
  return (formula) => byStart.get(formula);
}

/** The disjunction of `members`, where each old member is a new one or implies one by one of the `changes`. */
export function convert(
  k: AffineLogic,
  old: Disjunction,
  members: readonly Formula[],
  changes: readonly ProofTerm[],
): Disjunction {
  const [changeOf, inject] = [through(changes), into(k, members)];
  const toGoal: ToGoal = (formula) => {
    const change = changeOf(formula);
    if (!change) return inject(formula);
    return members.length === 1 ? change : k.chain(change, inject(change.formula.args[1])!);
  };
  return { members, proof: eliminate(k, old, toGoal) };
}

/**
 * Applies `A -> R` or `A -> (B -> R)` to a member of each premise. `R` is the disjunction of `results`.
 * These come first, so that a run of steps on one member leaves the tail alone.
 */
export function infer(
  k: AffineLogic,
  law: ProofTerm,
  premises: readonly Disjunction[],
  results?: readonly Formula[],
): Disjunction {
  const actives: Formula[] = [];
  let result = law.formula;
  for (; actives.length < premises.length; result = result.args[1]) actives.push(result.args[0]);
  results ??= [result];
  const sides = premises.map(({ members }, i) => members.filter((f) => f !== actives[i]));
  const members = [...new Set([results, ...sides].flat())];
  const [goal, inject] = [k.terms.formulas.fold('or', members), into(k, members)];
  let proof = law;
  if (goal !== result)
    proof = k.chain(law, under(k, actives.slice(1), fromEach(k, result, results, inject)));
  premises.forEach((premise, i) => {
    const [ofActive, awaited] = [proof, actives[i + 1]];
    proof = eliminate(k, premise, (formula) => {
      if (formula === actives[i]) return ofActive;
      const side = inject(formula);
      return side && awaited ? k.chain(side, k.weakening(goal, awaited)) : side;
    });
  });
  return { members, proof };
}
