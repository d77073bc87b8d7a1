import type { Formula } from '../../../core/formula';
import { under, type Part, type ProofTerm, type ProofTerms } from './terms';

/** Natural deduction, as one system carries it out. */
export interface DeductionRules {
  readonly terms: ProofTerms;
  /** The connectives that it can take apart. Any other formula is an atom. */
  readonly connectives: ReadonlySet<Formula['op']>;
  /** The formula that holds exactly when `formula` does not. */
  denial(formula: Formula): Formula;
  /** Anything, from a formula and its denial. */
  explode(proof: ProofTerm, denial: ProofTerm, target: Formula): ProofTerm;
  /** Discharges the denial of what is proved. */
  byContradiction(proof: ProofTerm): ProofTerm;
  /** Discharges `assumption` from a proof of its denial. */
  deny(assumption: Formula, proof: ProofTerm): ProofTerm;
  /** Discharges an assumption, giving a formula that `supply` can use. */
  discharge(assumption: Formula, proof: ProofTerm): ProofTerm;
  supply(discharged: ProofTerm, argument: ProofTerm): ProofTerm;
  modusPonens(implication: ProofTerm, argument: ProofTerm): ProofTerm;
  pair(left: ProofTerm, right: ProofTerm): ProofTerm;
  project(conjunction: ProofTerm, index: number): ProofTerm;
  inject(proof: ProofTerm, disjunction: Formula): ProofTerm;
  /** Discharges each disjunct from its own case. */
  cases(disjunction: ProofTerm, left: ProofTerm, right: ProofTerm): ProofTerm;
  /** The same formula by a new step, with `assumption` open too if there is one. */
  restate(proof: ProofTerm, assumption?: Formula): ProofTerm;
}

/** Here `denial` is `~` and `discharge` gives `->`. */
export interface ClassicalRules extends DeductionRules {
  equate(forward: ProofTerm, backward: ProofTerm): ProofTerm;
  direction(equivalence: ProofTerm, index: number): ProofTerm;
}

/** In three values, `->` says both that truth passes forwards and that falsity passes backwards. */
export interface LukasiewiczRules extends DeductionRules {
  /** Anything, from `A` and `~A`. */
  clash(proof: ProofTerm, negation: ProofTerm, target: Formula): ProofTerm;
  modusTollens(implication: ProofTerm, negation: ProofTerm): ProofTerm;
  /** `A -> B`, from `B` under `A` and `~A` under `~B`. */
  imply(forward: ProofTerm, backward: ProofTerm, implication: Formula): ProofTerm;
  /** De Morgan's laws: from a negated compound to its form with the negation pushed in, and back. */
  push(proof: ProofTerm, pushed: Formula): ProofTerm;
  pull(proof: ProofTerm, negation: Formula): ProofTerm;
}

/** The cases of a disjunction, each restated if need be so that it rests on its own assumption. */
export function casesOf(
  { formula }: ProofTerm,
  proofs: ProofTerm[],
  rules: Pick<DeductionRules, 'restate'>,
): Part[] {
  return formula.args.map((own, i) =>
    under(own, proofs[i].free.includes(own) ? proofs[i] : rules.restate(proofs[i], own)),
  );
}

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
