/** A proof is a list of moves. They are plain data: anything may build them, and the kernel checks them. */
import type { Formula } from './formula';
import type { Line } from './line';
import type { Theorem } from './proof';

export interface Given {
  readonly kind: 'given';
  readonly line: Line;
}

export interface Step {
  readonly kind: 'step';
  readonly line: Line;
  /** A rule's name in lower case, `sorry`, or the name of `lemma`. */
  readonly rule: string;
  /** The theorem that the step cites, in place of a rule. */
  readonly lemma?: Theorem;
  readonly starred: boolean;
  readonly premises: readonly Premise[];
  /** What follows `on`. */
  readonly args: readonly Formula[];
}

export interface Assumption {
  readonly kind: 'assume';
  readonly line: Line;
}

/** Closes the innermost box. Later steps cite this move for the box. */
export interface Box {
  readonly kind: 'box';
  readonly assumption: Assumption;
  readonly last: Fact;
}

export interface Extension {
  readonly kind: 'ext';
  readonly variable: Formula;
}

export interface Deletion {
  readonly kind: 'delete';
  readonly facts: readonly Fact[];
}

/** A strategy, in the order in which it is written. `end` closes the innermost `ask`. */
export type StrategyItem =
  | { readonly kind: 'ask'; readonly query: Formula }
  | { readonly kind: 'answer'; readonly value: 0 | 1 }
  | { readonly kind: 'win' }
  | { readonly kind: 'end' };

/** A term of a Sherali–Adams refutation. */
export interface Term {
  readonly kind: 'add';
  readonly weight: bigint;
  readonly conjunction: Formula;
  readonly clause: Fact | undefined;
}

export type Fact = Given | Step | Assumption;
export type Premise = Fact | Box;
export type ProofItem = Premise | Extension | Deletion | StrategyItem | Term;

export const SORRY = 'sorry';
const NO_ARGS: readonly Formula[] = [];

export function step(
  line: Line,
  rule: string,
  premises: readonly Premise[] = [],
  args = NO_ARGS,
): Step {
  return { kind: 'step', line, rule, lemma: undefined, starred: false, premises, args };
}

/** What a premise states. A box from `A` to `C` states `A |- C`. */
export function lineOfPremise(premise: Premise): Line {
  if (premise.kind !== 'box') return premise.line;
  const cedent = ({ line }: Fact) => (line.shape === 'formula' ? [line.formula] : []);
  return { shape: 'sequent', left: cedent(premise.assumption), right: cedent(premise.last) };
}

/** The moves that a move cites. */
export function citedBy(item: ProofItem): readonly Premise[] {
  if (item.kind === 'step') return item.premises;
  if (item.kind === 'delete') return item.facts;
  return item.kind === 'add' && item.clause ? [item.clause] : [];
}
