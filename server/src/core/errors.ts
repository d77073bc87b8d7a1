import type { Formula } from './formula';
import type { ProofItem, Premise } from './items';

/**
 * Every reason for refusing, with what its explanation needs. Each family of systems adds its
 * own by declaration merging, and the compiler then demands their wording in `document/explain`.
 */
export interface ErrorDetails {
  /** The system has no move of this kind, or no line of this shape. */
  'wrong-move': { kind: ProofItem['kind'] };
  'wrong-shape': unknown;
  'late-given': unknown;
  'unknown-rule': unknown;
  /** The premise is deleted, in a closed box, or not an earlier move at all. */
  unavailable: { why: 'deleted' | 'closed' | 'absent' };
  'cited-twice': unknown;
  'foreign-theorem': unknown;
  'not-fresh': { why: 'defined' | 'circular' | 'occurred' };
  'malformed-box': unknown;
  'open-box': unknown;
  'no-steps': unknown;
  'wrong-ending': { last: Premise };
}

export interface Blame {
  /** The subformula at fault. */
  readonly formula?: Formula;
  /** The cited premise at fault. */
  readonly premise?: Premise;
  /** Another move that stands in the way. */
  readonly obstacle?: ProofItem;
  /** The move that carries the error, when that is not the current one. */
  readonly at?: ProofItem;
}

export type CheckError<Code extends keyof ErrorDetails = keyof ErrorDetails> = {
  [C in Code]: { readonly code: C } & ErrorDetails[C] & Blame;
}[Code];
