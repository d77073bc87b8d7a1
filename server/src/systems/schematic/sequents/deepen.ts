import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { onShare, perform } from '../../search/task';
import { Engine, type Outcome } from './engine';
import type { RuleInstance, SearchRules, Signed } from './inference';
import { Simulation } from '../../programs/search/simulation';
import { decisionHeights, withinDepth, type MayUnfold } from './unfolding';
import type { ProofContext } from '../../../core/system';

const SHALLOW_DEPTHS = [0, 1, 2, 3, 5];
/** The part of the budget that each attempt at a shallow depth may use. */
const SHALLOW_SHARE = 1 / 32;
/** The part of an attempt's budget that deciding simulation may use. */
const SIMULATION_SHARE = 1 / 3;

export interface SearchProblem<Reason> {
  readonly goal: readonly Signed[];
  /** Every formula of the goal and the hypotheses. */
  readonly roots: readonly Formula[];
  /** Whether the rules can never unfold an extension variable. */
  readonly neverUnfolds?: boolean;
  rulesFor(mayUnfold: MayUnfold): SearchRules<Reason>;
}

/** Searches with rules that only take formulas apart: they have no hypotheses and no cut. */
export function searchWithoutCut<Reason>(
  goal: readonly Signed[],
  inferencesOn: (signed: Signed, mayUnfold: MayUnfold) => readonly RuleInstance<Reason>[],
  budget: Budget,
  { budgets }: ProofContext,
): Work<Outcome<Reason>> {
  const rulesFor = (mayUnfold: MayUnfold) => ({
    inferencesOn: (signed: Signed) => inferencesOn(signed, mayUnfold),
    hypotheses: [],
    hasCut: false,
  });
  return deepen(
    { goal, roots: goal.map(({ formula }) => formula), rulesFor },
    budget,
    budgets.search,
  );
}

/** Unfolds extension variables as little as it can, so that a small step among large programs stays small. */
export function* deepen<Reason>(
  problem: SearchProblem<Reason>,
  budget: Budget,
  limit: number,
): Work<Outcome<Reason>> {
  const attempt = (mayUnfold: MayUnfold, share: Budget, size: number) => {
    const simulation = new Simulation(mayUnfold, share, size * SIMULATION_SHARE);
    const heights = decisionHeights(problem.roots, mayUnfold);
    const engine = new Engine(problem.rulesFor(mayUnfold), simulation, heights, share);
    return perform(engine.prove(problem.goal));
  };
  if (problem.neverUnfolds) return yield* attempt(() => false, budget, limit);
  for (const depth of SHALLOW_DEPTHS) {
    const { variables, isAll } = withinDepth(problem.roots, depth);
    if (isAll) break;
    const size = Math.floor(limit * SHALLOW_SHARE);
    const outcome = yield* onShare(budget, size, (share) =>
      attempt((variable) => variables.has(variable), share, size),
    );
    if (outcome?.derivation) return outcome;
  }
  return yield* attempt(({ body }) => body !== undefined, budget, limit);
}
