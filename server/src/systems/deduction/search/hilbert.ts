/** Natural deduction inside `Mendelson`, `Frege` and their heirs, by the deduction theorem. */
import type { Formula } from '../../../core/formula';
import type { ClassicalKit } from './kit';
import { HYPOTHESIS, isClosed, subterms, under, type Term, type Terms } from './terms';
import { foldGraph } from '../../../core/traverse';

/** What two-valued and three-valued Hilbert systems do alike. */
export abstract class HilbertBase {
  protected readonly detachment: string = 'mp';

  constructor(readonly terms: Terms) {}

  /** `A -> (B -> … -> Z)`. */
  protected imp(...chain: Formula[]): Formula {
    return chain.reduceRight((rest, formula) => this.terms.formulas.binary('imp', formula, rest));
  }

  protected not(formula: Formula): Formula {
    return this.terms.formulas.not(formula);
  }

  protected axiom(name: string, ...chain: Formula[]): Term {
    return this.terms.by(name, this.imp(...chain));
  }

  /** `B -> A`, from `A`. */
  protected abstract constant(proof: Term, antecedent: Formula): Term;

  modusPonens(implication: Term, ...proofs: Term[]): Term {
    return proofs.reduce(
      (f, proof) => this.terms.by(this.detachment, f.formula.args[1], proof, f),
      implication,
    );
  }

  protected isModusPonens(term: Term): boolean {
    return term.rule === this.detachment;
  }

  protected abstract identity(formula: Formula): Term;

  restate(proof: Term, assumption?: Formula): Term {
    const { terms } = this;
    const [minor, major] = assumption
      ? [terms.hypothesis(assumption), this.constant(proof, assumption)]
      : [proof, this.identity(proof.formula)];
    return terms.exactly(this.detachment, proof.formula, minor, major);
  }

  /** The rule `cases` of the systems that have it. Each case must hold its own assumption. */
  protected byCasesRule(disjunction: Term, ...proofs: Term[]): Term {
    const parts = disjunction.formula.args.map((assumption, i) =>
      under(
        assumption,
        proofs[i].free.includes(assumption) ? proofs[i] : this.restate(proofs[i], assumption),
      ),
    );
    return this.terms.by('cases', proofs[0].formula, disjunction, ...parts);
  }
}

export class HilbertKit extends HilbertBase implements ClassicalKit {
  private readonly abstractions = new Map<Formula, Map<Term, Term>>();

  constructor(
    terms: Terms,
    readonly connectives: ReadonlySet<Formula['op']>,
    /** The system's own rules that discharge assumptions. */
    private readonly native: { deduction?: boolean; cases?: boolean } = {},
  ) {
    super(terms);
  }

  protected constant(proof: Term, antecedent: Formula): Term {
    return this.modusPonens(this.axiom('k', proof.formula, antecedent, proof.formula), proof);
  }

  /** `H -> B`, from `H -> (A -> B)` and `H -> A`. */
  private distribute(major: Term, minor: Term): Term {
    const [h, { args }] = major.formula.args;
    return this.modusPonens(
      this.axiom('s', major.formula, minor.formula, h, args[1]),
      major,
      minor,
    );
  }

  protected identity(a: Formula): Term {
    return this.terms.theorem(this.imp(a, a), () =>
      this.distribute(this.axiom('k', a, this.imp(a, a), a), this.axiom('k', a, a, a)),
    );
  }

  discharge(assumption: Formula, proof: Term): Term {
    if (this.native.deduction)
      return this.terms.by(
        'deduction',
        this.imp(assumption, proof.formula),
        under(assumption, proof),
      );
    const depends = (term: Term) => term.free.includes(assumption);
    const isAssumption = (term: Term) => term.rule === HYPOTHESIS && term.formula === assumption;
    const isDirect = (term: Term) =>
      isAssumption(term.parts[0].term) && !depends(term.parts[1].term);
    if (!this.abstractions.has(assumption)) this.abstractions.set(assumption, new Map());
    return foldGraph<Term, Term>(
      proof,
      (term) =>
        depends(term) && this.isModusPonens(term) && !isDirect(term) ? subterms(term) : [],
      (term, [minor, major]) => {
        if (major) return this.distribute(major, minor);
        if (!depends(term)) return this.constant(term, assumption);
        if (isAssumption(term)) return this.identity(assumption);
        return this.isModusPonens(term)
          ? term.parts[1].term
          : this.dischargeByCases(assumption, term);
      },
      this.abstractions.get(assumption),
    );
  }

  /** For a proof that does not end in modus ponens. */
  private dischargeByCases(a: Formula, proof: Term): Term {
    const { terms } = this;
    const either = terms.formulas.binary('or', a, this.not(a));
    const excludedMiddle = terms.theorem(either, () => {
      const absurd = this.explode(
        this.inject(terms.hypothesis(a), either),
        terms.hypothesis(this.not(either)),
        this.not(a),
      );
      return this.byContradiction(this.inject(this.deny(a, absurd), either));
    });
    return this.byCasesRule(
      excludedMiddle,
      this.constant(proof, a),
      this.vacuous(terms.hypothesis(this.not(a)), proof.formula),
    );
  }

  /** Runs a derivation in place if it has no assumptions to carry, and else makes it a theorem first. */
  private derived(proof: Term, result: Formula, derive: (proof: Term) => Term): Term {
    if (isClosed(proof) || this.native.deduction) return derive(proof);
    const theorem = this.terms.theorem(this.imp(proof.formula, result), () =>
      this.discharge(proof.formula, derive(this.terms.hypothesis(proof.formula))),
    );
    return this.modusPonens(theorem, proof);
  }

  /** `B -> A`, from `~A -> ~B`. */
  private contrapose(proof: Term): Term {
    const [a, b] = proof.formula.args.map(({ args }) => args[0]);
    return this.modusPonens(this.axiom('contra', proof.formula, b, a), proof);
  }

  /** `A -> B`, from `~A`. */
  private vacuous(denial: Term, target: Formula): Term {
    return this.derived(denial, this.imp(denial.formula.args[0], target), (proof) =>
      this.contrapose(this.constant(proof, this.not(target))),
    );
  }

  denial(formula: Formula): Formula {
    return this.not(formula);
  }

  explode(proof: Term, denial: Term, target: Formula): Term {
    return this.modusPonens(this.vacuous(denial, target), proof);
  }

  byContradiction(proof: Term): Term {
    const denial = this.terms.hypothesis(this.not(proof.formula));
    return this.derived(this.discharge(denial.formula, proof), proof.formula, (implication) => {
      const absurd = this.explode(
        this.modusPonens(implication, denial),
        denial,
        this.not(implication.formula),
      );
      return this.modusPonens(this.contrapose(this.discharge(denial.formula, absurd)), implication);
    });
  }

  deny(a: Formula, proof: Term): Term {
    const twice = this.terms.hypothesis(this.not(proof.formula));
    return this.derived(this.discharge(a, proof), proof.formula, (implication) => {
      const original = this.derived(twice, a, (denial) =>
        this.modusPonens(this.contrapose(this.vacuous(denial, this.not(denial.formula))), denial),
      );
      return this.byContradiction(this.modusPonens(implication, original));
    });
  }

  supply(discharged: Term, argument: Term): Term {
    return this.modusPonens(discharged, argument);
  }

  private byAxiom(name: string, proofs: Term[], result: Formula): Term {
    return this.modusPonens(
      this.axiom(name, ...proofs.map(({ formula }) => formula), result),
      ...proofs,
    );
  }

  pair(left: Term, right: Term): Term {
    return this.byAxiom(
      'and-i',
      [left, right],
      this.terms.formulas.binary('and', left.formula, right.formula),
    );
  }

  project(conjunction: Term, index: number): Term {
    return this.byAxiom('and-e', [conjunction], conjunction.formula.args[index]);
  }

  inject(proof: Term, disjunction: Formula): Term {
    return this.byAxiom('or-i', [proof], disjunction);
  }

  cases(disjunction: Term, left: Term, right: Term): Term {
    if (this.native.cases) return this.byCasesRule(disjunction, left, right);
    const [a, b] = disjunction.formula.args;
    return this.byAxiom(
      'or-e',
      [this.discharge(a, left), this.discharge(b, right), disjunction],
      left.formula,
    );
  }

  equate(forward: Term, backward: Term): Term {
    const [a, b] = forward.formula.args;
    return this.byAxiom('iff-i', [forward, backward], this.terms.formulas.binary('iff', a, b));
  }

  direction(equivalence: Term, index: number): Term {
    const { args } = equivalence.formula;
    return this.byAxiom('iff-e', [equivalence], this.imp(args[index], args[1 - index]));
  }
}
