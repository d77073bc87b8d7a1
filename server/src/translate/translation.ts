/** A simulation theorem, as a program. It is untrusted: its output is written out and checked. */
import type { ProofItem } from '../core/items';
import type { Definition } from '../core/scope';
import type { ProofContext, System } from '../core/system';
import type { Budget } from '../core/budget';
import type { Line } from '../core/line';
import type { Proven } from '../systems/expand/expander';
import type { FreshNames } from '../systems/expand/fresh-names';

/** The target cannot state what the source does. The message is fit to show to the user. */
export class TranslationError extends Error {}

export interface Task {
  /** The source system, with the file's scope as it stands at the end. */
  readonly source: ProofContext;
  readonly target: System;
  /** Proved, and in primitive steps. The scope of each holds the extension axioms written in it too. */
  readonly proofs: readonly Proven[];
  readonly names: FreshNames;
  /** Pays for each step that is made. */
  readonly budget: Budget;
}

export interface TranslatedTheorem {
  readonly name: string;
  readonly claim: Line;
  /** They may use `*`, `struct`, `ext-l`, `ext-r` and chains, but no cited theorem. */
  readonly items: readonly ProofItem[];
}

/** A whole file in the target system. Its formulas are in the source's table. */
export interface Translated {
  readonly order?: readonly string[];
  readonly domains?: ReadonlyMap<string, number>;
  /** The extension axioms outside all theorems, each after those that it depends on. */
  readonly definitions?: readonly Definition[];
  readonly theorems: readonly TranslatedTheorem[];
}

export interface Translation {
  /** The construction, as in `Reckhow 5.3.3`. */
  readonly credit: string;
  /** The systems, as they follow `use`, that it can reach from this one. Usually none. */
  targets(system: System): readonly string[];
  /** It throws a `TranslationError` or a `LimitError`. */
  translate(task: Task): Translated;
}
