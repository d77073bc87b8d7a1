/** What the kernel asks of a proof system. */
import type { Budgets } from './budget';
import type { Connective, Formula, Formulas } from './formula';
import type { Line, Shape } from './line';
import type { ProofItem, Step } from './items';
import type { CheckError } from './errors';
import type { Calculus } from './rules/schema';
import type { VariableOrder } from './order';
import type { Meaning } from './encoder';

export interface ProofContext {
  readonly system: System;
  readonly formulas: Formulas;
  readonly order: VariableOrder;
  readonly budgets: Budgets;
}

export const meaningOf = ({ system, order }: ProofContext): Meaning => ({
  values: system.values,
  order,
});

/** Checks the moves of one proof. A method that returns nothing accepts. Any may throw a `LimitError`. */
export interface RuleChecker {
  /** Whether a line of the right shape is in the grammar. */
  admit(line: Line, role: 'claim' | 'given' | 'step' | 'assume'): CheckError | undefined;
  admitDefinition?(variable: Formula): CheckError | undefined;
  /** Whether an admitted line follows by its rule from what its premises state. Not asked about `sorry`. */
  judge(step: Step): CheckError | undefined;
  /** Hears of every move in order, refused or not, after `judge`. It may refuse the move too. */
  record?(item: ProofItem): CheckError | undefined;
  /** Whether the last step's line is the claim. Without this method, `finish` alone decides. */
  isClaim?(line: Line, claim: Line): boolean;
  /** What is wrong with the proof as a whole. */
  finish?(claim: Line): CheckError[];
  /** Variables that the proof decides on or negates, and extension variables that it mentions. */
  readonly literalUses?: ReadonlySet<Formula>;
}

export interface Rule {
  /** As it is usually written. */
  readonly name: string;
  /** One sentence for a rule that is coded. Schematic rules have figures. */
  readonly summary?: string;
  /** Whether `judge` looks at more than the step and the lines of its premises. */
  readonly readsHistory?: boolean;
}

export interface System {
  /** As it would follow `use`, options included. */
  readonly name: string;
  /** The catalogue's name for it without options or aliases: `LNDT` for `eLNDT`. */
  readonly base: string;
  /** Systems of one family share their search, explanations and expansion. */
  readonly family: string;
  readonly options: ReadonlySet<string>;
  readonly shape: Shape;
  readonly values: number;
  /** By name in lower case. */
  readonly rules: ReadonlyMap<string, Rule>;
  readonly itemKinds: ReadonlySet<ProofItem['kind']>;
  /** Whether `record` and `finish` refuse nothing, so that a step can be checked again alone. */
  readonly isStepwise: boolean;
  /** Whether `domain` statements are allowed. */
  readonly hasDomains?: boolean;
  /** Of a schematic system. */
  readonly calculus?: Calculus;
  readonly connectives?: ReadonlyMap<string, Connective>;
  /** Writes out the grammar's shorthands. */
  spellOut?(formula: Formula, formulas: Formulas): Formula;
  /** Whether theorems proved in `other` serve as rules here. Without this method, none do. */
  cites?(other: System): boolean;
  /** `claim` is left out when the referee will only be asked about single lines and steps. */
  open(context: ProofContext, claim?: Line): RuleChecker;
}
