/** Natural deduction inside `HLuk` and `Luk-cases`. */
import type { Formula } from '../../../core/formula';
import type { LukasiewiczKit } from '../../deduction/search/kit';
import { Terms, type Term } from '../../deduction/search/terms';
import { LukasiewiczTheorems } from './theorems';

const startsWith = ({ op, args }: Formula, antecedent: Formula) =>
  op === 'imp' && args[0] === antecedent;

export class LukasiewiczHilbertKit extends LukasiewiczTheorems implements LukasiewiczKit {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp']);
  private readonly templates = new Map<string, Term>();
  private workshop: this | undefined;

  constructor(
    terms: Terms,
    /** Whether to use the rule `cases` for every choice between cases. */
    private readonly hasCases: boolean,
    protected readonly hasBound: boolean,
  ) {
    super(terms);
  }

  protected lemma(
    name: string,
    args: readonly Formula[],
    prove: (kit: this, ...variables: Formula[]) => Term,
  ): Term {
    const { formulas, budget } = this.terms;
    const workshop = (this.workshop ??= new LukasiewiczHilbertKit(
      new Terms(formulas, budget, false),
      false,
      this.hasBound,
    ) as this);
    workshop.workshop = workshop;
    const variables = args.map((_, i) => formulas.variable('ABC'[i]));
    if (!workshop.templates.has(name)) workshop.templates.set(name, prove(workshop, ...variables));
    return this.terms.instantiate(
      workshop.templates.get(name)!,
      (variable) => args[variables.indexOf(variable)],
    );
  }

  protected dischargeByCases(a: Formula, proof: Term): Term {
    const vacuous = this.modusPonens(
      this.explosion(a, proof.formula),
      this.terms.hypothesis(this.denial(a)),
    );
    return this.byCasesRule(
      this.excludedMiddle(a),
      this.padded(a, { term: proof, copies: 0 }, 2),
      vacuous,
    );
  }

  private twice(assumption: Formula, proof: Term): Term {
    return this.padded(assumption, this.power(assumption, proof), 2);
  }

  /** One antecedent is enough only where `supply` cannot mistake it for two. */
  discharge(assumption: Formula, proof: Term): Term {
    return this.padded(
      assumption,
      this.power(assumption, proof),
      startsWith(proof.formula, assumption) ? 2 : 1,
    );
  }

  supply(discharged: Term, argument: Term): Term {
    const once = this.modusPonens(discharged, argument);
    if (!startsWith(once.formula, argument.formula)) return once;
    if (!argument.isScarce || !this.hasCases) return this.modusPonens(once, argument);
    // An assumption, unlike the argument, may be used twice.
    const a = argument.formula;
    const absurd = this.terms.hypothesis(this.terms.formulas.binary('and', a, this.not(a)));
    const proof = this.supply(discharged, this.terms.hypothesis(a));
    const never = this.clash(this.project(absurd, 0), this.project(absurd, 1), proof.formula);
    return this.cases(this.inject(argument, this.or(a, absurd.formula)), proof, never);
  }

  clash(proof: Term, negation: Term, target: Formula): Term {
    return this.modusPonens(this.vacuity(proof.formula, target), negation, proof);
  }

  explode(proof: Term, denial: Term, target: Formula): Term {
    return this.clash(proof, this.modusPonens(denial, proof), target);
  }

  byContradiction(proof: Term): Term {
    const a = proof.formula;
    if (this.hasCases) return this.cases(this.excludedMiddle(a), this.terms.hypothesis(a), proof);
    const { term, copies } = this.power(this.denial(a), proof);
    if (copies === 0) return term;
    return this.modusPonens(
      this.wajsberg(a),
      copies === 1 ? term : this.chain(term, this.wajsberg(a)),
    );
  }

  deny(a: Formula, proof: Term): Term {
    if (this.hasCases)
      return this.cases(this.excludedMiddle(a), proof, this.terms.hypothesis(proof.formula));
    const { term, copies } = this.power(a, proof);
    return copies === 0 ? term : this.contractDenial(copies === 1 ? term : this.contract(term));
  }

  pair(left: Term, right: Term): Term {
    return this.modusPonens(
      this.both(this.identity(left.formula), this.constant(right, left.formula)),
      left,
    );
  }

  project(conjunction: Term, index: number): Term {
    return this.modusPonens(this.projection(conjunction.formula, index), conjunction);
  }

  inject(proof: Term, disjunction: Formula): Term {
    return this.modusPonens(
      this.injection(disjunction, disjunction.args.indexOf(proof.formula)),
      proof,
    );
  }

  cases(disjunction: Term, left: Term, right: Term): Term {
    if (this.hasCases) return this.byCasesRule(disjunction, left, right);
    const [a, b] = disjunction.formula.args;
    const [f, g] = [this.power(a, left), this.power(b, right)];
    if (f.copies < 2 && g.copies < 2)
      return this.modusPonens(this.either(this.padded(a, f, 1), this.padded(b, g, 1)), disjunction);
    const lemma = this.strongCases(a, b, left.formula);
    return [this.padded(a, f, 2), this.padded(b, g, 2), disjunction].reduce(
      (rest, x) => this.modusPonens(rest, x, x),
      lemma,
    );
  }

  /** Cases that each use their assumption twice: of three copies of `A | B`, two agree. */
  private strongCases(...args: [Formula, Formula, Formula]): Term {
    return this.lemma('strong cases', args, (k, a, b, c) => {
      const assumptions = [k.imp(a, a, c), k.imp(b, b, c), k.or(a, b)];
      const [f, g, or] = assumptions.map((assumption) => k.terms.hypothesis(assumption));
      const choose = (x: Term, y: Term) => k.modusPonens(k.either(x, y), or);
      const mixed = choose(
        k.beneath({ term: f, copies: 2 }, k.axiom('ax1', c, b, c)),
        k.chain(g, k.axiom('ax1', k.imp(b, c), a, b, c)),
      );
      const proof = choose(choose(f, k.exchange(mixed)), choose(mixed, g));
      return assumptions.reduceRight((rest, assumption) => k.twice(assumption, rest), proof);
    });
  }

  modusTollens(implication: Term, negation: Term): Term {
    return this.modusPonens(this.contrapose(implication), negation);
  }

  imply(forward: Term, backward: Term, implication: Formula): Term {
    const [a, b] = implication.args;
    if (this.hasCases) return this.implyByCases(forward, backward, a, b);
    const f = this.power(a, forward);
    if (f.copies < 2) return this.padded(a, f, 1);
    const g = this.power(this.not(b), backward);
    if (g.copies < 2) return this.uncontrapose(this.padded(this.not(b), g, 1));
    const lemma = this.lemma('imply', [a, b], (k, x, y) => {
      const assumptions = [k.imp(x, x, y), k.imp(k.not(y), k.not(y), k.not(x))];
      const [there, back] = assumptions.map((h) =>
        k.supply(k.terms.hypothesis(h), k.terms.hypothesis(h.args[0])),
      );
      return assumptions.reduceRight(
        (rest, h) => k.twice(h, rest),
        k.implyByCases(there, back, x, y),
      );
    });
    return this.modusPonens(lemma, f.term, f.term, g.term, g.term);
  }

  private implyByCases(forward: Term, backward: Term, a: Formula, b: Formula): Term {
    const denials = [a, this.not(b)].map((formula) => this.terms.hypothesis(this.denial(formula)));
    const otherwise = this.cases(
      this.excludedMiddle(this.not(b)),
      this.modusPonens(this.vacuity(a, b), backward),
      this.modusPonens(this.throughHalf(a, b), ...denials),
    );
    return this.cases(this.excludedMiddle(a), this.constant(forward, a), otherwise);
  }

  push(proof: Term): Term {
    const [compound] = proof.formula.args;
    return this.modusPonens(
      compound.op === 'not' ? this.unnegate(compound.args[0]) : this.pushing(compound),
      proof,
    );
  }

  pull(proof: Term, { args: [compound] }: Formula): Term {
    if (compound.op === 'not') return this.modusPonens(this.negateTwice(proof.formula), proof);
    if (compound.op !== 'imp') return this.modusPonens(this.pulling(compound), proof);
    const [a, b] = compound.args;
    return this.modusTollens(
      this.modusPonens(this.assertion(a, b), this.project(proof, 0)),
      this.project(proof, 1),
    );
  }
}
