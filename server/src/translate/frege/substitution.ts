/**
 * From extension to substitution (Reckhow, lemma 5.3.3.d). Each line is put under the conjunction of
 * the extension axioms, and substitution then removes these, newest first.
 *
 * `subst` may not rest on a given, so the givens join the conjunction and are detached last. Putting
 * its body for a variable, where Reckhow puts its negation, also unfolds it in the claim and givens.
 */
import type { Formula } from '../../core/formula';
import type { Given, Premise, Step } from '../../core/items';
import { formulaLine } from '../../core/line';
import { extensionsIn, substitute } from '../../core/traverse';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { Proven } from '../../systems/expand/expander';
import { stated, stepsOf, type ProofBuilder } from '../../systems/search/builder';
import { withFormulas } from '../../systems/search/copy-items';
import { rewriter } from '../rewriter';
import { givensOf, isPartOf, lastStepOf } from '../source';
import type { Translation } from '../translation';
import { A, E, extensionAxiomOf, patterns } from './derived-rules';
import { eachTheorem } from './each-theorem';
import { Implications } from './implications';

/** The definitions that a step states or that the claim and givens depend on, oldest first. */
function definitionsUsed(proof: Proven, steps: readonly Step[]): Formula[] {
  const roots = [{ line: proof.claim }, ...givensOf(proof)].map(stated);
  const used = new Set(extensionsIn(roots));
  for (const step of steps)
    if (step.rule === 'ext') used.add(extensionAxiomOf(step, proof.context).values.E);
  return [...used].sort((a, b) => a.id - b.id);
}

/** `whole -> B` for the last step `B`. Steps that need nothing of `whole` stay as they are. */
function relativize(steps: readonly Step[], whole: Formula, proof: Proven, logic: Implications) {
  const project = logic.conjuncts(whole);
  const [plain, relative] = [new Map<Premise, ProofTerm>(), new Map<Premise, ProofTerm>()];
  const under = (premise: Premise): ProofTerm => {
    if (premise.kind === 'given') return project(stated(premise));
    return relative.get(premise) ?? logic.rules.constant(plain.get(premise)!, whole);
  };
  for (const step of steps) {
    if (step.rule === 'ext') {
      const { pattern, values } = extensionAxiomOf(step, proof.context);
      const equivalence = logic.formulas.binary('iff', values.E, values.A);
      const law = logic.law(patterns.binary('imp', patterns.binary('iff', E, A), pattern), values);
      relative.set(step, logic.chain(project(equivalence), law));
    } else if (step.premises.every((premise) => plain.has(premise))) {
      const premises = step.premises.map((premise) => plain.get(premise)!);
      plain.set(step, logic.terms.by(step.rule, stated(step), ...premises));
    } else {
      // Only `mp` has premises, and its implication is the one that holds the other.
      const [minor, major] = (step.premises as Step[]).toSorted(
        (a, b) => stated(a).id - stated(b).id,
      );
      relative.set(step, logic.rules.distribute(under(major), under(minor)));
    }
  }
  return under(steps[steps.length - 1]);
}

function translateTheorem(proof: Proven, builder: ProofBuilder) {
  const { formulas } = proof.context;
  const steps = stepsOf(lastStepOf(proof));
  const definitions = definitionsUsed(proof, steps);
  if (definitions.length === 0)
    return { claim: proof.claim, items: [...givensOf(proof), ...steps] };

  const logic = new Implications(builder);
  const unfold = rewriter(formulas, (formula, args) => formulas.rebuild(formula, args), {
    redefine: (_, body) => body,
  });
  const unfolded = (given: Given) => withFormulas(given, unfold) as Given;
  const givens = new Map(givensOf(proof).map((given) => [given, unfolded(given)]));
  const cited = new Set(steps.flatMap(({ premises }) => premises));
  const needed = givensOf(proof).filter((given) => cited.has(given));
  const axioms = definitions.map((variable) => formulas.binary('iff', variable, variable.body!));
  const members = [...needed.map(stated), ...axioms];
  const whole = members.reduce((rest, member) => formulas.binary('and', rest, member));

  let term = relativize(steps, whole, proof, logic);
  let remaining = members.length;
  const detach = (last: ProofTerm) => {
    if (--remaining === 0) return logic.rules.modusPonens(term, last);
    return logic.rules.distribute(
      logic.curry(term),
      logic.rules.constant(last, term.formula.args[0].args[0]),
    );
  };
  for (const variable of definitions.toReversed()) {
    const body = variable.body!;
    const instance = substitute(formulas, term.formula, (v) => (v === variable ? body : undefined));
    term = logic.terms.by('subst', instance, term);
    term = detach(logic.law('A <-> A', { A: body }));
  }
  for (const given of needed.toReversed()) term = detach(logic.cite(givens.get(given)!));
  return { claim: formulaLine(term.formula), items: [...givens.values(), ...logic.stepsOf(term)] };
}

export const extensionToSubstitution: Translation = {
  credit: 'Reckhow 5.3.3',
  targets: (system) => (system.options.has('ext') && isPartOf(system, 'eFrege') ? ['sFrege'] : []),
  translate: (task) => ({ theorems: eachTheorem(task, translateTheorem) }),
};
