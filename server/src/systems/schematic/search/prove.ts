/** `auto` for schematic systems: runs a search, and says why if it fails. */
import type { Work } from '../../../core/budget';
import { isSchematic } from '../../../core/rules/schematic-system';
import { citesStepTwice, type Goal, type Search } from '../../search/tactics';
import { onShare, searchBudget } from '../../search/task';
import { proveBreadthFirst } from './breadth-first';
import { refute } from './refute';
import { searchByRules } from './strategy';

/** The part of the budget that the breadth-first search may use. */
const BREADTH_FIRST_SHARE = 1 / 8;

const unsupported = (why: string): Search => ({
  kind: 'unsupported',
  reason: `This line does follow, but ${why}`,
});

export function* proveSchematic({ line, premises, context }: Goal): Work<Search> {
  const { system, budgets } = context;
  if (!isSchematic(system)) throw new Error(`${system.name} is not schematic`);
  const facts = [...new Set(premises)].filter((premise) => premise.kind !== 'box');
  const request = { line, premises: facts, context, system };
  const within = (limit: number, search: typeof searchByRules) =>
    onShare(searchBudget(Infinity), limit, (budget) => search({ ...request, budget }));
  let result = yield* within(budgets.search, searchByRules);
  if (result?.kind !== 'found') {
    const entailment = refute(request, result?.open);
    if (entailment.kind === 'countermodel') return entailment;
    if (!result || entailment.kind === 'unknown') return { kind: 'exhausted' };
    if (result.isCertain) return { kind: 'underivable' };
    result = yield* within(budgets.search * BREADTH_FIRST_SHARE, proveBreadthFirst);
  }
  if (result?.kind !== 'found')
    return unsupported(
      `\`auto\` found no derivation: it has no complete search for \`${system.name}\`.`,
    );
  return citesStepTwice(result.items, system)
    ? unsupported(
        'the derivation that `auto` found cites a step or an assumption twice, which `tree` forbids.',
      )
    : result;
}
