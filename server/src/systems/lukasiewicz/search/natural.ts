/** Natural deduction by the rules of `Luk-ND`, which has neither modus ponens nor thinning. */
import type { Formula } from '../../../core/formula';
import type { LukasiewiczKit } from '../../deduction/search/kit';
import { LatticeRules } from '../../deduction/search/natural';
import type { Term } from '../../deduction/search/terms';

type Case = (proof: Term) => Term;
const itself: Case = (proof) => proof;
const DE_MORGAN: Partial<Record<Formula['op'], string>> = {
  not: 'dn',
  and: 'dem-and',
  or: 'dem-or',
  imp: 'imp6',
};

export class LukasiewiczNaturalKit extends LatticeRules implements LukasiewiczKit {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp']);

  private not = (a: Formula) => this.terms.formulas.not(a);
  private or = (a: Formula, b: Formula) => this.terms.formulas.binary('or', a, b);
  /** It holds exactly when `a` is 0 or 1. */
  private crisp = (a: Formula) => this.or(a, this.not(a));

  denial(a: Formula): Formula {
    return this.terms.formulas.binary('imp', a, this.not(a));
  }

  override restate(proof: Term, assumption?: Formula): Term {
    if (assumption) return super.restate(proof, assumption);
    return this.terms.exactly(
      'dn',
      proof.formula,
      this.terms.exactly('dn', this.not(this.not(proof.formula)), proof),
    );
  }

  override cases(disjunction: Term, ...proofs: Term[]): Term {
    const [left, right] = disjunction.formula.args.map((assumption, i) =>
      proofs[i].free.includes(assumption) ? proofs[i] : this.restate(proofs[i], assumption),
    );
    return super.cases(disjunction, left, right);
  }

  private split(disjunction: Term, left: Case, right: Case): Term {
    const [a, b] = disjunction.formula.args.map((part) => this.terms.hypothesis(part));
    return this.cases(disjunction, left(a), right(b));
  }

  /** The five cases of the axiom: `A`, `~A`, `B`, `~B` and `A -> B`. */
  private byAxiom(implication: Formula, ...cases: [Case, Case, Case, Case, Case]): Term {
    const [a, b] = implication.args;
    return this.split(
      this.terms.by('axiom', this.or(this.crisp(a), this.or(this.crisp(b), implication))),
      (first) => this.split(first, cases[0], cases[1]),
      (rest) => this.split(rest, (second) => this.split(second, cases[2], cases[3]), cases[4]),
    );
  }

  private excludedMiddle(a: Formula): Term {
    const either = this.or(a, this.denial(a));
    const inject: Case = (proof) => this.inject(proof, either);
    const isFalse: Case = (no) => inject(this.terms.by('imp3', this.denial(a), this.pair(no, no)));
    return this.terms.theorem(either, () =>
      this.byAxiom(
        this.denial(a),
        inject,
        isFalse,
        isFalse,
        (twice) => inject(this.terms.by('dn', a, twice)),
        inject,
      ),
    );
  }

  clash(proof: Term, negation: Term, target: Formula): Term {
    return this.terms.by('efq', target, proof, negation);
  }

  explode(proof: Term, denial: Term, target: Formula): Term {
    return this.clash(proof, this.modusPonens(denial, proof), target);
  }

  byContradiction(proof: Term): Term {
    return this.split(this.excludedMiddle(proof.formula), itself, () => proof);
  }

  deny(assumption: Formula, proof: Term): Term {
    return this.split(this.excludedMiddle(assumption), () => proof, itself);
  }

  discharge(assumption: Formula, proof: Term): Term {
    const either = this.or(this.denial(assumption), proof.formula);
    return this.split(
      this.excludedMiddle(assumption),
      () => this.inject(proof, either),
      (denial) => this.inject(denial, either),
    );
  }

  /** The argument becomes an assumption first, so that it is cited only once. */
  supply(discharged: Term, argument: Term): Term {
    const [a, target] = [argument.formula, discharged.formula.args[1]];
    return this.split(
      this.inject(argument, this.or(a, this.terms.formulas.binary('and', a, this.not(a)))),
      (proof) => this.split(discharged, (denial) => this.explode(proof, denial, target), itself),
      (both) => this.clash(this.project(both, 0), this.project(both, 1), target),
    );
  }

  /** `B | ~B`, from `A` and from `A -> B` or its negation. */
  private crispConsequent(antecedent: Term, decided: Term, implication: Formula): Term {
    return this.terms.by(
      'imp7',
      this.crisp(implication.args[1]),
      antecedent,
      this.inject(decided, this.crisp(implication)),
    );
  }

  private crispAntecedent(negation: Term, decided: Term, implication: Formula): Term {
    return this.terms.by(
      'imp4',
      this.crisp(implication.args[0]),
      negation,
      this.inject(decided, this.crisp(implication)),
    );
  }

  private refuted(implication: Term, antecedent: Term, negation: Term, target: Formula): Term {
    return this.clash(
      implication,
      this.pull(this.pair(antecedent, negation), this.not(implication.formula)),
      target,
    );
  }

  modusPonens(implication: Term, argument: Term): Term {
    const { formula } = implication;
    return this.split(this.crispConsequent(argument, implication, formula), itself, (no) =>
      this.refuted(implication, argument, no, formula.args[1]),
    );
  }

  modusTollens(implication: Term, negation: Term): Term {
    const { formula } = implication;
    const target = this.not(formula.args[0]);
    return this.split(
      this.crispAntecedent(negation, implication, formula),
      (yes) => this.refuted(implication, yes, negation, target),
      itself,
    );
  }

  /** `A -> B`, from `B`. */
  private byConsequent(proof: Term, implication: Formula): Term {
    const by = (rule: string) => (first: Term) =>
      this.terms.by(rule, implication, this.pair(first, proof));
    const either = this.terms.by(
      'imp5',
      this.or(this.crisp(implication.args[0]), implication),
      proof,
    );
    return this.split(either, (crisp) => this.split(crisp, by('imp8'), by('imp3')), itself);
  }

  /** `A -> B`, from `~A`. */
  private byAntecedent(negation: Term, implication: Formula): Term {
    const by = (rule: string) => (second: Term) =>
      this.terms.by(rule, implication, this.pair(negation, second));
    const either = this.terms.by(
      'imp2',
      this.or(this.crisp(implication.args[1]), implication),
      negation,
    );
    return this.split(either, (crisp) => this.split(crisp, by('imp3'), by('imp1')), itself);
  }

  imply(forward: Term, backward: Term, implication: Formula): Term {
    return this.byAxiom(
      implication,
      () => this.byConsequent(forward, implication),
      (no) => this.byAntecedent(no, implication),
      (yes) => this.byConsequent(yes, implication),
      () => this.byAntecedent(backward, implication),
      itself,
    );
  }

  push(proof: Term, pushed: Formula): Term {
    const [compound] = proof.formula.args;
    if (compound.op !== 'imp') return this.terms.by(DE_MORGAN[compound.op]!, pushed, proof);
    const absurd: Case = (implication) => this.clash(implication, proof, pushed);
    const ifFalse: Case = (no) => absurd(this.byAntecedent(no, compound));
    const ifTrue: Case = (yes) => absurd(this.byConsequent(yes, compound));
    return this.byAxiom(
      compound,
      (yes) =>
        this.split(this.crispConsequent(yes, proof, compound), ifTrue, (no) => this.pair(yes, no)),
      ifFalse,
      ifTrue,
      (no) =>
        this.split(this.crispAntecedent(no, proof, compound), (yes) => this.pair(yes, no), ifFalse),
      absurd,
    );
  }

  pull(proof: Term, negation: Formula): Term {
    return this.terms.by(DE_MORGAN[negation.args[0].op]!, negation, proof);
  }
}
