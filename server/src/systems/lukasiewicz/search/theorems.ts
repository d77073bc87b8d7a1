/** The theorems of `HLuk` that the search rests on. `A -> ~A` holds exactly when `A` does not. */
import type { Formula } from '../../../core/formula';
import type { Term } from '../../deduction/search/terms';
import { AffineLogic } from './affine';

export abstract class LukasiewiczTheorems extends AffineLogic {
  /** Whether the system has Grigolia's axiom `bound` in place of `ax4`. */
  protected abstract readonly hasBound: boolean;

  /** A theorem about `args`. It is proved once about distinct variables, where no two assumptions can coincide. */
  protected abstract lemma(
    name: string,
    args: readonly Formula[],
    prove: (kit: this, ...variables: Formula[]) => Term,
  ): Term;

  denial(a: Formula): Formula {
    return this.imp(a, this.not(a));
  }

  protected or(a: Formula, b: Formula): Formula {
    return this.terms.formulas.binary('or', a, b);
  }

  protected injection(disjunction: Formula, index: number): Term {
    return this.axiom(index ? 'ax9' : 'ax8', disjunction.args[index], disjunction);
  }

  protected projection(conjunction: Formula, index: number): Term {
    return this.axiom(index ? 'ax6' : 'ax5', conjunction, conjunction.args[index]);
  }

  /** `A | B -> C`, from `A -> C` and `B -> C`. */
  protected either(f: Term, g: Term): Term {
    const [[a, c], [b]] = [f.formula.args, g.formula.args];
    return this.modusPonens(this.axiom('ax10', f.formula, g.formula, this.or(a, b), c), f, g);
  }

  /** `A -> B & C`, from `A -> B` and `A -> C`. */
  protected both(f: Term, g: Term): Term {
    const [[a, b], [, c]] = [f.formula.args, g.formula.args];
    return this.modusPonens(
      this.axiom('ax7', f.formula, g.formula, a, this.terms.formulas.binary('and', b, c)),
      f,
      g,
    );
  }

  /** `A -> B`, from `~B -> ~A`. */
  protected uncontrapose(proof: Term): Term {
    const [b, a] = proof.formula.args.map(({ args }) => args[0]);
    return this.modusPonens(this.axiom('ax11', proof.formula, a, b), proof);
  }

  /** `~A -> (A -> B)`. */
  protected vacuity(...args: [Formula, Formula]): Term {
    return this.lemma('vacuity', args, (k, a, b) =>
      k.from([k.not(a)], (no) => k.uncontrapose(k.constant(no, k.not(b)))),
    );
  }

  /** `~~A -> A`. */
  protected unnegate(formula: Formula): Term {
    return this.lemma('unnegate', [formula], (k, a) =>
      k.from([k.not(k.not(a))], (twice) => {
        const truth = k.truth(a);
        return k.modusPonens(
          k.uncontrapose(k.modusPonens(k.vacuity(k.not(a), k.not(truth.formula)), twice)),
          truth,
        );
      }),
    );
  }

  /** `A -> ~~A`. */
  protected negateTwice(a: Formula): Term {
    return this.uncontrapose(this.unnegate(this.not(a)));
  }

  /** `~B -> ~A`, from `A -> B`. */
  protected contrapose(proof: Term): Term {
    const lemma = this.lemma('contrapose', proof.formula.args, (k, a, b) =>
      k.from([k.imp(a, b)], (f) =>
        k.uncontrapose(k.chain(k.chain(k.unnegate(a), f), k.negateTwice(b))),
      ),
    );
    return this.modusPonens(lemma, proof);
  }

  /** Wajsberg's axiom `((A -> ~A) -> A) -> A`. All that is special to three values follows from it. */
  protected wajsberg(formula: Formula): Term {
    return this.lemma('wajsberg', [formula], (k, a) =>
      k.hasBound ? k.wajsbergByBound(a) : k.wajsbergByAx4(a),
    );
  }

  private wajsbergByAx4(a: Formula): Term {
    const truth = this.truth(a);
    const law = this.imp(this.imp(this.denial(a), a), a);
    const other = this.imp(this.not(a), this.not(truth.formula));
    const implies = this.from([other], (f) =>
      this.constant(this.modusPonens(this.uncontrapose(f), truth), law.args[0]),
    );
    return this.modusPonens(
      this.commutation(law, other),
      this.axiom('ax4', this.imp(law, other), other),
      implies,
    );
  }

  private wajsbergByBound(a: Formula): Term {
    const [once, twice] = [this.not(a), this.not(this.not(a))];
    const bound = this.axiom('bound', this.imp(twice, twice, once), twice, once);
    const contraction = this.from([this.imp(a, this.denial(a))], (f) => {
      const doubled = this.from([twice], (x) =>
        this.chain(this.unnegate(a), this.modusPonens(f, this.modusPonens(this.unnegate(a), x))),
      );
      return this.chain(this.negateTwice(a), this.modusPonens(bound, doubled));
    });
    return this.modusPonens(this.commutation(a, this.denial(a)), contraction);
  }

  /** `A | (A -> ~A)`. */
  protected excludedMiddle(formula: Formula): Term {
    return this.lemma('excluded middle', [formula], (k, a) => {
      const either = k.or(a, k.denial(a));
      const back = k.from([k.imp(either, a)], (f) =>
        k.modusPonens(k.wajsberg(a), k.chain(k.injection(either, 1), f)),
      );
      return k.modusPonens(k.commutation(either, a), back, k.injection(either, 0));
    });
  }

  /** `(A -> X) -> X`, given that the denial of `A` implies `X`. */
  private absorption(a: Formula, x: Formula, denied: Term): Term {
    const cases = this.either(
      this.assertion(a, x),
      this.from([this.denial(a)], (d) =>
        this.constant(this.modusPonens(denied, d), this.imp(a, x)),
      ),
    );
    return this.modusPonens(cases, this.excludedMiddle(a));
  }

  /** `(A -> ~A) -> (A -> (A -> B))`. */
  protected explosion(...args: [Formula, Formula]): Term {
    return this.lemma('explosion', args, (k, a, b) =>
      k.from([k.denial(a)], (d) => k.chain(d, k.vacuity(a, b))),
    );
  }

  protected contract(proof: Term): Term {
    const [h, rest] = proof.formula.args;
    const lemma = this.lemma('contraction', [h, rest.args[1].args[1]], (k, a, b) =>
      k.absorption(a, k.imp(a, a, b), k.explosion(a, b)),
    );
    return this.modusPonens(lemma, proof);
  }

  /** `A -> ~A`, from `A -> (A -> ~A)`. */
  protected contractDenial(proof: Term): Term {
    const lemma = this.lemma('denial', [proof.formula.args[0]], (k, a) =>
      k.absorption(a, k.denial(a), k.identity(k.denial(a))),
    );
    return this.modusPonens(lemma, proof);
  }

  /** `((A -> B) -> (B -> A)) -> (B -> A)`: one of the two implications holds. */
  private linearity(...args: [Formula, Formula]): Term {
    return this.lemma('linearity', args, (k, a, b) =>
      k.from([k.imp(k.imp(a, b), b, a)], (f) => {
        const join = k.imp(k.imp(a, b), b);
        const lifted = k.from([k.imp(join, b), join], (g, proof) =>
          k.modusPonens(
            k.commutation(a, b),
            proof,
            k.modusPonens(f, k.chain(k.assertion(a, b), g)),
          ),
        );
        const backwards = k.from([k.not(a)], (no) => {
          const dual = k.from([k.imp(k.not(b), k.not(join))], (g) =>
            k.modusPonens(k.contrapose(k.modusPonens(lifted, k.uncontrapose(g))), no),
          );
          return k.modusPonens(
            k.commutation(k.not(b), k.not(join)),
            dual,
            k.contrapose(k.axiom('ax1', b, join)),
          );
        });
        return k.uncontrapose(backwards);
      }),
    );
  }

  /** If `A` is at most ½ and `B` at least ½, then `A -> B`. */
  protected throughHalf(...args: [Formula, Formula]): Term {
    return this.lemma('through half', args, (k, a, b) =>
      k.from([k.denial(a), k.denial(k.not(b))], (low, high) => {
        const ifConverse = k.from([k.imp(b, a), a], (f, proof) =>
          k.modusPonens(
            k.unnegate(b),
            k.modusPonens(high, k.modusPonens(k.contrapose(f), k.modusPonens(low, proof))),
          ),
        );
        return k.modusPonens(k.linearity(b, a), ifConverse);
      }),
    );
  }

  /** `B -> ~A`, from `A -> ~B`. */
  private flip(proof: Term): Term {
    return this.chain(this.negateTwice(proof.formula.args[1].args[0]), this.contrapose(proof));
  }

  /** `~B -> A`, from `~A -> B`. */
  private flop(proof: Term): Term {
    return this.chain(this.contrapose(proof), this.unnegate(proof.formula.args[0].args[0]));
  }

  /** From the negation of a binary compound to `pushNegation` of it. */
  protected pushing({ op, args }: Formula): Term {
    return this.lemma(`push ${op}`, args, (k, a, b) => {
      const each = (make: (index: number) => Term) => k.both(make(0), make(1));
      if (op === 'or') return each((i) => k.contrapose(k.injection(k.or(a, b), i)));
      if (op === 'and')
        return k.flop(each((i) => k.flop(k.injection(k.or(k.not(a), k.not(b)), i))));
      return k.both(k.flop(k.vacuity(a, b)), k.contrapose(k.axiom('ax1', b, a, b)));
    });
  }

  /** The converse, for `&` and `|`. */
  protected pulling({ op, args }: Formula): Term {
    return this.lemma(`pull ${op}`, args, (k, a, b) => {
      const and = (x: Formula, y: Formula) => k.terms.formulas.binary('and', x, y);
      const each = (make: (index: number) => Term) => k.either(make(0), make(1));
      if (op === 'and') return each((i) => k.contrapose(k.projection(and(a, b), i)));
      return k.flip(each((i) => k.flip(k.projection(and(k.not(a), k.not(b)), i))));
    });
  }
}
