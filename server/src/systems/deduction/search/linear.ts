import type { Formula } from '../../../core/formula';
import { HilbertKit } from './hilbert';
import { NaturalKit } from './natural';
import { Terms, type Term } from './terms';

/** The axioms of `Frege` by the rules of `ND`, with no assumption used twice. */
function proveAxioms({ formulas, budget }: Terms): Record<string, Term[]> {
  const terms = new Terms(formulas, budget, false);
  const kit = new NaturalKit(terms);
  const [A, B, C] = ['A', 'B', 'C'].map((name) => formulas.variable(name));
  const imp = (x: Formula, y: Formula) => formulas.binary('imp', x, y);
  const [a, b] = [terms.hypothesis(A), terms.hypothesis(B)];
  const mp = (f: Term, x: Term) => kit.modusPonens(f, x);
  const from = (assumptions: Formula[], body: (...proofs: Term[]) => Term) =>
    assumptions.reduceRight(
      (proof, assumption) => kit.discharge(assumption, proof),
      body(...assumptions.map((assumption) => terms.hypothesis(assumption))),
    );
  const [and, or, iff] = (['and', 'or', 'iff'] as const).map((op) => formulas.binary(op, A, B));
  // `not-i` opens two boxes with the same assumption, which is the only way to get two copies of it.
  const distribution = from([imp(A, imp(B, C)), imp(A, B), A], (f, g) => {
    const second = from([imp(B, C)], (h) =>
      kit.refute(A, mp(h, mp(g, a)), terms.hypothesis(formulas.not(C))),
    );
    return kit.explode(a, kit.deny(A, mp(second, mp(f, a))), C);
  });
  return {
    k: [from([A, B], () => a)],
    s: [distribution],
    contra: [
      from([imp(formulas.not(A), formulas.not(B)), B], (f) =>
        kit.explode(b, mp(f, terms.hypothesis(formulas.not(A))), A),
      ),
    ],
    'and-i': [from([A, B], () => kit.pair(a, b))],
    'and-e': [0, 1].map((i) => from([and], (both) => kit.project(both, i))),
    'or-i': [A, B].map((part) => from([part], (proof) => kit.inject(proof, or))),
    'or-e': [
      from([imp(A, C), imp(B, C), or], (f, g, either) => kit.cases(either, mp(f, a), mp(g, b))),
    ],
    'iff-i': [from([imp(A, B), imp(B, A)], (f, g) => kit.equate(f, g))],
    'iff-e': [0, 1].map((i) => from([iff], (equivalence) => kit.direction(equivalence, i))),
  };
}

/** For `Fitch with tree`: a Frege proof, with a fresh derivation in place of each axiom. */
export class LinearKit extends HilbertKit {
  protected override readonly detachment = 'imp-e';
  private readonly axioms: Record<string, Term[]>;

  constructor(terms: Terms) {
    super(terms, new NaturalKit(terms).connectives);
    this.axioms = proveAxioms(terms);
  }

  protected override axiom(name: string, ...chain: Formula[]): Term {
    const formula = this.imp(...chain);
    return this.axioms[name].flatMap((template) => this.terms.instance(template, formula) ?? [])[0];
  }
}
