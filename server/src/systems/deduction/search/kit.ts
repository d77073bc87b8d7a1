import type { Formula } from '../../../core/formula';
import type { Term, Terms } from './terms';

/** Natural deduction, as one system carries it out. */
export interface Kit {
  readonly terms: Terms;
  /** The connectives that it can take apart. Any other formula is an atom. */
  readonly connectives: ReadonlySet<Formula['op']>;
  /** The formula that holds exactly when `formula` does not. */
  denial(formula: Formula): Formula;
  /** Anything, from a formula and its denial. */
  explode(proof: Term, denial: Term, target: Formula): Term;
  /** Discharges the denial of what is proved. */
  byContradiction(proof: Term): Term;
  /** Discharges `assumption` from a proof of its denial. */
  deny(assumption: Formula, proof: Term): Term;
  /** Discharges an assumption, giving a formula that `supply` can use. */
  discharge(assumption: Formula, proof: Term): Term;
  supply(discharged: Term, argument: Term): Term;
  modusPonens(implication: Term, argument: Term): Term;
  pair(left: Term, right: Term): Term;
  project(conjunction: Term, index: number): Term;
  inject(proof: Term, disjunction: Formula): Term;
  /** Discharges each disjunct from its own case. */
  cases(disjunction: Term, left: Term, right: Term): Term;
  /** The same formula by a new step, with `assumption` open too if there is one. */
  restate(proof: Term, assumption?: Formula): Term;
}

/** Here `denial` is `~` and `discharge` gives `->`. */
export interface ClassicalKit extends Kit {
  equate(forward: Term, backward: Term): Term;
  direction(equivalence: Term, index: number): Term;
}

/** In three values, `->` says both that truth passes forwards and that falsity passes backwards. */
export interface LukasiewiczKit extends Kit {
  /** Anything, from `A` and `~A`. */
  clash(proof: Term, negation: Term, target: Formula): Term;
  modusTollens(implication: Term, negation: Term): Term;
  /** `A -> B`, from `B` under `A` and `~A` under `~B`. */
  imply(forward: Term, backward: Term, implication: Formula): Term;
  /** Between a negated compound and `pushNegation` of it. */
  push(proof: Term, pushed: Formula): Term;
  pull(proof: Term, negation: Formula): Term;
}
