/** Reasoning in `Frege` under a hypothesis `H`, where "under `H`, `A`" is the line `H -> A`. */
import type { Formula, Formulas } from '../../core/formula';
import type { Fact, Step } from '../../core/items';
import type { SchematicSystem } from '../../core/rules/schematic-system';
import { foldGraph } from '../../core/traverse';
import { readFormula } from '../../notation/reader';
import { systemNamed } from '../../systems/catalogue';
import { FregeRules } from '../../systems/deduction/search/hilbert';
import { ProofTerms, type ProofTerm } from '../../systems/deduction/search/terms';
import { lineWriter } from '../../systems/deduction/search/write-lines';
import { stated, stepsOf, type ProofBuilder } from '../../systems/search/builder';
import { DerivedRules, patterns, type Replacements } from './derived-rules';

export class Implications {
  readonly formulas: Formulas;
  readonly terms: ProofTerms;
  readonly rules: FregeRules;
  private readonly system = systemNamed('Frege') as SchematicSystem;
  private readonly derived: DerivedRules;

  constructor(private readonly builder: ProofBuilder) {
    this.formulas = builder.formulas;
    this.terms = new ProofTerms(builder.formulas, builder.budget);
    this.rules = new FregeRules(this.terms, new Set());
    this.derived = new DerivedRules(this.system, builder);
  }

  /** A fact without assumptions, as a term. */
  cite(fact: Fact): ProofTerm {
    return this.terms.cite(fact, stated(fact), []);
  }

  /** The steps of a proof of the term, even if it is a given. */
  stepsOf(term: ProofTerm): Step[] {
    const last = term.fact?.kind === 'given' ? this.rules.restate(term) : term;
    return stepsOf(lineWriter(this.system, this.builder)(last));
  }

  /** An instance of a tautology, which is given as a pattern or as its text. */
  law(tautology: Formula | string, values: Replacements): ProofTerm {
    const pattern = typeof tautology === 'string' ? readFormula(tautology, patterns) : tautology;
    return this.cite(this.derived.apply([pattern], values));
  }

  /** `A -> C`, from `A -> B` and `B -> C`. */
  chain(first: ProofTerm, second: ProofTerm): ProofTerm {
    const [[a, b], [, c]] = [first.formula.args, second.formula.args];
    if (a === b || b === c) return a === b ? second : first;
    return this.terms.theorem(this.terms.imp(a, c), () =>
      this.rules.distribute(this.rules.constant(second, a), first),
    );
  }

  /** `H -> (A -> B)`, from `H & A -> B`. */
  curry(proof: ProofTerm): ProofTerm {
    const [h, a] = proof.formula.args[0].args;
    const pairing = this.joining(proof.formula.args[0], h, a);
    return this.chain(pairing, this.rules.distribute(this.rules.constant(proof, a)));
  }

  /**
   * Takes a conjunction apart once, and returns a prover of `whole -> C` for any conjunction `C` of
   * its members. Here `~(A | B)` is a conjunction too, of `~A` and `~B`.
   */
  conjuncts(whole: Formula): (wanted: Formula) => ProofTerm {
    // Breadth first, so that each member is reached by a shortest path.
    const parents = new Map<Formula, Formula | undefined>([[whole, undefined]]);
    for (const node of parents.keys())
      for (const part of this.partsOf(node)) if (!parents.has(part)) parents.set(part, node);

    const sources = (node: Formula) => {
      if (node === whole || this.terms.find(this.terms.imp(whole, node))) return [];
      const parent = parents.get(node);
      return parent ? (parent === whole ? [] : [parent]) : this.partsOf(node);
    };
    const prove = (node: Formula, [first, second]: ProofTerm[]): ProofTerm =>
      this.terms.theorem(this.terms.imp(whole, node), () => {
        if (node === whole) return this.rules.identity(whole);
        const parent = parents.get(node);
        if (parent) {
          const projection = this.projection(parent, node);
          return first ? this.chain(first, projection) : projection;
        }
        const [a, b] = this.partsOf(node);
        return this.rules.distribute(this.chain(first, this.joining(node, a, b)), second);
      });
    const memo = new Map<Formula, ProofTerm>();
    return (wanted) => foldGraph(wanted, sources, prove, memo);
  }

  /** `part -> whole`, for a member of a disjunction that is grouped to the right. */
  injection(part: Formula, whole: Formula): ProofTerm {
    const links: ProofTerm[] = [];
    for (let rest = whole; rest !== part;) {
      const next = rest.args[0] === part ? part : rest.args[1];
      links.push(this.terms.by('or-i', this.terms.imp(next, rest)));
      rest = next;
    }
    return links.reduceRight((proof, link) => this.chain(proof, link));
  }

  private partsOf({ op, args }: Formula): readonly Formula[] {
    if (op === 'and') return args;
    const isDenial = op === 'not' && args[0].op === 'or';
    return isDenial ? args[0].args.map((part) => this.formulas.not(part)) : [];
  }

  private projection(whole: Formula, part: Formula): ProofTerm {
    if (whole.op === 'and') return this.terms.by('and-e', this.terms.imp(whole, part));
    const [A, B] = whole.args[0].args;
    const law = part.args[0] === A ? '~(A | B) -> ~A' : '~(A | B) -> ~B';
    return this.terms.theorem(this.terms.imp(whole, part), () => this.law(law, { A, B }));
  }

  /** `a -> (b -> whole)`, for the parts of `whole`. */
  private joining(whole: Formula, a: Formula, b: Formula): ProofTerm {
    const formula = this.terms.imp(a, b, whole);
    if (whole.op === 'and') return this.terms.by('and-i', formula);
    const values = { A: a.args[0], B: b.args[0] };
    return this.terms.theorem(formula, () => this.law('~A -> (~B -> ~(A | B))', values));
  }
}
