import type { Formula } from '../../../core/formula';
import { casesOf } from './rules';
import type { ProofTerm, ProofTerms } from './terms';

/** The derivations that two-valued and many-valued Hilbert systems share. */
export abstract class HilbertLogic {
  constructor(
    readonly terms: ProofTerms,
    /** The name of modus ponens. */
    protected readonly detachment = 'mp',
  ) {}

  readonly imp = (...chain: Formula[]) => this.terms.imp(...chain);
  readonly not = (a: Formula) => this.terms.not(a);
  readonly or = (a: Formula, b: Formula) => this.terms.or(a, b);

  /** `B -> A`, from `A`. */
  abstract constant(proof: ProofTerm, antecedent: Formula): ProofTerm;
  abstract identity(formula: Formula): ProofTerm;

  /** The instance `A -> (B -> … -> Z)` of an axiom. */
  axiom(name: string, ...chain: Formula[]): ProofTerm {
    return this.terms.by(name, this.imp(...chain));
  }

  modusPonens(implication: ProofTerm, ...proofs: ProofTerm[]): ProofTerm {
    return proofs.reduce(
      (f, proof) => this.terms.by(this.detachment, f.formula.args[1], proof, f),
      implication,
    );
  }

  restate(proof: ProofTerm, assumption?: Formula): ProofTerm {
    const { terms } = this;
    const [minor, major] = assumption
      ? [terms.hypothesis(assumption), this.constant(proof, assumption)]
      : [proof, this.identity(proof.formula)];
    return terms.exactly(this.detachment, proof.formula, minor, major);
  }

  /** The rule `cases` of the systems that have it. Each case must hold its own assumption. */
  byCasesRule(disjunction: ProofTerm, ...proofs: ProofTerm[]): ProofTerm {
    const parts = casesOf(disjunction, proofs, this);
    return this.terms.by('cases', proofs[0].formula, disjunction, ...parts);
  }
}
