/** A proof system as data, and what each family of systems must check. */
import type { Budgets } from './budget';
import type { Meaning } from './encoder';
import type { CheckError } from './errors';
import type { Formula, Formulas } from './formula';
import type { ProofItem, Step } from './items';
import type { Line, Shape } from './line';
import type { VariableOrder } from './order';
import type { Theorem } from './proof';
import type { Citation, Restrictions } from './rules/lemma';
import type { Redundancy } from './rules/redundancy';
import type { Calculus, Instance } from './rules/schema';

export interface Rule {
  /** As it is usually written. */
  readonly name: string;
  /** How many premises it may take. Undefined if any number. */
  readonly premiseCounts?: readonly number[];
  readonly takesArguments?: boolean;
  /** Whether a step by it can fail because of items that it does not cite. */
  readonly isGlobal?: boolean;
}

export type Family =
  | 'schematic'
  | 'resolution'
  | 'clause-sets'
  | 'res-k'
  | 'blockwise'
  | 'sherali-adams'
  | 'obdd'
  | 'game';

export interface System {
  /** As it would follow `use`, options included. For people only: no check reads it. */
  readonly name: string;
  /** Its name without options or aliases: `LNDT` for `eLNDT`. A user chooses a calculus's name. */
  readonly base: string;
  readonly family: Family;
  readonly options: ReadonlySet<string>;
  readonly shape: Shape;
  readonly values: number;
  /** By name in lower case. */
  readonly rules: ReadonlyMap<string, Rule>;
  readonly itemKinds: ReadonlySet<ProofItem['kind']>;
  /** Whether the claim must be `0`. */
  readonly onlyRefutes?: boolean;
  /** Whether it has a `GlobalRule` other than the one that keeps the live clauses. */
  readonly hasGlobalRules: boolean;
  /** The k of `Res(k)`. */
  readonly termWidth?: number;
  /** Of a schematic system. */
  readonly calculus?: Calculus;
}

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

/** What a search found out about a step. The core verifies it, so it can only cause a refusal. */
export interface Evidence {
  readonly instance?: Instance;
  readonly citation?: Citation;
  readonly redundancy?: Redundancy;
  /** The order in which to build the step's OBDDs. It bears on their size, not on the result. */
  readonly order?: VariableOrder;
}

/** What the check of a step leaves for the check of the whole proof. */
export interface Findings {
  readonly restrictions?: Restrictions;
  /** Theorems that the step uses with nothing replaced, so that their proofs count as part of this one. */
  readonly included?: readonly Theorem[] | undefined;
  readonly redundancy?: Redundancy;
}

export type LineRole = 'claim' | 'given' | 'step' | 'assume';

/** The rules of one family. A method that returns nothing accepts. Any may throw a `LimitError`. */
export interface RuleChecker {
  /** Whether a line of the right shape is in the grammar. */
  admit(line: Line, role: LineRole): CheckError | undefined;
  /** Whether an extension variable may stand for this formula. */
  admitBody?(body: Formula): CheckError | undefined;
  /** Whether a line follows by its rule from what its premises state. The step has its rule's form. */
  check?(step: Step, evidence: Evidence): CheckError | Findings | undefined;
  /** Whether the last step's line is the claim. Without this method, global rules alone decide. */
  isClaim?(line: Line, claim: Line): boolean;
  /** New ones, for one proof of this claim. */
  globalRules(claim: Line): (GlobalRule | false)[];
}

/** A condition on a proof as a whole. */
export interface GlobalRule {
  /** Takes every item in order. `accepted` is undefined unless the item is an accepted step. */
  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined;
  finish?(): CheckError[];
  /** Under `tree`: the positions of the givens that the proof, written out, cites more than once. */
  readonly reusedGivens?: readonly number[];
}
