/** Natural deduction inside `Mendelson`, `Frege` and the systems that extend them, by the deduction theorem. */
import { getOrCreate } from '../../../collections';
import type { Formula } from '../../../core/formula';
import { foldGraph } from '../../../core/traverse';
import { HilbertLogic, type ClassicalRules } from './rules';
import { HYPOTHESIS, isClosed, subterms, under, type ProofTerm, type ProofTerms } from './terms';

/** What a system has beyond the axioms of `Frege` and modus ponens, or in place of them. */
interface FregeVariant {
  /** Whether to discharge assumptions by the rule `deduction`, and by the rule `cases`. */
  readonly deduction?: boolean;
  readonly cases?: boolean;
  /** The name of modus ponens. */
  readonly detachment?: string;
  /** Derives an instance of an axiom of `Frege`, in a system that lacks the axiom. */
  readonly deriveAxiom?: (name: string, instance: Formula) => ProofTerm;
}

export class FregeRules extends HilbertLogic implements ClassicalRules {
  private readonly abstractions = new Map<Formula, Map<ProofTerm, ProofTerm>>();

  constructor(
    terms: ProofTerms,
    readonly connectives: ReadonlySet<Formula['op']>,
    private readonly variant: FregeVariant = {},
  ) {
    super(terms, variant.detachment);
  }

  override axiom(name: string, ...chain: Formula[]): ProofTerm {
    return this.variant.deriveAxiom?.(name, this.imp(...chain)) ?? super.axiom(name, ...chain);
  }

  constant(proof: ProofTerm, antecedent: Formula): ProofTerm {
    return this.modusPonens(this.axiom('k', proof.formula, antecedent, proof.formula), proof);
  }

  /** `(H -> A) -> (H -> B)` from `H -> (A -> B)`, and with a proof of `H -> A`, `H -> B`. */
  distribute(major: ProofTerm, ...minor: ProofTerm[]): ProofTerm {
    const [h, { args }] = major.formula.args;
    const axiom = this.axiom('s', major.formula, this.imp(h, args[0]), h, args[1]);
    return this.modusPonens(axiom, major, ...minor);
  }

  identity(a: Formula): ProofTerm {
    return this.terms.theorem(this.imp(a, a), () =>
      this.distribute(this.axiom('k', a, this.imp(a, a), a), this.axiom('k', a, a, a)),
    );
  }

  discharge(assumption: Formula, proof: ProofTerm): ProofTerm {
    const goal = this.imp(assumption, proof.formula);
    if (this.variant.deduction) return this.terms.by('deduction', goal, under(assumption, proof));
    const depends = (term: ProofTerm) => term.free.includes(assumption);
    const isAssumption = (term: ProofTerm) =>
      term.rule === HYPOTHESIS && term.formula === assumption;
    const isModusPonens = (term: ProofTerm) => term.rule === this.detachment;
    // Modus ponens on the assumption and a proof of `A -> B` that does not need it.
    const isDirect = (term: ProofTerm) =>
      isAssumption(term.parts[0].term) && !depends(term.parts[1].term);
    return foldGraph<ProofTerm, ProofTerm>(
      proof,
      (term) => (depends(term) && isModusPonens(term) && !isDirect(term) ? subterms(term) : []),
      (term, [minor, major]) => {
        if (major) return this.distribute(major, minor);
        if (!depends(term)) return this.constant(term, assumption);
        if (isAssumption(term)) return this.identity(assumption);
        return isModusPonens(term) ? term.parts[1].term : this.dischargeByCases(assumption, term);
      },
      getOrCreate(this.abstractions, assumption, () => new Map()),
    );
  }

  /** `A -> B` by cases on `A | ~A`, for a proof of `B` that does not end in modus ponens. */
  private dischargeByCases(a: Formula, proof: ProofTerm): ProofTerm {
    const { terms } = this;
    const either = this.or(a, this.not(a));
    const excludedMiddle = terms.theorem(either, () => {
      const holds = this.inject(terms.hypothesis(a), either);
      const absurd = this.explode(holds, terms.hypothesis(this.not(either)), this.not(a));
      return this.byContradiction(this.inject(this.deny(a, absurd), either));
    });
    const ifTrue = this.constant(proof, a);
    const ifFalse = this.vacuous(terms.hypothesis(this.not(a)), proof.formula);
    return this.byCasesRule(excludedMiddle, ifTrue, ifFalse);
  }

  /** Applies a derived rule. If the premise has assumptions, the rule is first proved as a theorem, which later discharges leave alone. */
  private derived(
    proof: ProofTerm,
    result: Formula,
    derive: (proof: ProofTerm) => ProofTerm,
  ): ProofTerm {
    if (isClosed(proof) || this.variant.deduction) return derive(proof);
    const theorem = this.terms.theorem(this.imp(proof.formula, result), () =>
      this.discharge(proof.formula, derive(this.terms.hypothesis(proof.formula))),
    );
    return this.modusPonens(theorem, proof);
  }

  /** `B -> A`, from `~A -> ~B`. */
  private contrapose(proof: ProofTerm): ProofTerm {
    const [a, b] = proof.formula.args.map(({ args }) => args[0]);
    return this.modusPonens(this.axiom('contra', proof.formula, b, a), proof);
  }

  /** `A -> B`, from `~A`. */
  private vacuous(denial: ProofTerm, target: Formula): ProofTerm {
    return this.derived(denial, this.imp(denial.formula.args[0], target), (proof) =>
      this.contrapose(this.constant(proof, this.not(target))),
    );
  }

  denial(formula: Formula): Formula {
    return this.not(formula);
  }

  explode(proof: ProofTerm, denial: ProofTerm, target: Formula): ProofTerm {
    return this.modusPonens(this.vacuous(denial, target), proof);
  }

  byContradiction(proof: ProofTerm): ProofTerm {
    const denial = this.terms.hypothesis(this.not(proof.formula));
    return this.derived(this.discharge(denial.formula, proof), proof.formula, (implication) => {
      const holds = this.modusPonens(implication, denial);
      const absurd = this.explode(holds, denial, this.not(implication.formula));
      return this.modusPonens(this.contrapose(this.discharge(denial.formula, absurd)), implication);
    });
  }

  deny(a: Formula, proof: ProofTerm): ProofTerm {
    const twice = this.terms.hypothesis(this.not(proof.formula));
    return this.derived(this.discharge(a, proof), proof.formula, (implication) => {
      const original = this.derived(twice, a, (denial) =>
        this.modusPonens(this.contrapose(this.vacuous(denial, this.not(denial.formula))), denial),
      );
      return this.byContradiction(this.modusPonens(implication, original));
    });
  }

  supply(discharged: ProofTerm, argument: ProofTerm): ProofTerm {
    return this.modusPonens(discharged, argument);
  }

  private byAxiom(name: string, proofs: ProofTerm[], result: Formula): ProofTerm {
    const antecedents = proofs.map(({ formula }) => formula);
    return this.modusPonens(this.axiom(name, ...antecedents, result), ...proofs);
  }

  pair(left: ProofTerm, right: ProofTerm): ProofTerm {
    return this.byAxiom('and-i', [left, right], this.terms.and(left.formula, right.formula));
  }

  project(conjunction: ProofTerm, index: number): ProofTerm {
    return this.byAxiom('and-e', [conjunction], conjunction.formula.args[index]);
  }

  inject(proof: ProofTerm, disjunction: Formula): ProofTerm {
    return this.byAxiom('or-i', [proof], disjunction);
  }

  cases(disjunction: ProofTerm, left: ProofTerm, right: ProofTerm): ProofTerm {
    if (this.variant.cases) return this.byCasesRule(disjunction, left, right);
    const [a, b] = disjunction.formula.args;
    const cases = [this.discharge(a, left), this.discharge(b, right)];
    return this.byAxiom('or-e', [...cases, disjunction], left.formula);
  }

  equate(forward: ProofTerm, backward: ProofTerm): ProofTerm {
    const [a, b] = forward.formula.args;
    return this.byAxiom('iff-i', [forward, backward], this.terms.formulas.binary('iff', a, b));
  }

  direction(equivalence: ProofTerm, index: number): ProofTerm {
    const { args } = equivalence.formula;
    return this.byAxiom('iff-e', [equivalence], this.imp(args[index], args[1 - index]));
  }
}
