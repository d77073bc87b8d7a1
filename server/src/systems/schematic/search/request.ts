/** What each schematic search is asked, and what it may answer. */
import type { Budget } from '../../../core/budget';
import type { Fact, ProofItem, Step } from '../../../core/items';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { stepsOf } from '../../search/builder';
import type { Goal } from '../../search/tactics';
import type { Signed } from '../sequents/inference';

export interface Request extends Goal {
  /** Each once. */
  readonly premises: readonly Fact[];
  readonly system: SchematicSystem;
  readonly budget: Budget;
}

export type Attempt =
  | { readonly kind: 'found'; readonly items: readonly ProofItem[] }
  | {
      readonly kind: 'stuck';
      /** A branch that could not be closed, which may describe a countermodel. */
      readonly open?: readonly Signed[];
      /** Whether the system has no derivation at all. */
      readonly isCertain: boolean;
    };

/** Lists the steps up to `last`, as a tree if the system asks for one. */
export function foundSteps(last: Step, { premises, system, budget }: Request): Attempt {
  const items = stepsOf(last, premises, system.options.has('tree') ? budget : undefined);
  return { kind: 'found', items };
}
