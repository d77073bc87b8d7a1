/** Natural deduction by the rules of `ND`. */
import type { Formula } from '../../../core/formula';
import type { ClassicalRules } from './rules';
import { under, type ProofTerm, type ProofTerms } from './terms';

/** The rules for `&` and `|`, which `ND` and `Luk-ND` share. */
export class LatticeRules {
  constructor(readonly terms: ProofTerms) {}

  pair(left: ProofTerm, right: ProofTerm): ProofTerm {
    return this.terms.by('and-i', this.terms.and(left.formula, right.formula), left, right);
  }

  project(conjunction: ProofTerm, index: number): ProofTerm {
    return this.terms.by('and-e', conjunction.formula.args[index], conjunction);
  }

  inject(proof: ProofTerm, disjunction: Formula): ProofTerm {
    return this.terms.by('or-i', disjunction, proof);
  }

  cases(disjunction: ProofTerm, left: ProofTerm, right: ProofTerm): ProofTerm {
    const [a, b] = disjunction.formula.args;
    return this.terms.by('or-e', left.formula, disjunction, under(a, left), under(b, right));
  }

  restate(proof: ProofTerm, assumption?: Formula): ProofTerm {
    const { terms } = this;
    const other = assumption ? terms.hypothesis(assumption) : proof;
    const both = terms.and(proof.formula, other.formula);
    return terms.exactly('and-e', proof.formula, terms.exactly('and-i', both, proof, other));
  }
}

export class NaturalRules extends LatticeRules implements ClassicalRules {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp', 'iff']);

  denial(formula: Formula): Formula {
    return this.terms.not(formula);
  }

  /** `~assumption`, from a formula and its negation under it. */
  refute(assumption: Formula, proof: ProofTerm, denial: ProofTerm): ProofTerm {
    const parts = [under(assumption, proof), under(assumption, denial)];
    return this.terms.by('not-i', this.denial(assumption), ...parts);
  }

  explode(proof: ProofTerm, denial: ProofTerm, target: Formula): ProofTerm {
    if (target.op === 'not') return this.refute(target.args[0], proof, denial);
    return this.terms.by('not-e', target, this.refute(this.denial(target), proof, denial));
  }

  byContradiction(proof: ProofTerm): ProofTerm {
    const denial = this.terms.hypothesis(this.denial(proof.formula));
    return this.terms.by('not-e', proof.formula, this.refute(denial.formula, proof, denial));
  }

  deny(assumption: Formula, proof: ProofTerm): ProofTerm {
    return this.refute(assumption, this.terms.hypothesis(assumption), proof);
  }

  discharge(assumption: Formula, proof: ProofTerm): ProofTerm {
    const goal = this.terms.imp(assumption, proof.formula);
    return this.terms.by('imp-i', goal, under(assumption, proof));
  }

  supply(discharged: ProofTerm, argument: ProofTerm): ProofTerm {
    return this.modusPonens(discharged, argument);
  }

  modusPonens(implication: ProofTerm, argument: ProofTerm): ProofTerm {
    return this.terms.by('imp-e', implication.formula.args[1], argument, implication);
  }

  equate(forward: ProofTerm, backward: ProofTerm): ProofTerm {
    const [a, b] = forward.formula.args;
    const part = (proof: ProofTerm, assumption: Formula) =>
      proof.rule === 'imp-i'
        ? proof.parts[0]
        : under(assumption, this.modusPonens(proof, this.terms.hypothesis(assumption)));
    const goal = this.terms.formulas.binary('iff', a, b);
    return this.terms.by('iff-i', goal, part(forward, a), part(backward, b));
  }

  direction(equivalence: ProofTerm, index: number): ProofTerm {
    const { args } = equivalence.formula;
    const assumed = this.terms.hypothesis(args[index]);
    const other = this.terms.by('iff-e', args[1 - index], equivalence, assumed);
    return this.discharge(args[index], other);
  }
}
