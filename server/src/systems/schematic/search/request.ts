/** What each schematic search is asked, and what it may answer. */
import type { Budget } from '../../../core/budget';
import { citedBy, type Fact, type Premise, type ProofItem, type Step } from '../../../core/items';
import type { Line } from '../../../core/line';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import type { ProofContext } from '../../../core/system';
import { stepsOf } from '../../search/builder';
import type { Signed } from '../sequents/inference';

export interface Request {
  readonly line: Line;
  /** Each once. */
  readonly premises: readonly Fact[];
  readonly context: ProofContext;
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

export const isCitableOnce = (premise: Premise, { options }: SchematicSystem): boolean =>
  options.has('tree') && premise.kind !== 'given';

/** Whether the items break the option `tree`. Only a premise or an assumption cannot be copied. */
export function citesStepTwice(items: readonly ProofItem[], system: SchematicSystem): boolean {
  const cited = items.flatMap(citedBy).filter((premise) => isCitableOnce(premise, system));
  return new Set(cited).size < cited.length;
}
