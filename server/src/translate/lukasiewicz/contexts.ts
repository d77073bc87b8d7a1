/** Proofs under assumptions, as implications from the strong forms of those (Kozhemiachenko 3.2, 5.2). */
import { getOrCreate } from '../../collections';
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { both, contrapose, projection, vacuity } from '../../systems/lukasiewicz/search/theorems';
import { convert, eliminate, infer, through, type Disjunction } from './disjunctions';
import { compose, feeding, pairing, under, type Conversion } from './laws';
import { fromStrong, strengthen, strong, strongIsDecided } from './strong-forms';

/** A list of assumptions. The empty one is `undefined`. */
export interface Context {
  readonly assumption: Formula;
  readonly rest: Context | undefined;
  /** The conjunction of the strong forms. */
  readonly formula: Formula;
  readonly length: number;
  /** A tail, chosen so that any other is reached in O(log length) skips and single steps. */
  readonly skip: Context | undefined;
}

/** A proof of `context.formula -> conclusion`, or of the conclusion alone. */
export interface Entailment {
  readonly context: Context | undefined;
  readonly conclusion: Formula;
  readonly proof: ProofTerm;
}

const nextTowards = ({ skip, rest }: Context, tail: Context): Context =>
  skip!.length >= tail.length ? skip! : rest!;

function endsWith(context: Context, tail: Context): boolean {
  while (context.length > tail.length) context = nextTowards(context, tail);
  return context === tail;
}

export const outright = (proof: ProofTerm): Entailment => ({
  context: undefined,
  conclusion: proof.formula,
  proof,
});

/** Builds entailments, and shares equal contexts. */
export class Contexts {
  private readonly known = new Map<Formula, Context>();
  private readonly decisions = new Map<Context, Disjunction>();

  constructor(private readonly logic: AffineLogic) {}

  extend(rest: Context | undefined, assumption: Formula): Context {
    const k = this.logic;
    const head = strong(k, assumption);
    const formula = rest ? k.terms.and(head, rest.formula) : head;
    const [near, far] = [rest?.skip, rest?.skip?.skip];
    const skip = far && rest!.length + far.length === 2 * near!.length ? far : rest;
    const length = (rest?.length ?? 0) + 1;
    return getOrCreate(this.known, formula, () => ({ assumption, rest, formula, length, skip }));
  }

  listing(assumptions: readonly Formula[], rest?: Context): Context | undefined {
    return assumptions.reduceRight((tail, assumption) => this.extend(tail, assumption), rest);
  }

  private tails(context: Context | undefined): Context[] {
    const tails: Context[] = [];
    for (; context; context = context.rest) tails.push(context);
    this.logic.terms.budget.spend(tails.length >> 3);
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

  private toTail(context: Context, tail: Context): Conversion {
    let change: Conversion;
    for (let next; context !== tail; context = next) {
      next = nextTowards(context, tail);
      change = compose(this.logic, change, this.hop(context, next));
    }
    return change;
  }

  /** Proves that a context implies its rest, or its skip. It recurses to a depth that is logarithmic. */
  private hop({ formula, rest }: Context, next: Context): ProofTerm {
    const k = this.logic;
    return k.terms.theorem(k.imp(formula, next.formula), () =>
      compose(k, projection(k, formula, 1), this.toTail(rest!, next)),
    );
  }

  /** Lemma 3.2: a context implies any other that is drawn from its assumptions. */
  private narrowing(context: Context, part: Context): Conversion {
    const k = this.logic;
    if (endsWith(context, part)) return this.toTail(context, part);
    const holders = new Map(this.tails(context).map((tail) => [tail.assumption, tail]));
    const conjuncts: ProofTerm[] = [];
    for (let tail: Context | undefined = part; tail; tail = tail.rest) {
      const isShared = endsWith(context, tail);
      const holder = isShared ? tail : holders.get(tail.assumption)!;
      const head = isShared || !holder.rest ? undefined : projection(k, holder.formula, 0);
      const conjunct = compose(k, this.toTail(context, holder), head);
      conjuncts.push(conjunct ?? k.identity(context.formula));
      if (isShared) break;
    }
    return conjuncts.reduceRight((rest, conjunct) => both(k, conjunct, rest));
  }

  /** The proof under a context that holds all its assumptions. */
  within(wider: Context | undefined, { context, proof }: Entailment): ProofTerm {
    const k = this.logic;
    if (!wider) return proof;
    if (!context) return k.constant(proof, wider.formula);
    return compose(k, this.narrowing(wider, context), proof);
  }

  /** A context obeys the excluded middle, which is why it may be used twice. */
  private decided(context: Context): Disjunction {
    const k = this.logic;
    const waiting: Context[] = [];
    for (let c: Context | undefined = context; c && !this.decisions.has(c); c = c.rest)
      waiting.push(c);
    for (const tail of waiting.reverse()) {
      const { formula, rest } = tail;
      const proof = strongIsDecided(k, tail.assumption);
      let decision: Disjunction = { members: proof.formula.args, proof };
      if (rest) {
        const law = pairing(k, formula.args[0], rest.formula);
        const paired = infer(k, law, [decision, this.decisions.get(rest)!]);
        const changes = [0, 1].map((i) => contrapose(k, projection(k, formula, i)));
        decision = convert(k, paired, [formula, k.not(formula)], changes);
      }
      this.decisions.set(tail, decision);
    }
    return this.decisions.get(context)!;
  }

  /** The context entails its first assumption. */
  assumed(context: Context): Entailment {
    const k = this.logic;
    const law = fromStrong(k, context.assumption);
    const proof = compose(k, context.rest && projection(k, context.formula, 0), law);
    return { context, conclusion: context.assumption, proof };
  }

  /** Modus ponens, with the premises in either order. */
  detach([minor, major]: readonly Entailment[], conclusion: Formula): Entailment {
    const k = this.logic;
    if (major.conclusion !== k.imp(minor.conclusion, conclusion)) [minor, major] = [major, minor];
    const context = this.union(minor.context, major.context);
    const by = (proof: ProofTerm) => ({ context, conclusion, proof });
    if (!context) return by(k.modusPonens(major.proof, minor.proof));
    if (!major.context) return by(k.chain(minor.proof, major.proof));
    if (!minor.context) return by(k.chain(major.proof, feeding(k, minor.proof, conclusion)));
    const applying = k.suffix(this.within(context, minor), conclusion);
    const twice = k.chain(this.within(context, major), applying);
    const implications = through([twice, vacuity(k, context.formula, conclusion)]);
    return by(eliminate(k, this.decided(context), implications));
  }

  /** Proof by cases. `shared` holds all the assumptions of the three premises but each case's own. */
  byCases(
    shared: Context | undefined,
    disjunction: Entailment,
    cases: readonly Entailment[],
  ): Entailment {
    const k = this.logic;
    const [{ conclusion }, members] = [cases[0], disjunction.conclusion.args];
    const proof = this.within(shared, disjunction);
    const split = shared ? infer(k, proof, [this.decided(shared)], members) : { members, proof };
    const implications = members.map((assumption, i) => {
      const whole = this.within(this.extend(shared, assumption), cases[i]);
      if (!shared) return whole;
      const law = pairing(k, strong(k, assumption), shared.formula);
      return k.chain(law, under(k, [shared.formula], whole));
    });
    if (shared) implications.push(vacuity(k, shared.formula, conclusion));
    const strengthened = members.reduce((rest, member) => strengthen(k, rest, member), split);
    const result = eliminate(k, strengthened, through(implications));
    return { context: shared, conclusion, proof: result };
  }
}
