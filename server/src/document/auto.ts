import { lineOfPremise, type Move, type Premise } from '../kernel/moves';
import type { System } from '../kernel/system';
import { LimitError, type Work } from '../logic/budget';
import { formulasOf, spelling } from '../logic/line';
import { unfolding, visit } from '../logic/traverse';
import { tacticsOf } from '../search/registry';
import type { Goal, Search } from '../search/tactics';
import { reorderedIn } from '../systems/obdd/orders';

/** Everything that a search may depend on, apart from the system. */
function keyOf({ line, premises, setting: { scope, system } }: Goal): string {
  const lines = [line, ...premises.map(lineOfPremise)];
  const facts: unknown[] = lines.map(spelling);
  facts.push(
    premises.map((premise) => `${premise.kind}${premises.indexOf(premise)}`),
    scope.order.listed,
  );
  if (system.options.has('reorder'))
    facts.push(
      premises.map((premise) =>
        reorderedIn(premise)
          .map(({ id }) => id)
          .join(' '),
      ),
    );
  visit(
    lines.flatMap(formulasOf),
    (formula) =>
      formula.op === 'var' &&
      facts.push(`${formula.id}=${scope.bodyOf(formula)?.id}:${scope.domainOf(formula)}`),
    unfolding(scope.bodyOf),
  );
  return facts.join(';');
}

/** A copy of the moves that cites other premises. */
export function recite(
  moves: readonly Move[],
  replacements: Iterable<readonly [Premise, Premise]>,
): Move[] {
  const copies = new Map<Move, Move>(replacements);
  const copyOf = <M extends Move>(move: M) => (copies.get(move) ?? move) as M;
  return moves.map((move) => {
    let copy: Move = { ...move };
    if (move.kind === 'step') copy = { ...move, premises: move.premises.map(copyOf) };
    if (move.kind === 'box')
      copy = { ...move, assumption: copyOf(move.assumption), last: copyOf(move.last) };
    copies.set(move, copy);
    return copy;
  });
}

/** Runs `auto`, and remembers each result so that typing elsewhere repeats no search. */
export class Searcher {
  /** How many searches have run. */
  searches = 0;
  private readonly results = new WeakMap<
    System,
    Map<string, { search: Search; premises: readonly Premise[] }>
  >();

  *prove(goal: Goal): Work<Search> {
    const { system } = goal.setting;
    if (!this.results.has(system)) this.results.set(system, new Map());
    const results = this.results.get(system)!;
    const key = keyOf(goal);
    const known = results.get(key);
    if (!known) {
      const search = yield* this.search(goal);
      results.set(key, { search, premises: goal.premises });
      return search;
    }
    if (known.search.kind !== 'found') return known.search;
    return {
      kind: 'found',
      moves: recite(
        known.search.moves,
        known.premises.map((premise, i) => [premise, goal.premises[i]] as const),
      ),
    };
  }

  private *search(goal: Goal): Work<Search> {
    const { system } = goal.setting;
    const { prove } = tacticsOf(system);
    if (!prove)
      return { kind: 'unsupported', reason: `\`auto\` has no search for \`${system.name}\`.` };
    this.searches++;
    try {
      return yield* prove(goal);
    } catch (error) {
      if (error instanceof LimitError) return { kind: 'exhausted' };
      throw error;
    }
  }
}
