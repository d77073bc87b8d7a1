import type { Formula } from '../core/formula';
import type { VariableOrder } from '../core/order';
import type { BodyOf } from '../core/traverse';

/** All that a formula's value depends on, apart from an assignment. */
export interface Meaning {
  /** The number of truth values, under Łukasiewicz's semantics. */
  readonly values: number;
  readonly order: VariableOrder;
  readonly bodyOf: BodyOf;
  /** The size of a variable's domain, for the atoms `x != i`. */
  readonly domainOf: (variable: Formula) => number | undefined;
}

/** A value from 0 up for each variable. With k truth values, i stands for i/(k−1). */
export type Assignment = ReadonlyMap<Formula, number>;
