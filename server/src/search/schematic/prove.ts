/** `auto` for schematic systems: chooses a search by the system's rules, and explains a failure. */
import type { Budget, Work } from '../../logic/budget';
import { isSchematic } from '../../systems/schematic/system';
import { proveSequent } from '../sequents/gentzen';
import type { Goal, Search } from '../tactics';
import { onShare, searchBudget } from '../task';
import { refute } from './refute';
import { citesStepTwice, type Attempt, type Request } from './request';

function* attempt(request: Request, budget: Budget): Work<Attempt> {
  if (request.system.loose.length === 2) return yield* proveSequent(request, budget);
  return { kind: 'stuck', isCertain: false };
}

export function* proveSchematic({ line, premises, setting }: Goal): Work<Search> {
  const { system, budgets } = setting;
  if (!isSchematic(system)) throw new Error(`${system.name} is not schematic`);
  const facts = [...new Set(premises)].filter((premise) => premise.kind !== 'box');
  const request = { line, premises: facts, setting, system };
  const result = yield* onShare(searchBudget(Infinity), budgets.search, (budget) =>
    attempt(request, budget),
  );
  if (result?.kind === 'found') {
    if (!citesStepTwice(result.moves, request)) return result;
    const reason =
      'The derivation that `auto` found cites one of these steps twice, which `tree` forbids. Derive that step again, and split this one.';
    return { kind: 'unsupported', reason };
  }
  const entailment = refute(request, result?.open);
  if (entailment.kind === 'countermodel') return entailment;
  if (!result || entailment.kind === 'unknown') return { kind: 'exhausted' };
  if (result.isCertain) return { kind: 'underivable' };
  const reason = `This line does follow, but \`auto\` found no derivation: it has no complete search for \`${system.name}\`.`;
  return { kind: 'unsupported', reason };
}
