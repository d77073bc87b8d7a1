import type { System } from '../core/system';
import type { Formula } from '../core/formula';
import type { SystemFactory } from '../systems/factory';
import type { CheckedTheorem } from './checked-theorem';
import type { Environment } from './environment';
import type { Place, Problem } from './problem';

/** Something that a file names, with where it does so. */
export interface Named<Value> extends Place {
  readonly file: string;
  readonly value: Value;
}

/** What a file has defined or imported, and hands on to those that import it. */
export interface Names {
  /** By name in lower case. */
  readonly systems: Map<string, Named<SystemFactory>>;
  readonly abbreviations: Map<string, Named<Formula>>;
  /** Oldest first. */
  readonly extensions: Map<string, Named<Formula>>;
  readonly theorems: Map<string, Named<CheckedTheorem>>;
}

export interface CheckedFile {
  readonly name: string;
  readonly system: System | undefined;
  /** As it stands at the end of the file. Undefined if the file has no system. */
  readonly environment: Environment | undefined;
  /** Its own, in order. */
  readonly theorems: readonly CheckedTheorem[];
  readonly names: Names;
  /** Each run of a statement outside all theorems and systems, apart from blank ones and control. */
  readonly declarations: readonly Place[];
  /** Its `param` statements, with the values used. */
  readonly parameters: ReadonlyMap<string, number>;
  /** Every other file that it reads, or tried to, directly or through imports. */
  readonly dependencies: ReadonlySet<string>;
  /** Those outside its theorems. */
  readonly problems: readonly Problem[];
}

export function* problemsOf(file: CheckedFile): Iterable<Problem> {
  yield* file.problems;
  for (const checked of file.theorems) {
    if (checked.troubled.size + checked.otherProblems.length + checked.endingProblems.length > 0)
      yield* checked.problems();
  }
}
