/** Reasoning in `Frege` under a hypothesis `H`, where "under `H`, `A`" is the line `H -> A`. */
import { step, type Fact, type Step } from '../../core/items';
import type { Formula, Formulas } from '../../core/formula';
import { formulaLine } from '../../core/line';
import { printFormula } from '../../notation/print';
import { foldGraph, variablesOf } from '../../core/traverse';
import { stepsOf, type ProofBuilder } from '../../systems/search/builder';
import { systemNamed } from '../../systems/catalogue';
import { RuleBook } from '../rule-book';
import { stated } from './source';

export class Implications {
  readonly formulas: Formulas;
  private readonly book: RuleBook;

  constructor(private readonly builder: ProofBuilder) {
    this.formulas = builder.formulas;
    this.book = new RuleBook(systemNamed('Frege'), builder);
  }

  /** `A -> (B -> … -> Z)`. */
  imp(...chain: Formula[]): Formula {
    return chain.reduceRight((rest, formula) => this.formulas.binary('imp', formula, rest));
  }

  by(rule: string, formula: Formula, premises: readonly Fact[] = []): Fact {
    return this.builder.step(formulaLine(formula), rule, premises);
  }

  /** An instance of a fixed tautology. */
  fixed(tautology: string, values: Readonly<Record<string, Formula>>): Fact {
    return this.book.apply(tautology, [], values);
  }

  /** The same, for a tautology that is put together from a rule. */
  law(pattern: Formula, valueOf: (variable: Formula) => Formula): Fact {
    const values = variablesOf([pattern]).map((each) => [each.name, valueOf(each)] as const);
    return this.fixed(printFormula(pattern), Object.fromEntries(values));
  }

  modusPonens(major: Fact, minor: Fact): Fact {
    return this.by('mp', stated(major).args[1], [minor, major]);
  }

  identity(a: Formula): Fact {
    const constant = (b: Formula) => this.by('k', this.imp(a, b, a));
    return this.once(this.imp(a, a), () => this.apply(constant(this.imp(a, a)), constant(a)));
  }

  /** `H -> A`, from `A`. */
  lift(h: Formula, fact: Fact): Fact {
    return this.modusPonens(this.by('k', this.imp(stated(fact), h, stated(fact))), fact);
  }

  /** `H -> B`, from `H -> (A -> B)` and `H -> A`. */
  apply(major: Fact, minor: Fact): Fact {
    return this.modusPonens(this.distribute(major), minor);
  }

  /** `A -> C`, from `A -> B` and `B -> C`. */
  chain(first: Fact, second: Fact): Fact {
    const [[a, b], [, c]] = [stated(first).args, stated(second).args];
    if (a === b || b === c) return a === b ? second : first;
    return this.once(this.imp(a, c), () => this.apply(this.lift(a, second), first));
  }

  /** `H -> (A -> B)`, from `H & A -> B`. */
  curry(fact: Fact): Fact {
    const [h, a] = stated(fact).args[0].args;
    return this.chain(
      this.joining(stated(fact).args[0], h, a),
      this.distribute(this.lift(a, fact)),
    );
  }

  /**
   * Takes a conjunction apart once, and returns a prover of `whole -> C` for any conjunction `C` of
   * its members. Here `~(A | B)` is a conjunction too, of `~A` and `~B`.
   */
  conjuncts(whole: Formula): (wanted: Formula) => Fact {
    // Breadth first, so that each member is reached by a shortest path.
    const parents = new Map<Formula, Formula | undefined>([[whole, undefined]]);
    for (const node of parents.keys())
      for (const part of this.partsOf(node)) if (!parents.has(part)) parents.set(part, node);

    const sources = (node: Formula) => {
      if (node === whole || this.find(this.imp(whole, node))) return [];
      const parent = parents.get(node);
      return parent ? (parent === whole ? [] : [parent]) : this.partsOf(node);
    };
    const prove = (node: Formula, [first, second]: Fact[]): Fact =>
      this.once(this.imp(whole, node), () => {
        if (node === whole) return this.identity(whole);
        const parent = parents.get(node);
        if (parent) {
          const projection = this.projection(parent, node);
          return first ? this.chain(first, projection) : projection;
        }
        const [a, b] = this.partsOf(node);
        return this.apply(this.chain(first, this.joining(node, a, b)), second);
      });
    const memo = new Map<Formula, Fact>();
    return (wanted) => foldGraph(wanted, sources, prove, memo);
  }

  /** `part -> whole`, for a member of a disjunction that is grouped to the right. */
  injection(part: Formula, whole: Formula): Fact {
    const links: Fact[] = [];
    for (let rest = whole; rest !== part;) {
      const next = rest.args[0] === part ? part : rest.args[1];
      links.push(this.by('or-i', this.imp(next, rest)));
      rest = next;
    }
    return links.reduceRight((fact, link) => this.chain(fact, link));
  }

  /** The steps of a proof that ends in this fact, even if it is a given. */
  stepsTo(last: Fact): Step[] {
    if (last.kind === 'step') return stepsOf(last);
    return stepsOf(step(last.line, 'mp', [last, this.identity(stated(last))]));
  }

  private find(formula: Formula): Fact | undefined {
    return this.builder.find(formulaLine(formula));
  }

  private once(formula: Formula, derive: () => Fact): Fact {
    return this.find(formula) ?? derive();
  }

  /** `(H -> A) -> (H -> B)`, from `H -> (A -> B)`. */
  private distribute(fact: Fact): Fact {
    const [h, { args }] = stated(fact).args;
    const axiom = this.by('s', this.imp(stated(fact), this.imp(h, args[0]), h, args[1]));
    return this.modusPonens(axiom, fact);
  }

  private partsOf({ op, args }: Formula): readonly Formula[] {
    if (op === 'and') return args;
    const isDenial = op === 'not' && args[0].op === 'or';
    return isDenial ? args[0].args.map((part) => this.formulas.not(part)) : [];
  }

  private projection(whole: Formula, part: Formula): Fact {
    if (whole.op === 'and') return this.by('and-e', this.imp(whole, part));
    const [A, B] = whole.args[0].args;
    const law = part.args[0] === A ? '~(A | B) -> ~A' : '~(A | B) -> ~B';
    return this.once(this.imp(whole, part), () => this.fixed(law, { A, B }));
  }

  /** `a -> (b -> whole)`, for the parts of `whole`. */
  private joining(whole: Formula, a: Formula, b: Formula): Fact {
    const formula = this.imp(a, b, whole);
    if (whole.op === 'and') return this.by('and-i', formula);
    const values = { A: a.args[0], B: b.args[0] };
    return this.once(formula, () => this.fixed('~A -> (~B -> ~(A | B))', values));
  }
}
