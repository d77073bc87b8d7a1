/** Natural deduction by the rules of `Luk-ND`, which has neither modus ponens nor thinning. */
import type { Formula } from '../../../core/formula';
import { LatticeRules } from '../../deduction/search/natural';
import { casesOf, type LukasiewiczRules } from '../../deduction/search/rules';
import type { ProofTerm } from '../../deduction/search/terms';

/** One case of a proof by cases, as a function of its assumption. */
type Case = (proof: ProofTerm) => ProofTerm;
const itself: Case = (proof) => proof;
const DE_MORGAN: Partial<Record<Formula['op'], string>> = {
  not: 'dn',
  and: 'dem-and',
  or: 'dem-or',
  imp: 'imp6',
};

export class LukasiewiczNaturalRules extends LatticeRules implements LukasiewiczRules {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp']);

  /** `A | ~A`, which holds exactly when `A` is 0 or 1. */
  private crisp = (a: Formula) => this.terms.or(a, this.terms.not(a));

  denial(a: Formula): Formula {
    return this.terms.imp(a, this.terms.not(a));
  }

  override restate(proof: ProofTerm, assumption?: Formula): ProofTerm {
    if (assumption) return super.restate(proof, assumption);
    const { terms } = this;
    const doubled = terms.exactly('dn', terms.not(terms.not(proof.formula)), proof);
    return terms.exactly('dn', proof.formula, doubled);
  }

  override cases(disjunction: ProofTerm, ...proofs: ProofTerm[]): ProofTerm {
    const parts = casesOf(disjunction, proofs, this);
    return this.terms.by('or-e', proofs[0].formula, disjunction, ...parts);
  }

  private split(disjunction: ProofTerm, left: Case, right: Case): ProofTerm {
    const [a, b] = disjunction.formula.args.map((part) => this.terms.hypothesis(part));
    return this.cases(disjunction, left(a), right(b));
  }

  /** The five cases of the axiom: `A`, `~A`, `B`, `~B` and `A -> B`. */
  private byAxiom(implication: Formula, ...cases: [Case, Case, Case, Case, Case]): ProofTerm {
    const [a, b] = implication.args;
    const { or } = this.terms;
    return this.split(
      this.terms.by('axiom', or(this.crisp(a), or(this.crisp(b), implication))),
      (first) => this.split(first, cases[0], cases[1]),
      (rest) => this.split(rest, (second) => this.split(second, cases[2], cases[3]), cases[4]),
    );
  }

  private excludedMiddle(a: Formula): ProofTerm {
    const either = this.terms.or(a, this.denial(a));
    const inject: Case = (proof) => this.inject(proof, either);
    const isFalse: Case = (no) => inject(this.terms.by('imp3', this.denial(a), this.pair(no, no)));
    const isTrue: Case = (twice) => inject(this.terms.by('dn', a, twice));
    return this.terms.theorem(either, () =>
      this.byAxiom(this.denial(a), inject, isFalse, isFalse, isTrue, inject),
    );
  }

  clash(proof: ProofTerm, negation: ProofTerm, target: Formula): ProofTerm {
    return this.terms.by('efq', target, proof, negation);
  }

  explode(proof: ProofTerm, denial: ProofTerm, target: Formula): ProofTerm {
    return this.clash(proof, this.modusPonens(denial, proof), target);
  }

  byContradiction(proof: ProofTerm): ProofTerm {
    return this.split(this.excludedMiddle(proof.formula), itself, () => proof);
  }

  deny(assumption: Formula, proof: ProofTerm): ProofTerm {
    return this.split(this.excludedMiddle(assumption), () => proof, itself);
  }

  discharge(assumption: Formula, proof: ProofTerm): ProofTerm {
    const either = this.terms.or(this.denial(assumption), proof.formula);
    return this.split(
      this.excludedMiddle(assumption),
      () => this.inject(proof, either),
      (denial) => this.inject(denial, either),
    );
  }

  /** The argument becomes an assumption first, so that it is cited only once. */
  supply(discharged: ProofTerm, argument: ProofTerm): ProofTerm {
    const [a, target] = [argument.formula, discharged.formula.args[1]];
    return this.split(
      this.inject(argument, this.terms.or(a, this.terms.and(a, this.terms.not(a)))),
      (proof) => this.split(discharged, (denial) => this.explode(proof, denial, target), itself),
      (both) => this.clash(this.project(both, 0), this.project(both, 1), target),
    );
  }

  /** `B | ~B` from `A`, or `A | ~A` from `~B`, given a proof of `A -> B` or of its negation. */
  private crispPart(index: 0 | 1, other: ProofTerm, decided: ProofTerm, imp: Formula): ProofTerm {
    const known = this.inject(decided, this.crisp(imp));
    return this.terms.by(index ? 'imp7' : 'imp4', this.crisp(imp.args[index]), other, known);
  }

  /** Anything, from `A -> B`, `A` and `~B`. */
  private refuted(f: ProofTerm, a: ProofTerm, notB: ProofTerm, target: Formula): ProofTerm {
    return this.clash(f, this.pull(this.pair(a, notB), this.terms.not(f.formula)), target);
  }

  modusPonens(f: ProofTerm, a: ProofTerm): ProofTerm {
    const ifNot: Case = (notB) => this.refuted(f, a, notB, f.formula.args[1]);
    return this.split(this.crispPart(1, a, f, f.formula), itself, ifNot);
  }

  modusTollens(f: ProofTerm, notB: ProofTerm): ProofTerm {
    const ifSo: Case = (a) => this.refuted(f, a, notB, this.terms.not(a.formula));
    return this.split(this.crispPart(0, notB, f, f.formula), ifSo, itself);
  }

  /** `A -> B`, from `B`. */
  private byConsequent(proof: ProofTerm, implication: Formula): ProofTerm {
    const by = (rule: string) => (first: ProofTerm) =>
      this.terms.by(rule, implication, this.pair(first, proof));
    const cases = this.terms.or(this.crisp(implication.args[0]), implication);
    const either = this.terms.by('imp5', cases, proof);
    return this.split(either, (crisp) => this.split(crisp, by('imp8'), by('imp3')), itself);
  }

  /** `A -> B`, from `~A`. */
  private byAntecedent(negation: ProofTerm, implication: Formula): ProofTerm {
    const by = (rule: string) => (second: ProofTerm) =>
      this.terms.by(rule, implication, this.pair(negation, second));
    const cases = this.terms.or(this.crisp(implication.args[1]), implication);
    const either = this.terms.by('imp2', cases, negation);
    return this.split(either, (crisp) => this.split(crisp, by('imp3'), by('imp1')), itself);
  }

  imply(forward: ProofTerm, backward: ProofTerm, implication: Formula): ProofTerm {
    return this.byAxiom(
      implication,
      () => this.byConsequent(forward, implication),
      (no) => this.byAntecedent(no, implication),
      (yes) => this.byConsequent(yes, implication),
      () => this.byAntecedent(backward, implication),
      itself,
    );
  }

  push(proof: ProofTerm, pushed: Formula): ProofTerm {
    const [compound] = proof.formula.args;
    if (compound.op !== 'imp') return this.terms.by(DE_MORGAN[compound.op]!, pushed, proof);
    const absurd: Case = (implication) => this.clash(implication, proof, pushed);
    const ifFalse: Case = (no) => absurd(this.byAntecedent(no, compound));
    const ifTrue: Case = (yes) => absurd(this.byConsequent(yes, compound));
    return this.byAxiom(
      compound,
      (yes) =>
        this.split(this.crispPart(1, yes, proof, compound), ifTrue, (no) => this.pair(yes, no)),
      ifFalse,
      ifTrue,
      (no) =>
        this.split(this.crispPart(0, no, proof, compound), (yes) => this.pair(yes, no), ifFalse),
      absurd,
    );
  }

  pull(proof: ProofTerm, negation: Formula): ProofTerm {
    return this.terms.by(DE_MORGAN[negation.args[0].op]!, negation, proof);
  }
}
