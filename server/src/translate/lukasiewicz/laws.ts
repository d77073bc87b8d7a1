/** Short derivations from the axioms of `HLuk` and `HLuk(k)`. Each use copies one, so their length matters. */
import type { Fact, Given, ProofItem, Step } from '../../core/items';
import type { Formula, Formulas } from '../../core/formula';
import { formulaLine, sequentLine } from '../../core/line';
import { ProofBuilder, stepsOf } from '../../systems/search/builder';
import { subterms, Terms, type Term } from '../../systems/deduction/search/terms';
import { LukasiewiczHilbertKit } from '../../systems/lukasiewicz/search/hilbert';
import type { Task } from '../translation';
import { foldGraph } from '../../core/traverse';

/** A proof of `A -> B`, or nothing where `B` is `A`. */
export type Change = Term | undefined;

/** One for each theorem, since what it proves may rest on that theorem's givens. */
export class Laws extends LukasiewiczHilbertKit {
  protected readonly formulas: Formulas;
  /** Stands in for the constant that the grammar lacks. */
  readonly falsum: Formula;
  private readonly builder: ProofBuilder;
  private readonly facts = new Map<Term, Fact>();
  private readonly lemmas = new Map<string, Term>();
  private readonly lemmaSteps = new Map<Term, Step[]>();
  private readonly givens: Given[] = [];
  /** Where lemmas are proved about variables, apart from any given. */
  private drafts: this | undefined;

  constructor(protected readonly task: Task) {
    const { formulas } = task.source;
    super(new Terms(formulas, task.budget, false), false, task.target.rules.has('bound'));
    this.formulas = formulas;
    this.builder = new ProofBuilder(formulas, task.budget);
    this.falsum = this.not(this.imp(formulas.variable('p'), formulas.variable('p')));
  }

  protected override lemma(
    name: string,
    args: readonly Formula[],
    prove: (kit: this, ...variables: Formula[]) => Term,
  ): Term {
    const drafts = (this.drafts ??= new (this.constructor as new (task: Task) => this)(this.task));
    drafts.drafts = drafts;
    const variables = args.map((_, i) => this.formulas.variable('ABCDEF'[i]));
    if (!drafts.lemmas.has(name)) drafts.lemmas.set(name, prove(drafts, ...variables));
    return this.terms.instantiate(drafts.lemmas.get(name)!, (v) => args[variables.indexOf(v)]);
  }

  /** The term as steps of the target. */
  write(root: Term, builder = this.builder, facts = this.facts): Fact {
    const isSequent = this.task.target.shape === 'sequent';
    const written = ({ fact, instance, formula, rule }: Term, cited: Fact[]): Fact => {
      if (fact) return fact;
      if (instance)
        return builder.instantiate(this.stepsOfLemma(instance.template), instance.change);
      return builder.step(
        isSequent ? sequentLine([], [formula]) : formulaLine(formula),
        rule,
        cited,
      );
    };
    return foldGraph(root, subterms, written, facts);
  }

  private stepsOfLemma(lemma: Term): Step[] {
    if (!this.lemmaSteps.has(lemma)) {
      const builder = new ProofBuilder(this.formulas, this.task.budget);
      this.lemmaSteps.set(lemma, stepsOf(this.write(lemma, builder, new Map())));
    }
    return this.lemmaSteps.get(lemma)!;
  }

  /** States a given of the translated theorem. */
  given(formula: Formula): Term {
    const given: Given = { kind: 'given', line: formulaLine(formula) };
    this.givens.push(given);
    return this.terms.cite(given, formula, []);
  }

  /** The givens, and the steps that prove the term. */
  conclude(proof: Term): { claim: Fact['line']; items: ProofItem[] } {
    const last = this.write(proof.fact ? this.restate(proof) : proof);
    return { claim: last.line, items: [...this.givens, ...stepsOf(last)] };
  }

  /** `X1 -> … -> Xn -> end`. */
  protected curried(antecedents: readonly Formula[], end: Formula): Formula {
    return antecedents.reduceRight((rest, antecedent) => this.imp(antecedent, rest), end);
  }

  protected compose(first: Term, second: Change): Term;
  protected compose(first: Change, second: Term): Term;
  protected compose(first: Change, second: Change): Change;
  protected compose(first: Change, second: Change): Change {
    return first && second ? this.chain(first, second) : (first ?? second);
  }

  /** `A -> (B -> A)`. */
  protected weakening(a: Formula, b: Formula): Term {
    return this.axiom('ax1', a, b, a);
  }

  /** `(B -> C) -> (A -> C)`, from `A -> B`. */
  protected before(proof: Term, c: Formula): Term {
    const [a, b] = proof.formula.args;
    return this.modusPonens(this.axiom('ax2', proof.formula, this.imp(b, c), a, c), proof);
  }

  /** `(A -> B) -> B`, from `A`. */
  protected feeding(proof: Term, b: Formula): Term {
    const a = proof.formula;
    return this.modusPonens(this.commutation(b, a), this.constant(proof, this.imp(b, a)));
  }

  /** `(X1 -> … -> A) -> (X1 -> … -> B)`, from `A -> B`. */
  protected under(antecedents: readonly Formula[], proof: Term): Term {
    return antecedents.reduceRight((inner, x) => {
      const [a, b] = inner.formula.args;
      const syllogism = this.axiom('ax2', this.imp(x, a), inner.formula, x, b);
      return this.chain(syllogism, this.feeding(inner, this.imp(x, b)));
    }, proof);
  }

  /** `((A -> B) -> B) -> C`, from `A -> C` and `B -> C`. The antecedent is `A | B`, without `|`. */
  protected joined(left: Term, right: Term): Term {
    const [b, c] = right.formula.args;
    const swapped = this.chain(this.before(this.before(left, b), b), this.commutation(c, b));
    return this.chain(swapped, this.feeding(right, c));
  }

  /** What follows from each of `A -> B`, `A` and `B -> C`. With three values, one of them holds. */
  protected byOrder(notAbove: Term, top: Term, notBelow: Term): Term {
    const cases = this.joined(this.joined(notAbove, top), notBelow);
    return this.modusPonens(cases, this.axiom('ax4', cases.formula.args[0]));
  }

  /** `(~A -> falsum) -> A`. */
  protected reductio(a: Formula): Term {
    const truth = this.identity(this.falsum.args[0].args[0]);
    const turned = this.axiom('ax11', this.imp(this.not(a), this.falsum), truth.formula, a);
    return this.chain(turned, this.feeding(truth, a));
  }

  /** `(A -> falsum) -> ~A`. */
  protected negation(a: Formula): Term {
    return this.chain(this.before(this.unnegate(a), this.falsum), this.reductio(this.not(a)));
  }

  /** `A -> (B -> A & B)`. */
  protected pairing(...args: [Formula, Formula]): Term {
    return this.lemma('pairing', args, (k, a, b) =>
      k.from([a], (proof) => k.both(k.constant(proof, b), k.identity(b))),
    );
  }

  /** `A -> (~B -> ~(A -> B))`. */
  protected refuting(...args: [Formula, Formula]): Term {
    return this.lemma('refuting', args, (k, a, b) =>
      k.from([a], (proof) => k.contrapose(k.modusPonens(k.assertion(a, b), proof))),
    );
  }
}
