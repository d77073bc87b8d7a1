/** `auto` for schematic systems: runs a search, and says why if it fails. */
import type { Work } from '../../../core/budget';
import type { Assignment } from '../../../core/encoder';
import type { EntailmentResult } from '../../../core/entailment';
import type { Formula } from '../../../core/formula';
import { lineOfPremise } from '../../../core/items';
import { formulasOf, type Line } from '../../../core/line';
import { isSchematic } from '../../../core/rules/schematic-system';
import { meaningOf } from '../../../core/system';
import { inputsOf } from '../../../core/traverse';
import { Evaluator } from '../../../semantics/bounds';
import { citesStepTwice, decideGoal, followsBut } from '../../search/tactics';
import type { Goal, Search } from '../../search/tactics';
import { onShare, searchBudget } from '../../search/task';
import type { Signed } from '../sequents/inference';
import { atomOf } from '../sequents/unfolding';
import { proveBreadthFirst } from './breadth-first';
import { searchByRules } from './strategy';

/** The part of the budget that the breadth-first search may use. */
const BREADTH_FIRST_SHARE = 1 / 8;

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
    return followsBut(
      `\`auto\` found no derivation: it has no complete search for \`${system.name}\`.`,
    );
  const why =
    'the derivation that `auto` found cites a step or an assumption twice, which `tree` forbids.';
  return citesStepTwice(result.items, system) ? followsBut(why) : result;
}

/** The values that an open branch gives its variables: a formula on the left holds, one on the right does not. */
function readOff(open: readonly Signed[], inputs: readonly Formula[]): Assignment {
  const assignment = new Map(inputs.map((variable) => [variable, 0]));
  for (const { formula, side } of open) {
    const variable = atomOf(formula);
    const isNegated = formula.op === 'not';
    if (!variable || !assignment.has(variable) || isNegated === (side === 'left')) continue;
    assignment.set(variable, 1);
  }
  return assignment;
}

/** Whether the line follows. An open branch is tried first, as it needs no large OBDD. */
function refute(goal: Goal, open?: readonly Signed[]): EntailmentResult {
  const { line, premises, context } = goal;
  const { order, system } = context;
  const meaning = meaningOf(context);
  const cited = premises.map(lineOfPremise);
  if (open && system.values === 2) {
    const inputs = order.sort(inputsOf([line, ...cited].flatMap(formulasOf)));
    const assignment = readOff(open, inputs);
    const holds = (each: Line) =>
      new Evaluator(each, meaning).bounds((v) => assignment.get(v))[0] === 1;
    if (!holds(line) && cited.every(holds)) return { kind: 'countermodel', assignment };
  }
  return decideGoal(goal);
}
