/**
 * Proofs under assumptions, as implications (Kozhemiachenko 3.2, 5.2). With k values an assumption `A` becomes
 * its strong form `~(A -> … -> ~A)`, with k − 1 copies of `A`, which is 1 where `A` is and 0 elsewhere.
 */
import type { Formula } from '../../core/formula';
import type { Term } from '../../systems/deduction/search/terms';
import { Disjunctions, type Disjunction } from './disjunctions';
import type { Change } from './laws';

/** A list of assumptions. The empty one is `undefined`. */
export interface Context {
  readonly assumption: Formula;
  readonly rest: Context | undefined;
  /** The conjunction of the strong forms. */
  readonly formula: Formula;
  readonly length: number;
  /** A tail, chosen so that any other is O(log length) skips and single moves away. */
  readonly skip: Context | undefined;
}

/** A proof of `context.formula -> conclusion`, or of the conclusion alone. */
export interface Entailment {
  readonly context: Context | undefined;
  readonly conclusion: Formula;
  readonly proof: Term;
}

const nextTowards = ({ skip, rest }: Context, tail: Context): Context =>
  skip!.length >= tail.length ? skip! : rest!;

function endsWith(context: Context, tail: Context): boolean {
  while (context.length > tail.length) context = nextTowards(context, tail);
  return context === tail;
}

export const outright = (proof: Term): Entailment => ({
  context: undefined,
  conclusion: proof.formula,
  proof,
});

export class Contexts extends Disjunctions {
  private readonly known = new Map<Formula, Context>();
  private readonly decisions = new Map<Context, Disjunction>();

  /** `count` copies of `A`, as they stand before `~A` in the strong form. */
  private copies(a: Formula, count = this.task.target.values - 2): Formula[] {
    return new Array<Formula>(count).fill(a);
  }

  private strong(a: Formula): Formula {
    return this.not(this.curried(this.copies(a), this.not(a)));
  }

  extend(rest: Context | undefined, assumption: Formula): Context {
    const head = this.strong(assumption);
    const formula = rest ? this.formulas.binary('and', head, rest.formula) : head;
    if (!this.known.has(formula)) {
      const [near, far] = [rest?.skip, rest?.skip?.skip];
      const skip = far && rest!.length + far.length === 2 * near!.length ? far : rest;
      this.known.set(formula, { assumption, rest, formula, length: (rest?.length ?? 0) + 1, skip });
    }
    return this.known.get(formula)!;
  }

  listing(assumptions: readonly Formula[], rest?: Context): Context | undefined {
    return assumptions.reduceRight((tail, assumption) => this.extend(tail, assumption), rest);
  }

  private tails(context: Context | undefined): Context[] {
    const tails: Context[] = [];
    for (; context; context = context.rest) tails.push(context);
    this.task.budget.spend(tails.length >> 3);
    return tails;
  }

  assumptionsOf(context: Context | undefined): Formula[] {
    return this.tails(context).map(({ assumption }) => assumption);
  }

  /** The longer context is a tail of the result. */
  union(a: Context | undefined, b: Context | undefined): Context | undefined {
    if (!a || !b) return a ?? b;
    if (a.length < b.length) [a, b] = [b, a];
    if (endsWith(a, b)) return a;
    const held = new Set(this.assumptionsOf(a));
    const missing = this.assumptionsOf(b).filter((assumption) => !held.has(assumption));
    return this.listing(missing, a);
  }

  private toTail(context: Context, tail: Context): Change {
    let change: Change;
    for (let next; context !== tail; context = next) {
      next = nextTowards(context, tail);
      change = this.compose(change, this.hop(context, next));
    }
    return change;
  }

  /** To the rest, or to the skip. It recurses to a depth that is logarithmic. */
  private hop({ formula, rest }: Context, next: Context): Term {
    return this.terms.theorem(this.imp(formula, next.formula), () =>
      this.compose(this.projection(formula, 1), this.toTail(rest!, next)),
    );
  }

  /** Lemma 3.2: a context implies any other that is drawn from its assumptions. */
  private narrowing(context: Context, part: Context): Change {
    if (endsWith(context, part)) return this.toTail(context, part);
    const holders = new Map(this.tails(context).map((tail) => [tail.assumption, tail]));
    const conjuncts: Term[] = [];
    for (let tail: Context | undefined = part; tail; tail = tail.rest) {
      const isShared = endsWith(context, tail);
      const holder = isShared ? tail : holders.get(tail.assumption)!;
      const head = isShared || !holder.rest ? undefined : this.projection(holder.formula, 0);
      const conjunct = this.compose(this.toTail(context, holder), head);
      conjuncts.push(conjunct ?? this.identity(context.formula));
      if (isShared) break;
    }
    return conjuncts.reduceRight((rest, conjunct) => this.both(conjunct, rest));
  }

  /** The proof under a context that holds all its assumptions. */
  within(wider: Context | undefined, { context, proof }: Entailment): Term {
    if (!wider) return proof;
    if (!context) return this.constant(proof, wider.formula);
    return this.compose(this.narrowing(wider, context), proof);
  }

  /** Replaces the member `A` by its strong form. */
  private strengthen(premise: Disjunction, a: Formula): Disjunction {
    if (!premise.members.includes(a)) return premise;
    let result = this.infer(this.negateTwice(a), [premise]);
    for (
      let denial = this.not(a);
      this.not(denial) !== this.strong(a);
      denial = this.imp(a, denial)
    )
      result = this.infer(this.refuting(a, denial), [premise, result]);
    return result;
  }

  /** `(D -> A) -> A`, where `~D` is the strong form of `A`. */
  private holdsOrFails(a: Formula): Term {
    if (!this.hasBound) return this.wajsberg(a);
    const [no, twice, count] = [this.not(a), this.not(this.not(a)), this.task.target.values - 2];
    // The axiom `bound` at `~A` drops one of k − 1 antecedents `~~A`.
    const respell = (back: Term, antecedents: number) => {
      let change: Change;
      for (let i = 0; i < antecedents; i++) {
        const inner = change && this.under([back.formula.args[1]], change);
        change = this.compose(inner, this.before(back, change?.formula.args[1] ?? no));
      }
      return change;
    };
    const fewer = this.curried(this.copies(twice), no);
    const bound = this.axiom('bound', this.imp(twice, fewer), fewer);
    const contraction = this.compose(
      this.compose(respell(this.unnegate(a), count + 1), bound),
      respell(this.negateTwice(a), count),
    );
    return this.modusPonens(this.commutation(a, this.strong(a).args[0]), contraction);
  }

  private strongIsDecided(assumption: Formula): Disjunction {
    const proof = this.lemma('decided', [assumption], (k, a) => {
      const strong = k.strong(a);
      const either = k.or(a, strong.args[0]);
      const cases = k.joined(k.injection(either, 1), k.injection(either, 0));
      const split = { members: either.args, proof: k.modusPonens(cases, k.holdsOrFails(a)) };
      const changes = [k.negateTwice(strong.args[0])];
      return k.convert(k.strengthen(split, a), [strong, k.not(strong)], changes).proof;
    });
    return { members: proof.formula.args, proof };
  }

  /** A context obeys the excluded middle, which is why it may be used twice. */
  private decided(context: Context): Disjunction {
    const waiting: Context[] = [];
    for (let c: Context | undefined = context; c && !this.decisions.has(c); c = c.rest)
      waiting.push(c);
    for (const tail of waiting.reverse()) {
      const { formula, rest } = tail;
      let decision = this.strongIsDecided(tail.assumption);
      if (rest) {
        const law = this.pairing(formula.args[0], rest.formula);
        const paired = this.infer(law, [decision, this.decisions.get(rest)!]);
        const changes = [0, 1].map((i) => this.contrapose(this.projection(formula, i)));
        decision = this.convert(paired, [formula, this.not(formula)], changes);
      }
      this.decisions.set(tail, decision);
    }
    return this.decisions.get(context)!;
  }

  /** The context entails its first assumption. */
  assumed(context: Context): Entailment {
    const fromStrong = this.lemma('assumed', [context.assumption], (k, a) => {
      let denying: Change;
      for (const copy of k.copies(a))
        denying = k.compose(denying, k.weakening(denying?.formula.args[1] ?? k.not(a), copy));
      return k.compose(denying && k.contrapose(denying), k.unnegate(a));
    });
    const proof = this.compose(context.rest && this.projection(context.formula, 0), fromStrong);
    return { context, conclusion: context.assumption, proof };
  }

  /** Modus ponens, with the premises in either order. */
  detach([minor, major]: readonly Entailment[], conclusion: Formula): Entailment {
    if (major.conclusion !== this.imp(minor.conclusion, conclusion))
      [minor, major] = [major, minor];
    const context = this.union(minor.context, major.context);
    const by = (proof: Term) => ({ context, conclusion, proof });
    if (!context) return by(this.modusPonens(major.proof, minor.proof));
    if (!major.context) return by(this.chain(minor.proof, major.proof));
    if (!minor.context) return by(this.chain(major.proof, this.feeding(minor.proof, conclusion)));
    const applying = this.before(this.within(context, minor), conclusion);
    const twice = this.chain(this.within(context, major), applying);
    const ways = this.through([twice, this.vacuity(context.formula, conclusion)]);
    return by(this.eliminate(this.decided(context), ways));
  }

  /** Proof by cases. `shared` holds all the assumptions of the three premises but each case's own. */
  byCases(
    shared: Context | undefined,
    disjunction: Entailment,
    cases: readonly Entailment[],
  ): Entailment {
    const [{ conclusion }, members] = [cases[0], disjunction.conclusion.args];
    const proof = this.within(shared, disjunction);
    const split = shared ? this.infer(proof, [this.decided(shared)], members) : { members, proof };
    const ways = members.map((assumption, i) => {
      const whole = this.within(this.extend(shared, assumption), cases[i]);
      if (!shared) return whole;
      const pairing = this.pairing(this.strong(assumption), shared.formula);
      return this.chain(pairing, this.under([shared.formula], whole));
    });
    if (shared) ways.push(this.vacuity(shared.formula, conclusion));
    const strong = members.reduce((rest, member) => this.strengthen(rest, member), split);
    return { context: shared, conclusion, proof: this.eliminate(strong, this.through(ways)) };
  }
}
