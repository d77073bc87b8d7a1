import type { Formula } from '../../../core/formula';
import { FregeRules } from './hilbert';
import { NaturalRules } from './natural';
import { ProofTerms, type ProofTerm } from './terms';

/** The axioms of `Frege` by the rules of `ND`, with no assumption used twice. */
function proveAxioms({ formulas, budget }: ProofTerms): Record<string, ProofTerm[]> {
  const terms = new ProofTerms(formulas, budget, false);
  const rules = new NaturalRules(terms);
  const [A, B, C] = ['A', 'B', 'C'].map((name) => formulas.variable(name));
  const { imp, not } = terms;
  const [a, b] = [terms.hypothesis(A), terms.hypothesis(B)];
  const mp = (f: ProofTerm, x: ProofTerm) => rules.modusPonens(f, x);
  const from = (assumptions: Formula[], body: (...proofs: ProofTerm[]) => ProofTerm) =>
    assumptions.reduceRight(
      (proof, assumption) => rules.discharge(assumption, proof),
      body(...assumptions.map((assumption) => terms.hypothesis(assumption))),
    );
  const [and, or, iff] = (['and', 'or', 'iff'] as const).map((op) => formulas.binary(op, A, B));
  // `not-i` opens two boxes with the same assumption, which is the only way to get two copies of it.
  const distribution = from([imp(A, imp(B, C)), imp(A, B), A], (f, g) => {
    const second = from([imp(B, C)], (h) =>
      rules.refute(A, mp(h, mp(g, a)), terms.hypothesis(not(C))),
    );
    return rules.explode(a, rules.deny(A, mp(second, mp(f, a))), C);
  });
  return {
    k: [from([A, B], () => a)],
    s: [distribution],
    contra: [
      from([imp(not(A), not(B)), B], (f) => rules.explode(b, mp(f, terms.hypothesis(not(A))), A)),
    ],
    'and-i': [from([A, B], () => rules.pair(a, b))],
    'and-e': [0, 1].map((i) => from([and], (both) => rules.project(both, i))),
    'or-i': [A, B].map((part) => from([part], (proof) => rules.inject(proof, or))),
    'or-e': [
      from([imp(A, C), imp(B, C), or], (f, g, either) => rules.cases(either, mp(f, a), mp(g, b))),
    ],
    'iff-i': [from([imp(A, B), imp(B, A)], (f, g) => rules.equate(f, g))],
    'iff-e': [0, 1].map((i) => from([iff], (equivalence) => rules.direction(equivalence, i))),
  };
}

/** For `Fitch with tree`: a Frege proof, with a fresh derivation in place of each axiom. */
export function linearRules(terms: ProofTerms): FregeRules {
  const axioms = proveAxioms(terms);
  return new FregeRules(terms, new NaturalRules(terms).connectives, {
    detachment: 'imp-e',
    deriveAxiom: (name, formula) =>
      axioms[name].flatMap((each) => terms.instance(each, formula) ?? [])[0],
  });
}
