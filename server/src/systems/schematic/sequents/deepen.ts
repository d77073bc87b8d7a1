import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { onShare, perform } from '../../search/task';
import { Engine, type Outcome } from './engine';
import type { Inference, Rules, Signed } from './inference';
import { Simulation } from '../../programs/search/simulation';
import { decisionHeights, withinDepth, type MayUnfold } from './survey';

const SHALLOW_DEPTHS = [0, 1, 2, 3, 5];
const SHALLOW_SHARE = 1 / 32;
const SIMULATION_SHARE = 1 / 3;

export interface Problem<Reason> {
  readonly goal: readonly Signed[];
  /** Every formula of the goal and the hypotheses. */
  readonly roots: readonly Formula[];
  /** Whether the rules can never unfold an extension variable. */
  readonly neverUnfolds?: boolean;
  rulesFor(mayUnfold: MayUnfold): Rules<Reason>;
}

/** Rules that only take formulas apart: they have no hypotheses and no cut. */
export function withoutCut<Reason>(
  inferencesOn: (signed: Signed, mayUnfold: MayUnfold) => readonly Inference<Reason>[],
): Problem<Reason>['rulesFor'] {
  return (mayUnfold) => ({
    inferencesOn: (signed) => inferencesOn(signed, mayUnfold),
    hypotheses: [],
    hasCut: false,
  });
}

/** Unfolds extension variables as little as it can, so that a small step among large programs stays small. */
export function* deepen<Reason>(
  problem: Problem<Reason>,
  budget: Budget,
  limit: number,
): Work<Outcome<Reason>> {
  const attempt = (mayUnfold: MayUnfold, share: Budget, size: number) => {
    const simulation = new Simulation(mayUnfold, share, size * SIMULATION_SHARE);
    const heights = decisionHeights(problem.roots, mayUnfold);
    return perform(
      new Engine(problem.rulesFor(mayUnfold), simulation, heights, share).prove(problem.goal),
    );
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
