import type { Budget, Work } from '../../../core/budget';
import { Simulation } from '../../programs/search/simulation';
import { onShare, perform } from '../../search/task';
import type { Request } from '../search/request';
import { Engine, type Outcome } from './engine';
import type { SearchProblem } from './inference';
import { decisionHeights, withinDepth, type MayUnfold } from './unfolding';

const SHALLOW_DEPTHS = [0, 1, 2, 3, 5];
/** The part of the budget that each attempt at a shallow depth may use. */
const SHALLOW_SHARE = 1 / 32;
/** The part of an attempt's budget that deciding simulation may use. */
const SIMULATION_SHARE = 1 / 3;

/** Unfolds extension variables as little as it can, so that a small step among large programs stays small. `roots` are the formulas of the goal and the hypotheses. */
export function* deepen<Reason>(
  problem: SearchProblem<Reason>,
  { budget, context }: Request,
  roots = problem.goal.map(({ formula }) => formula),
  unfolds = true,
): Work<Outcome<Reason>> {
  const limit = context.budgets.search;
  const attempt = (mayUnfold: MayUnfold, share: Budget, size: number) => {
    const simulation = new Simulation(mayUnfold, share, size * SIMULATION_SHARE);
    const heights = decisionHeights(roots, mayUnfold);
    return perform(new Engine(problem, mayUnfold, simulation, heights, share).prove());
  };
  if (!unfolds) return yield* attempt(() => false, budget, limit);
  for (const depth of SHALLOW_DEPTHS) {
    const { variables, isAll } = withinDepth(roots, depth);
    if (isAll) break;
    const size = Math.floor(limit * SHALLOW_SHARE);
    const outcome = yield* onShare(budget, size, (share) =>
      attempt((variable) => variables.has(variable), share, size),
    );
    if (outcome?.derivation) return outcome;
  }
  return yield* attempt(({ body }) => body !== undefined, budget, limit);
}
