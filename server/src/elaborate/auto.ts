import { lineOfPremise, type Premise } from '../core/items';
import type { System } from '../core/system';
import { LimitError, type Work } from '../core/budget';
import { spelling } from '../core/line';
import { tacticsOf } from '../systems/search/registry';
import type { Goal, Search } from '../systems/search/tactics';
import { reorderedIn } from '../systems/obdd/orders';
import { copyItems } from '../systems/search/copy-items';

/** Everything that a search may depend on, apart from the system. */
function keyOf({ line, premises, context: { order, system } }: Goal): string {
  const lines = [line, ...premises.map(lineOfPremise)];
  const facts: unknown[] = lines.map(spelling);
  facts.push(
    premises.map((premise) => `${premise.kind}${premises.indexOf(premise)}`),
    order.listed,
  );
  if (system.options.has('reorder'))
    facts.push(
      premises.map((premise) =>
        reorderedIn(premise)
          .map(({ id }) => id)
          .join(' '),
      ),
    );
  return facts.join(';');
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
    const { system } = goal.context;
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
      items: copyItems(
        known.search.items,
        new Map(known.premises.map((premise, i) => [premise, goal.premises[i]])),
      ),
    };
  }

  private *search(goal: Goal): Work<Search> {
    const { system } = goal.context;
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
