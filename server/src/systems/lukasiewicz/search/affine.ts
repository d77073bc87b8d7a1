/**
 * The deduction theorem of `HLuk`. An assumption that is used n times is discharged as n antecedents,
 * and with three values any three of those contract to two.
 */
import type { Formula } from '../../../core/formula';
import { HilbertBase } from '../../deduction/search/hilbert';
import { HYPOTHESIS, subterms, type Term } from '../../deduction/search/terms';
import { foldGraph } from '../../../core/traverse';

/** A proof of `H -> … -> A`, with `copies` antecedents. */
export interface Power {
  readonly term: Term;
  readonly copies: number;
}

export abstract class AffineLogic extends HilbertBase {
  private readonly powers = new Map<Formula, Map<Term, Power>>();

  /** `H -> (H -> A)`, from `H -> (H -> (H -> A))`. */
  protected abstract contract(proof: Term): Term;
  /** `H -> (H -> A)`, from a proof of `A` under `H` that does not end in modus ponens. */
  protected abstract dischargeByCases(assumption: Formula, proof: Term): Term;

  protected constant(proof: Term, antecedent: Formula): Term {
    return this.modusPonens(this.axiom('ax1', proof.formula, antecedent, proof.formula), proof);
  }

  /** `(B -> C) -> (A -> C)`, from `A -> B`. */
  private suffix(proof: Term, c: Formula): Term {
    const [a, b] = proof.formula.args;
    return this.modusPonens(this.axiom('ax2', proof.formula, this.imp(b, c), a, c), proof);
  }

  protected chain(first: Term, second: Term): Term {
    return this.modusPonens(this.suffix(first, second.formula.args[1]), second);
  }

  /** `((A -> B) -> B) -> ((B -> A) -> A)`. */
  protected commutation(a: Formula, b: Formula): Term {
    return this.axiom('ax3', this.imp(this.imp(a, b), b), this.imp(b, a), a);
  }

  /** `A -> ((A -> B) -> B)`. */
  protected assertion(a: Formula, b: Formula): Term {
    return this.terms.theorem(this.imp(a, this.imp(a, b), b), () =>
      this.chain(this.axiom('ax1', a, this.imp(b, a), a), this.commutation(b, a)),
    );
  }

  /** Some theorem about `a`. */
  protected truth(a: Formula): Term {
    return this.axiom('ax1', a, a, a);
  }

  protected identity(a: Formula): Term {
    return this.terms.theorem(this.imp(a, a), () => {
      const truth = this.truth(a);
      return this.chain(
        this.axiom('ax1', a, truth.formula, a),
        this.modusPonens(this.assertion(truth.formula, a), truth),
      );
    });
  }

  /** `B -> (A -> C)`, from `A -> (B -> C)`. */
  protected exchange(proof: Term): Term {
    const [b, c] = proof.formula.args[1].args;
    return this.chain(this.assertion(b, c), this.suffix(proof, c));
  }

  /** `(A -> B) -> ((H -> A) -> (H -> B))`. */
  private prefix(h: Formula, implication: Formula): Term {
    const [a, b] = implication.args;
    return this.terms.theorem(this.imp(implication, this.imp(h, a), h, b), () =>
      this.exchange(this.axiom('ax2', this.imp(h, a), implication, h, b)),
    );
  }

  /** Applies an implication to the consequent of a power. */
  protected beneath({ term, copies }: Power, implication: Term): Term {
    const [h] = term.formula.args;
    return this.chain(
      term,
      copies === 1
        ? implication
        : this.modusPonens(this.prefix(h, implication.formula), implication),
    );
  }

  protected power(h: Formula, proof: Term): Power {
    const depends = (term: Term) => term.free.includes(h);
    if (!this.powers.has(h)) this.powers.set(h, new Map());
    return foldGraph<Term, Power>(
      proof,
      (term) => (depends(term) && this.isModusPonens(term) ? subterms(term) : []),
      (term, [minor, major]) => {
        if (major) return this.combine(h, term, minor, major);
        if (!depends(term)) return { term, copies: 0 };
        if (term.rule === HYPOTHESIS) return { term: this.identity(h), copies: 1 };
        return { term: this.dischargeByCases(h, term), copies: 2 };
      },
      this.powers.get(h),
    );
  }

  private combine(h: Formula, { parts, formula: b }: Term, minor: Power, major: Power): Power {
    const { formula: a, rule } = parts[0].term;
    if (major.copies === 0)
      return {
        term: rule === HYPOTHESIS ? major.term : this.beneath(minor, major.term),
        copies: minor.copies,
      };
    let apply: Term;
    if (minor.copies === 0) apply = this.modusPonens(this.assertion(a, b), minor.term);
    else if (minor.copies === 1) apply = this.suffix(minor.term, b);
    else
      apply = this.chain(this.prefix(h, this.imp(a, b)), this.suffix(minor.term, this.imp(h, b)));
    let term = this.beneath(major, apply);
    let copies = major.copies + minor.copies;
    for (; copies > 2; copies--) term = this.contract(term);
    return { term, copies };
  }

  /** The power with vacuous antecedents added, to at least `least`. */
  protected padded(h: Formula, { term, copies }: Power, least: number): Term {
    for (; copies < least; copies++) term = this.constant(term, h);
    return term;
  }

  /** `A -> (B -> … -> C)`, from a body that uses each assumption at most once. */
  protected from(assumptions: Formula[], body: (...proofs: Term[]) => Term): Term {
    return assumptions.reduceRight(
      (proof, h) => this.padded(h, this.power(h, proof), 1),
      body(...assumptions.map((assumption) => this.terms.hypothesis(assumption))),
    );
  }
}
