/** Natural deduction by the rules of `ND`. */
import type { Formula } from '../../../core/formula';
import type { ClassicalKit } from './kit';
import { under, type Term, type Terms } from './terms';

/** The rules for `&` and `|`, which `ND` and `Luk-ND` share. */
export class LatticeRules {
  constructor(readonly terms: Terms) {}

  pair(left: Term, right: Term): Term {
    return this.terms.by(
      'and-i',
      this.terms.formulas.binary('and', left.formula, right.formula),
      left,
      right,
    );
  }

  project(conjunction: Term, index: number): Term {
    return this.terms.by('and-e', conjunction.formula.args[index], conjunction);
  }

  inject(proof: Term, disjunction: Formula): Term {
    return this.terms.by('or-i', disjunction, proof);
  }

  cases(disjunction: Term, left: Term, right: Term): Term {
    const [a, b] = disjunction.formula.args;
    return this.terms.by('or-e', left.formula, disjunction, under(a, left), under(b, right));
  }

  restate(proof: Term, assumption?: Formula): Term {
    const { terms } = this;
    const other = assumption ? terms.hypothesis(assumption) : proof;
    const both = terms.formulas.binary('and', proof.formula, other.formula);
    return terms.exactly('and-e', proof.formula, terms.exactly('and-i', both, proof, other));
  }
}

export class NaturalKit extends LatticeRules implements ClassicalKit {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp', 'iff']);

  denial(formula: Formula): Formula {
    return this.terms.formulas.not(formula);
  }

  /** `~assumption`, from a formula and its negation under it. */
  refute(assumption: Formula, proof: Term, denial: Term): Term {
    return this.terms.by(
      'not-i',
      this.denial(assumption),
      under(assumption, proof),
      under(assumption, denial),
    );
  }

  explode(proof: Term, denial: Term, target: Formula): Term {
    if (target.op === 'not') return this.refute(target.args[0], proof, denial);
    return this.terms.by('not-e', target, this.refute(this.denial(target), proof, denial));
  }

  byContradiction(proof: Term): Term {
    const denial = this.terms.hypothesis(this.denial(proof.formula));
    return this.terms.by('not-e', proof.formula, this.refute(denial.formula, proof, denial));
  }

  deny(assumption: Formula, proof: Term): Term {
    return this.refute(assumption, this.terms.hypothesis(assumption), proof);
  }

  discharge(assumption: Formula, proof: Term): Term {
    return this.terms.by(
      'imp-i',
      this.terms.formulas.binary('imp', assumption, proof.formula),
      under(assumption, proof),
    );
  }

  supply(discharged: Term, argument: Term): Term {
    return this.modusPonens(discharged, argument);
  }

  modusPonens(implication: Term, argument: Term): Term {
    return this.terms.by('imp-e', implication.formula.args[1], argument, implication);
  }

  equate(forward: Term, backward: Term): Term {
    const [a, b] = forward.formula.args;
    const part = (proof: Term, assumption: Formula) =>
      proof.rule === 'imp-i'
        ? proof.parts[0]
        : under(assumption, this.modusPonens(proof, this.terms.hypothesis(assumption)));
    return this.terms.by(
      'iff-i',
      this.terms.formulas.binary('iff', a, b),
      part(forward, a),
      part(backward, b),
    );
  }

  direction(equivalence: Term, index: number): Term {
    const { args } = equivalence.formula;
    const other = this.terms.by(
      'iff-e',
      args[1 - index],
      equivalence,
      this.terms.hypothesis(args[index]),
    );
    return this.discharge(args[index], other);
  }
}
