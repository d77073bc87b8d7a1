/**
 * The implicational part of `HLuk` and `HLuk(k)`, with its deduction theorem. The logic has no
 * contraction, so an assumption that is used n times is discharged as n antecedents.
 */
import { getOrCreate } from '../../../collections';
import type { Formula } from '../../../core/formula';
import { foldGraph } from '../../../core/traverse';
import { HilbertLogic } from '../../deduction/search/rules';
import { HYPOTHESIS, ProofTerms, subterms, type ProofTerm } from '../../deduction/search/terms';

/** A proof of `H -> … -> A`, with `copies` antecedents. */
export interface Power {
  readonly term: ProofTerm;
  readonly copies: number;
}

/** How three values keep the copies of an antecedent down to two. */
interface Contraction {
  /** `H -> (H -> A)`, from `H -> (H -> (H -> A))`. */
  contract(proof: ProofTerm): ProofTerm;
  /** `H -> (H -> A)`, from a proof of `A` under `H` that does not end in modus ponens. */
  dischargeByCases(assumption: Formula, proof: ProofTerm): ProofTerm;
}

/** Proves an instance of a theorem schema. */
type TheoremSchema = (logic: AffineLogic, ...args: Formula[]) => ProofTerm;

/** A theorem that is proved once, about distinct variables so that no two assumptions coincide, and then instantiated. */
export const lemma =
  (prove: TheoremSchema): TheoremSchema =>
  (logic, ...args) =>
    logic.instantiate(prove, args);

export class AffineLogic extends HilbertLogic {
  private readonly powers = new Map<Formula, Map<ProofTerm, Power>>();
  private readonly lemmas = new Map<TheoremSchema, ProofTerm>();
  /** Where lemmas are proved, apart from the premises that this logic has seen. */
  private schematic: AffineLogic | undefined;

  constructor(
    terms: ProofTerms,
    /** Whether the system has Grigolia's axiom `bound` in place of `ax4`. */
    readonly hasBound: boolean,
    readonly values = 3,
  ) {
    super(terms);
  }

  instantiate(prove: TheoremSchema, args: readonly Formula[]): ProofTerm {
    const { terms, hasBound, values } = this;
    const { formulas, budget } = terms;
    this.schematic ??= new AffineLogic(new ProofTerms(formulas, budget, false), hasBound, values);
    const { schematic } = this;
    schematic.schematic = schematic;
    const variables = args.map((_, i) => formulas.variable('ABCDEF'[i]));
    const template = getOrCreate(schematic.lemmas, prove, () => prove(schematic, ...variables));
    return terms.instantiate(template, (v) => args[variables.indexOf(v)]);
  }

  /** `A -> (B -> A)`. */
  weakening(a: Formula, b: Formula): ProofTerm {
    return this.axiom('ax1', a, b, a);
  }

  constant(proof: ProofTerm, antecedent: Formula): ProofTerm {
    return this.modusPonens(this.weakening(proof.formula, antecedent), proof);
  }

  /** `(B -> C) -> (A -> C)`, from `A -> B`. */
  suffix(proof: ProofTerm, c: Formula): ProofTerm {
    const [a, b] = proof.formula.args;
    return this.modusPonens(this.axiom('ax2', proof.formula, this.imp(b, c), a, c), proof);
  }

  /** `A -> C`, from `A -> B` and `B -> C`. */
  chain(first: ProofTerm, second: ProofTerm): ProofTerm {
    return this.modusPonens(this.suffix(first, second.formula.args[1]), second);
  }

  /** `((A -> B) -> B) -> ((B -> A) -> A)`. */
  commutation(a: Formula, b: Formula): ProofTerm {
    return this.axiom('ax3', this.imp(this.imp(a, b), b), this.imp(b, a), a);
  }

  /** `A -> ((A -> B) -> B)`. */
  assertion(a: Formula, b: Formula): ProofTerm {
    return this.terms.theorem(this.imp(a, this.imp(a, b), b), () =>
      this.chain(this.weakening(a, this.imp(b, a)), this.commutation(b, a)),
    );
  }

  identity(a: Formula): ProofTerm {
    return this.terms.theorem(this.imp(a, a), () => {
      const truth = this.weakening(a, a);
      const weakening = this.weakening(a, truth.formula);
      return this.chain(weakening, this.modusPonens(this.assertion(truth.formula, a), truth));
    });
  }

  /** `B -> (A -> C)`, from `A -> (B -> C)`. */
  exchange(proof: ProofTerm): ProofTerm {
    const [b, c] = proof.formula.args[1].args;
    return this.chain(this.assertion(b, c), this.suffix(proof, c));
  }

  /** `(A -> B) -> ((H -> A) -> (H -> B))`. */
  private prefix(h: Formula, implication: Formula): ProofTerm {
    const [a, b] = implication.args;
    return this.terms.theorem(this.imp(implication, this.imp(h, a), h, b), () =>
      this.exchange(this.axiom('ax2', this.imp(h, a), implication, h, b)),
    );
  }

  /** Applies an implication to the consequent of a power. */
  beneath({ term, copies }: Power, implication: ProofTerm): ProofTerm {
    if (copies === 1) return this.chain(term, implication);
    const prefix = this.prefix(term.formula.args[0], implication.formula);
    return this.chain(term, this.modusPonens(prefix, implication));
  }

  /** Discharges `h`. Without `contraction`, the proof must use it at most twice, and only by modus ponens. */
  power(h: Formula, proof: ProofTerm, contraction?: Contraction): Power {
    const depends = (term: ProofTerm) => term.free.includes(h);
    const contracted = ({ term, copies }: Power) => {
      for (; copies > 2; copies--) term = contraction!.contract(term);
      return { term, copies };
    };
    return foldGraph<ProofTerm, Power>(
      proof,
      (term) => (depends(term) && term.rule === this.detachment ? subterms(term) : []),
      (term, [minor, major]) => {
        if (major) return contracted(this.combine(h, term, minor, major));
        if (!depends(term)) return { term, copies: 0 };
        if (term.rule === HYPOTHESIS) return { term: this.identity(h), copies: 1 };
        return { term: contraction!.dischargeByCases(h, term), copies: 2 };
      },
      getOrCreate(this.powers, h, () => new Map()),
    );
  }

  /** Modus ponens under `h`: the copies of the antecedent add up. */
  private combine(h: Formula, { parts, formula: b }: ProofTerm, minor: Power, major: Power): Power {
    const { formula: a, rule } = parts[0].term;
    if (major.copies === 0)
      return { ...minor, term: rule === HYPOTHESIS ? major.term : this.beneath(minor, major.term) };
    let apply: ProofTerm;
    if (minor.copies === 0) apply = this.modusPonens(this.assertion(a, b), minor.term);
    else if (minor.copies === 1) apply = this.suffix(minor.term, b);
    else
      apply = this.chain(this.prefix(h, this.imp(a, b)), this.suffix(minor.term, this.imp(h, b)));
    return { term: this.beneath(major, apply), copies: major.copies + minor.copies };
  }

  /** The power with vacuous antecedents added, to at least `least`. */
  padded(h: Formula, { term, copies }: Power, least: number): ProofTerm {
    for (; copies < least; copies++) term = this.constant(term, h);
    return term;
  }

  /** `A -> (B -> … -> C)`, from a body that uses each assumption at most once. */
  from(assumptions: Formula[], body: (...proofs: ProofTerm[]) => ProofTerm): ProofTerm {
    return assumptions.reduceRight(
      (proof, h) => this.padded(h, this.power(h, proof), 1),
      body(...assumptions.map((assumption) => this.terms.hypothesis(assumption))),
    );
  }
}
