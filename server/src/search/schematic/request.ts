/** What each schematic search is asked, and what it may answer. */
import { citedBy, type Fact, type Move, type Premise, type Step } from '../../kernel/moves';
import type { Setting } from '../../kernel/system';
import type { Budget } from '../../logic/budget';
import type { Line } from '../../logic/line';
import type { SchematicSystem } from '../../systems/schematic/system';
import { stepsOf } from '../builder';
import type { Signed } from '../sequents/inference';

export interface Request {
  readonly line: Line;
  /** Each once. */
  readonly premises: readonly Fact[];
  readonly setting: Setting;
  readonly system: SchematicSystem;
}

export type Attempt =
  | { readonly kind: 'found'; readonly moves: readonly Move[] }
  | {
      readonly kind: 'stuck';
      /** A branch that could not be closed, which may describe a countermodel. */
      readonly open?: readonly Signed[];
      /** Whether the system has no derivation at all. */
      readonly isCertain: boolean;
    };

/** Lists the steps up to `last`, as a tree if the system asks for one. */
export function asMoves(last: Step, { premises, system }: Request, budget: Budget): Attempt {
  return {
    kind: 'found',
    moves: stepsOf(last, premises, system.options.has('tree') ? budget : undefined),
  };
}

export const isCitableOnce = (premise: Premise, { options }: SchematicSystem): boolean =>
  options.has('tree') && premise.kind !== 'given';

/** Whether the moves break the option `tree`. Only a premise or an assumption cannot be copied. */
export function citesStepTwice(moves: readonly Move[], system: SchematicSystem): boolean {
  const cited = moves.flatMap(citedBy).filter((premise) => isCitableOnce(premise, system));
  return new Set(cited).size < cited.length;
}
