/** What the checkers of SAT solvers' proofs have in common. Clauses here hold DIMACS literals. */

export type Literals = readonly number[];

/** Why a clause may not be added. */
export type Cause =
  | { readonly kind: 'not-implied' }
  /** It is not implied, and its witness fails on the clause `obstacle`. RAT's witness is its pivot. */
  | { readonly kind: 'not-redundant'; readonly witness: Literals; readonly obstacle: Literals }
  | { readonly kind: 'inconsistent-witness'; readonly variable: number }
  | { readonly kind: 'bad-id' }
  | { readonly kind: 'unknown-hint'; readonly hint: number }
  | { readonly kind: 'hint-not-unit'; readonly hint: number; readonly open: Literals }
  | { readonly kind: 'hints-run-out' }
  | { readonly kind: 'no-rat-hints'; readonly candidate: number; readonly pivot: number }
  | { readonly kind: 'rat-hints-run-out'; readonly candidate: number };

export type SatVerdict =
  | { readonly kind: 'verified' | 'no-refutation' }
  | {
      readonly kind: 'refused';
      /** Counts additions and deletions, from 1. */
      readonly step: number;
      /** In LRAT, the clause's number. */
      readonly id?: number;
      readonly clause: Literals;
      readonly cause: Cause;
    };

export class StepCounts {
  steps = 0;
  lemmas = 0;
  checked = 0;
  /** Of those checked, how many needed RAT or PR. */
  redundant = 0;
  /** Steps that were read as a clause and a witness. */
  witnesses = 0;
  ignoredDeletions = 0;
  unmatchedDeletions = 0;
}

/** Takes a proof step by step. A step is the first `count` of `numbers`, which it may overwrite. */
export interface StepSink {
  /** No later step can change the verdict, and none may be given. */
  readonly isDone: boolean;
  /** Literals, and perhaps a witness. In LRAT: the clause's number, literals, 0 and hints. */
  add(numbers: Int32Array, count: number): void;
  /** Literals. In LRAT: the numbers of clauses. */
  delete(numbers: Int32Array, count: number): void;
}

export interface SatChecker extends StepSink {
  readonly tally: StepCounts;
  /** `onProgress` is told the share of the work that is done, from 0 to 1. */
  finish(onProgress?: (share: number) => void): SatVerdict;
}
