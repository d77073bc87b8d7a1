/** Natural deduction inside `HLuk` and `Luk-cases`. With three values, any three copies of an antecedent contract to two. */
import type { Formula } from '../../../core/formula';
import type { LukasiewiczRules } from '../../deduction/search/rules';
import type { ProofTerm } from '../../deduction/search/terms';
import { lemma, type AffineLogic, type Power } from './affine';
import * as theorems from './theorems';

const { denial, excludedMiddle, either, vacuity, wajsberg } = theorems;

const startsWith = ({ op, args }: Formula, antecedent: Formula) =>
  op === 'imp' && args[0] === antecedent;

/** Discharges each assumption as exactly two antecedents. */
function twiceFrom(k: AffineLogic, assumptions: readonly Formula[], proof: ProofTerm): ProofTerm {
  const rules = new LukasiewiczHilbertRules(k, false);
  return assumptions.reduceRight((rest, h) => k.padded(h, rules.power(h, rest), 2), proof);
}

/** Proof by cases that each use their assumption twice: of three copies of `A | B`, two agree. */
const strongCases = lemma((k, a, b, c) => {
  const assumptions = [k.imp(a, a, c), k.imp(b, b, c), k.or(a, b)];
  const [f, g, or] = assumptions.map((assumption) => k.terms.hypothesis(assumption));
  const choose = (x: ProofTerm, y: ProofTerm) => k.modusPonens(either(k, x, y), or);
  const mixed = choose(
    k.beneath({ term: f, copies: 2 }, k.weakening(c, b)),
    k.chain(g, k.weakening(k.imp(b, c), a)),
  );
  return twiceFrom(k, assumptions, choose(choose(f, k.exchange(mixed)), choose(mixed, g)));
});

/** `A -> B`, from two copies each of `A -> (A -> B)` and `~B -> (~B -> ~A)`. */
const strongImplication = lemma((k, a, b) => {
  const rules = new LukasiewiczHilbertRules(k, false);
  const assumptions = [k.imp(a, a, b), k.imp(k.not(b), k.not(b), k.not(a))];
  const [forward, backward] = assumptions.map((h) =>
    rules.supply(k.terms.hypothesis(h), k.terms.hypothesis(h.args[0])),
  );
  return twiceFrom(k, assumptions, rules.implyByCases(forward, backward, a, b));
});

export class LukasiewiczHilbertRules implements LukasiewiczRules {
  readonly connectives = new Set<Formula['op']>(['not', 'and', 'or', 'imp']);
  readonly terms;

  constructor(
    private readonly logic: AffineLogic,
    /** Whether to use the rule `cases` for every choice between cases. */
    private readonly hasCases: boolean,
  ) {
    this.terms = logic.terms;
  }

  denial = (a: Formula) => denial(this.logic, a);
  restate = (proof: ProofTerm, assumption?: Formula) => this.logic.restate(proof, assumption);
  modusPonens = (f: ProofTerm, ...args: ProofTerm[]) => this.logic.modusPonens(f, ...args);
  modusTollens = (f: ProofTerm, no: ProofTerm) => theorems.modusTollens(this.logic, f, no);
  power = (h: Formula, proof: ProofTerm): Power => this.logic.power(h, proof, this);

  contract(proof: ProofTerm): ProofTerm {
    const [h, rest] = proof.formula.args;
    return this.modusPonens(theorems.contraction(this.logic, h, rest.args[1].args[1]), proof);
  }

  dischargeByCases(a: Formula, proof: ProofTerm): ProofTerm {
    const k = this.logic;
    const explosion = theorems.explosion(k, a, proof.formula);
    const vacuous = k.modusPonens(explosion, k.terms.hypothesis(denial(k, a)));
    return k.byCasesRule(excludedMiddle(k, a), k.padded(a, { term: proof, copies: 0 }, 2), vacuous);
  }

  /** One antecedent is enough only where `supply` cannot mistake it for two. */
  discharge(assumption: Formula, proof: ProofTerm): ProofTerm {
    const least = startsWith(proof.formula, assumption) ? 2 : 1;
    return this.logic.padded(assumption, this.power(assumption, proof), least);
  }

  supply(discharged: ProofTerm, argument: ProofTerm): ProofTerm {
    const once = this.modusPonens(discharged, argument);
    if (!startsWith(once.formula, argument.formula)) return once;
    if (!argument.isSingleUse || !this.hasCases) return this.modusPonens(once, argument);
    // An assumption, unlike the argument, may be used twice.
    const [{ terms }, a] = [this, argument.formula];
    const absurd = terms.hypothesis(terms.and(a, terms.not(a)));
    const proof = this.supply(discharged, terms.hypothesis(a));
    const never = this.clash(this.project(absurd, 0), this.project(absurd, 1), proof.formula);
    return this.cases(this.inject(argument, terms.or(a, absurd.formula)), proof, never);
  }

  clash(proof: ProofTerm, negation: ProofTerm, target: Formula): ProofTerm {
    return this.modusPonens(vacuity(this.logic, proof.formula, target), negation, proof);
  }

  explode(proof: ProofTerm, denied: ProofTerm, target: Formula): ProofTerm {
    return this.clash(proof, this.modusPonens(denied, proof), target);
  }

  byContradiction(proof: ProofTerm): ProofTerm {
    const [k, a] = [this.logic, proof.formula];
    if (this.hasCases) return this.cases(excludedMiddle(k, a), k.terms.hypothesis(a), proof);
    const { term, copies } = this.power(denial(k, a), proof);
    if (copies === 0) return term;
    return k.modusPonens(wajsberg(k, a), copies === 1 ? term : k.chain(term, wajsberg(k, a)));
  }

  deny(a: Formula, proof: ProofTerm): ProofTerm {
    const k = this.logic;
    if (this.hasCases)
      return this.cases(excludedMiddle(k, a), proof, k.terms.hypothesis(proof.formula));
    const { term, copies } = this.power(a, proof);
    if (copies === 0) return term;
    const twice = copies === 1 ? term : this.contract(term);
    return k.modusPonens(theorems.denialContraction(k, a), twice);
  }

  pair(left: ProofTerm, right: ProofTerm): ProofTerm {
    const [k, a] = [this.logic, left.formula];
    return k.modusPonens(theorems.both(k, k.identity(a), k.constant(right, a)), left);
  }

  project(both: ProofTerm, index: number): ProofTerm {
    return this.modusPonens(theorems.projection(this.logic, both.formula, index), both);
  }

  inject(proof: ProofTerm, disjunction: Formula): ProofTerm {
    const index = disjunction.args.indexOf(proof.formula);
    return this.modusPonens(theorems.injection(this.logic, disjunction, index), proof);
  }

  cases(disjunction: ProofTerm, left: ProofTerm, right: ProofTerm): ProofTerm {
    const k = this.logic;
    if (this.hasCases) return k.byCasesRule(disjunction, left, right);
    const [a, b] = disjunction.formula.args;
    const [f, g] = [this.power(a, left), this.power(b, right)];
    if (f.copies < 2 && g.copies < 2)
      return k.modusPonens(either(k, k.padded(a, f, 1), k.padded(b, g, 1)), disjunction);
    const law = strongCases(k, a, b, left.formula);
    const args = [k.padded(a, f, 2), k.padded(b, g, 2), disjunction];
    return args.reduce((rest, x) => k.modusPonens(rest, x, x), law);
  }

  imply(forward: ProofTerm, backward: ProofTerm, { args: [a, b] }: Formula): ProofTerm {
    const k = this.logic;
    if (this.hasCases) return this.implyByCases(forward, backward, a, b);
    const f = this.power(a, forward);
    if (f.copies < 2) return k.padded(a, f, 1);
    const g = this.power(k.not(b), backward);
    if (g.copies < 2) return theorems.uncontrapose(k, k.padded(k.not(b), g, 1));
    return k.modusPonens(strongImplication(k, a, b), f.term, f.term, g.term, g.term);
  }

  /** The three cases are that `A` is 1, that `B` is 0, and that neither is so. */
  implyByCases(forward: ProofTerm, backward: ProofTerm, a: Formula, b: Formula): ProofTerm {
    const k = this.logic;
    const denials = [a, k.not(b)].map((formula) => k.terms.hypothesis(denial(k, formula)));
    const otherwise = this.cases(
      excludedMiddle(k, k.not(b)),
      k.modusPonens(vacuity(k, a, b), backward),
      k.modusPonens(theorems.throughHalf(k, a, b), ...denials),
    );
    return this.cases(excludedMiddle(k, a), k.constant(forward, a), otherwise);
  }

  push(proof: ProofTerm): ProofTerm {
    const [k, compound] = [this.logic, proof.formula.args[0]];
    if (compound.op === 'not') return k.modusPonens(theorems.unnegate(k, compound.args[0]), proof);
    return k.modusPonens(theorems.pushing(k, compound), proof);
  }

  pull(proof: ProofTerm, { args: [compound] }: Formula): ProofTerm {
    const k = this.logic;
    if (compound.op === 'not') return k.modusPonens(theorems.negateTwice(k, proof.formula), proof);
    if (compound.op !== 'imp') return k.modusPonens(theorems.pulling(k, compound), proof);
    const [a, b] = compound.args;
    const applied = k.modusPonens(k.assertion(a, b), this.project(proof, 0));
    return this.modusTollens(applied, this.project(proof, 1));
  }
}
