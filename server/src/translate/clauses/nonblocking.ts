/** Refutes a nonblocking CNF Σ together with μ(Σ), the negations of its minimal satisfying assignments. */
import { addTo } from '../../collections';
import type { Budget } from '../../core/budget';
import type { Formula, Formulas } from '../../core/formula';
import { isWithin, type Clause } from '../../core/rules/clause';
import { LiveClauses, traceConflict } from '../../systems/clauses/live-clauses';

/** A clause of Σ, a clause of μ(Σ), or the end of a resolution chain. */
export type NonblockingLemma = { readonly clause: Clause } & (
  | { readonly kind: 'member' | 'minimal' }
  | { readonly kind: 'resolvent'; readonly chain: readonly NonblockingLemma[] }
);

/** How many literals the search may look at for the price of one step. */
const VISITS_PER_STEP = 16;

/** The literals of an assignment that satisfies the clauses, less those that it can do without. */
function minimal(clauses: readonly number[][], isTrue: (literal: number) => boolean): number[] {
  const satisfiedBy = new Map<number, number[]>();
  const supports = clauses.map((clause, i) => {
    const satisfying = clause.filter(isTrue);
    for (const literal of satisfying) addTo(satisfiedBy, literal, i);
    return satisfying.length;
  });
  return [...satisfiedBy].flatMap(([literal, satisfied]) => {
    if (satisfied.some((i) => supports[i] === 1)) return [literal];
    for (const i of satisfied) supports[i]--;
    return [];
  });
}

/**
 * The lemmas of a refutation, each after those that it cites, with the empty clause last. Each round
 * extends an assignment until it satisfies Σ, which shows a clause of μ(Σ), or until it meets a
 * conflict, which gives a resolvent. So no more of μ(Σ) is listed than the search runs into.
 */
export function refuteNonblocking(
  members: readonly Clause[],
  formulas: Formulas,
  budget: Budget,
): NonblockingLemma[] {
  const live = new LiveClauses<NonblockingLemma>();
  const { propagator } = live;
  const isTrue = (literal: number) => propagator.isTrue(literal);
  const lemmas: NonblockingLemma[] = [];
  const held = new Set<NonblockingLemma>();
  const add = (lemma: NonblockingLemma) => {
    budget.spend(1 + lemma.clause.size);
    lemmas.push(lemma);
    held.add(lemma);
    live.add(lemma, lemma.clause);
  };
  for (const clause of members) add({ kind: 'member', clause });
  const coded = members.map((clause) => live.encode(clause));
  const literals = members.flatMap((clause) => [...clause]);
  const literalOf = new Map<number, Formula>(coded.flat().map((code, i) => [code, literals[i]]));
  const negation = (codes: Iterable<number>) =>
    new Set([...codes].map((code) => formulas.complement(literalOf.get(code)!)));

  const round = (isRefuted: boolean): NonblockingLemma => {
    const decided = new Set<number>();
    for (const clause of coded) {
      if (isRefuted) break;
      if (clause.some(isTrue)) continue;
      const literal = clause.find((each) => !isTrue(each ^ 1))!;
      decided.add(literal ^ 1);
      isRefuted = propagator.falsify([literal ^ 1]);
    }
    if (!isRefuted) return { kind: 'minimal', clause: negation(minimal(coded, isTrue)) };
    const chain = traceConflict(live, decided).reverse();
    const mentioned = new Set(chain.flatMap(({ clause }) => live.encode(clause)));
    const blamed = [...decided].filter((code) => mentioned.has(code));
    return { kind: 'resolvent', chain, clause: negation(blamed.map((code) => code ^ 1)) };
  };

  while (lemmas.at(-1)?.clause.size !== 0) {
    budget.spend(Math.ceil((literals.length + held.size) / VISITS_PER_STEP));
    const lemma = live.falsifying([], round);
    add(lemma);
    if (lemma.kind !== 'resolvent') continue;
    // Subsumed clauses would only slow propagation down.
    for (const link of lemma.chain)
      if (isWithin(lemma.clause, link.clause) && held.delete(link)) live.remove(link);
  }
  return lemmas;
}
