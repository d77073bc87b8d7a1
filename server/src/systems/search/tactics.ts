/** What a family of systems offers beyond checking. None of it is trusted: the core checks the results. */
import type { Work } from '../../core/budget';
import type { Assignment } from '../../core/encoder';
import { decideEntailment, type EntailmentResult } from '../../core/entailment';
import type { Formula } from '../../core/formula';
import { citedBy, lineOfPremise, type Premise, type ProofItem, type Step } from '../../core/items';
import type { Line } from '../../core/line';
import { meaningOf, type ProofContext, type System } from '../../core/system';

/** A step whose line is `_`. */
export type OpenStep = Omit<Step, 'line'>;

/** The extension variables in force that have this definition. */
export type VariablesDefinedAs = (body: Formula) => readonly Formula[];

export interface Goal {
  readonly line: Line;
  /** Never boxes. */
  readonly premises: readonly Premise[];
  readonly context: ProofContext;
}

export type Search =
  /** The last item is a step that states the goal. The items cite only each other and the premises. */
  | { readonly kind: 'found'; readonly items: readonly ProofItem[] }
  | { readonly kind: 'countermodel'; readonly assignment: Assignment }
  /** The line follows, but the system cannot derive it. */
  | { readonly kind: 'underivable' }
  /** A sentence for the user on why there is no search here. */
  | { readonly kind: 'unsupported'; readonly reason: string }
  | { readonly kind: 'exhausted' };

export interface Tactics {
  /** The different lines that the step could state. `_` needs exactly one; two are enough to say that there are more. */
  infer?(step: OpenStep, context: ProofContext, variablesDefinedAs: VariablesDefinedAs): Line[];
  /** Deterministic, and within `context.budgets`. A `LimitError` counts as `exhausted`. */
  prove?(goal: Goal): Work<Search>;
}

/** Whether the goal follows from its premises, going by their OBDDs. */
export function decideGoal({ line, premises, context }: Goal): EntailmentResult {
  const { obddNodes } = context.budgets;
  return decideEntailment(premises.map(lineOfPremise), line, meaningOf(context), obddNodes);
}

export const isCitableOnce = (premise: Premise, { options }: System): boolean =>
  options.has('tree') && premise.kind !== 'given';

/** Whether the items cite something twice that is not a given. */
export function repeatsCitation(items: readonly ProofItem[]): boolean {
  const cited = items.flatMap(citedBy).filter(({ kind }) => kind !== 'given');
  return new Set(cited).size < cited.length;
}

export const citesStepTwice = (items: readonly ProofItem[], { options }: System): boolean =>
  options.has('tree') && repeatsCitation(items);

export const followsBut = (why: string): Search => ({
  kind: 'unsupported',
  reason: `This line does follow, but ${why}`,
});
