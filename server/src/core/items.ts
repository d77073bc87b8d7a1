/** A proof is a list of items. They are plain data: anything may build them, and the core checks them. */
import type { Formula } from './formula';
import { formulasOf, type Line } from './line';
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

/** Closes the innermost box. Later steps cite this item for the box. */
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
export const NONE: readonly never[] = [];

export function step(
  line: Line,
  rule: string,
  premises: readonly Premise[] = NONE,
  args: readonly Formula[] = NONE,
): Step {
  return { kind: 'step', line, rule, lemma: undefined, starred: false, premises, args };
}

/** Whether an accepted step keeps its theorem from being proved. */
export const isGap = ({ lemma, rule }: Pick<Step, 'lemma' | 'rule'>): boolean =>
  lemma ? lemma.status !== 'proved' : rule === SORRY;

/** What a premise states. A box from `A` to `C` states `A |- C`. */
export function lineOfPremise(premise: Premise): Line {
  if (premise.kind !== 'box') return premise.line;
  const [left, right] = [premise.assumption.line, premise.last.line].map(formulasOf);
  return { shape: 'sequent', left, right };
}

export function citedBy(item: ProofItem): readonly Premise[] {
  if (item.kind === 'step') return item.premises;
  if (item.kind === 'delete') return item.facts;
  return item.kind === 'add' && item.clause ? [item.clause] : NONE;
}

/** The formulas that an item states. */
export function formulasIn(item: ProofItem | undefined): readonly Formula[] {
  if (!item) return NONE;
  if ('line' in item) return formulasOf(item.line);
  if (item.kind === 'ext') return [item.variable.body!];
  if (item.kind === 'add') return [item.conjunction];
  return item.kind === 'ask' ? [item.query] : NONE;
}
