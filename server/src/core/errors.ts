import type { Formula } from './formula';
import type { Premise, ProofItem } from './items';
import { formulasOf, type Line } from './line';

/**
 * Every reason for refusing an item, with what its explanation needs. Each kind of rule adds its
 * own by declaration merging, and the compiler then demands their wording in `systems/`.
 */
export interface ErrorDetails {
  /** The system has no item of this kind, or no line of this shape. */
  'wrong-move': { kind: ProofItem['kind'] };
  'wrong-shape': unknown;
  /** The outermost connective of `formula` is not in the system. */
  grammar: { formula: Formula };
  /** `formula` decides on or negates an extension variable. */
  'extension-literal': { formula: Formula };
  /** The system could not have defined the extension variable `formula`. */
  'foreign-extension': { formula: Formula };
  'foreign-theorem': unknown;
  'unknown-rule': unknown;
  'premise-count': { expected: readonly number[] };
  'unexpected-arguments': unknown;
  'no-star': unknown;
  'late-given': unknown;
  /** The premise is deleted, in a closed box, or not an earlier item at all. */
  unavailable: { why: 'deleted' | 'closed' | 'absent' };
  'cited-twice': unknown;
  'malformed-box': unknown;
  'open-box': unknown;
  'no-steps': unknown;
  'not-a-refutation': unknown;
  'wrong-ending': { last: Premise };
}

export interface Culprits {
  /** The subformula at fault. */
  readonly formula?: Formula;
  /** The cited premise at fault. */
  readonly premise?: Premise;
  /** Another item that stands in the way. */
  readonly obstacle?: ProofItem;
  /** The item that carries the error, when that is not the current one. */
  readonly at?: ProofItem;
}

export type CheckError<Code extends keyof ErrorDetails = keyof ErrorDetails> = {
  [C in Code]: { readonly code: C } & ErrorDetails[C] & Culprits;
}[Code];

/** The first error that `check` finds among the members. */
export function firstError<T>(
  members: readonly T[],
  check: (member: T) => CheckError | undefined,
): CheckError | undefined {
  for (const member of members) {
    const error = check(member);
    if (error) return error;
  }
  return undefined;
}

/** The first error that `check` finds among the formulas of a line. */
export function firstErrorIn(
  line: Line,
  check: (formula: Formula) => CheckError | undefined,
): CheckError | undefined {
  if (line.shape === 'formula') return check(line.formula);
  if (line.shape !== 'sequent') return firstError(formulasOf(line), check);
  return firstError(line.left, check) ?? firstError(line.right, check);
}
