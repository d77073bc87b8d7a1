import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import type { BodyOf } from '../../../core/traverse';
import { onShare, perform } from '../../search/task';
import { Engine, type Outcome } from './engine';
import type { Inference, Rules, Signed } from './inference';
import { Simulation } from '../../programs/search/simulation';
import { decisionHeights, withinDepth } from './survey';

const SHALLOW_DEPTHS = [0, 1, 2, 3, 5];
const SHALLOW_SHARE = 1 / 32;
const SIMULATION_SHARE = 1 / 3;

export interface Problem<Reason> {
  readonly goal: readonly Signed[];
  /** Every formula of the goal and the hypotheses. */
  readonly roots: readonly Formula[];
  readonly bodyOf: BodyOf;
  /** The rules, when only the extension variables that `bodyOf` knows may be unfolded. */
  rulesFor(bodyOf: BodyOf): Rules<Reason>;
}

/** Rules that only take formulas apart: they have no hypotheses and no cut. */
export function withoutCut<Reason>(
  inferencesOn: (signed: Signed, bodyOf: BodyOf) => readonly Inference<Reason>[],
): Problem<Reason>['rulesFor'] {
  return (bodyOf) => ({
    inferencesOn: (signed) => inferencesOn(signed, bodyOf),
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
  const attempt = (bodyOf: BodyOf, share: Budget, size: number) => {
    const simulation = new Simulation(bodyOf, share, size * SIMULATION_SHARE);
    const heights = decisionHeights(problem.roots, bodyOf);
    return perform(
      new Engine(problem.rulesFor(bodyOf), simulation, heights, share).prove(problem.goal),
    );
  };
  for (const depth of SHALLOW_DEPTHS) {
    const { bodies, isAll } = withinDepth(problem.roots, problem.bodyOf, depth);
    if (isAll) break;
    const size = Math.floor(limit * SHALLOW_SHARE);
    const outcome = yield* onShare(budget, size, (share) =>
      attempt((variable) => bodies.get(variable), share, size),
    );
    if (outcome?.derivation) return outcome;
  }
  return yield* attempt(problem.bodyOf, budget, limit);
}
