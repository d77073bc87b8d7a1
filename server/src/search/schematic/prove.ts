/** `auto` for schematic systems: runs a search, and says why if it fails. */
import type { Work } from '../../logic/budget';
import { isSchematic } from '../../systems/schematic/system';
import type { Goal, Search } from '../tactics';
import { onShare, searchBudget } from '../task';
import { refute } from './refute';
import { citesStepTwice } from './request';
import { attempt } from './strategy';

export function* proveSchematic({ line, premises, setting }: Goal): Work<Search> {
  const { system, budgets } = setting;
  if (!isSchematic(system)) throw new Error(`${system.name} is not schematic`);
  const facts = [...new Set(premises)].filter((premise) => premise.kind !== 'box');
  const request = { line, premises: facts, setting, system };
  const result = yield* onShare(searchBudget(Infinity), budgets.search, (budget) =>
    attempt(request, budget),
  );
  if (result?.kind === 'found') {
    if (!citesStepTwice(result.moves, system)) return result;
    const reason =
      'This line does follow, but the derivation that `auto` found cites a step or an assumption twice, which `tree` forbids.';
    return { kind: 'unsupported', reason };
  }
  const entailment = refute(request, result?.open);
  if (entailment.kind === 'countermodel') return entailment;
  if (!result || entailment.kind === 'unknown') return { kind: 'exhausted' };
  if (result.isCertain) return { kind: 'underivable' };
  const reason = `This line does follow, but \`auto\` found no derivation: it has no complete search for \`${system.name}\`.`;
  return { kind: 'unsupported', reason };
}
