/** A simulation theorem, as a program. It is untrusted: its output is written out and checked. */
import type { Budget } from '../core/budget';
import type { Formula } from '../core/formula';
import type { ProofContext, System } from '../core/system';
import type { Proven } from '../systems/expand/expander';
import type { FreshNames } from '../systems/expand/fresh-names';

/** The target cannot state what the source does. The message is fit to show to the user. */
export class TranslationError extends Error {}

export interface TranslationTask {
  /** The source system, with the variable order as it stands at the end of the file. */
  readonly source: ProofContext;
  /** The extension variables defined outside all theorems, oldest first. */
  readonly definitions: readonly Formula[];
  readonly target: System;
  /** Proved, and in primitive steps. */
  readonly proofs: readonly Proven[];
  readonly names: FreshNames;
  /** Pays for each step that is made. */
  readonly budget: Budget;
}

/** Its items may use `*`, `struct`, `ext-l`, `ext-r` and chains, but no cited theorem. */
export type TranslatedTheorem = Pick<Proven, 'claim' | 'items'>;

/** A whole file in the target system. Its formulas are in the source's table. */
export interface Translated {
  readonly order?: readonly string[];
  /** The extension variables defined outside all theorems, each after those that it depends on. */
  readonly definitions?: readonly Formula[];
  readonly theorems: readonly TranslatedTheorem[];
}

export interface Translation {
  /** The construction, as in `Reckhow 5.3.3`. */
  readonly credit: string;
  /** The systems, as they follow `use`, that it can reach from this one. Usually none. */
  targets(system: System): readonly string[];
  /** It throws a `TranslationError` or a `LimitError`. */
  translate(task: TranslationTask): Translated;
}
