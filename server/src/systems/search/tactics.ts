/** What a family of systems offers beyond checking. None of it is trusted: the core checks the results. */
import type { Work } from '../../core/budget';
import type { Assignment } from '../../core/encoder';
import type { Formula } from '../../core/formula';
import type { Premise, ProofItem, Step } from '../../core/items';
import type { Line } from '../../core/line';
import type { ProofContext } from '../../core/system';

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
