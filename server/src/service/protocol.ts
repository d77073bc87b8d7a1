/** The requests that the extension makes beyond the standard protocol. The client imports these types. */
import type { Position, TextRange } from '../../../grammar/source';

/** In a game, `proof` shows the strategy. */
export type View = 'diagram' | 'program' | 'proof';

/** What the user has chosen in the panel. The server keeps none of it. */
export interface Choices {
  readonly view?: View;
  /** Variables, in place of the file's order for them. */
  readonly order?: readonly string[];
  /** By name. If left out, a wrong step's countermodel. */
  readonly assignment?: readonly (readonly [string, number])[];
  /** The Adversary's answers so far. They count only in the theorem of this name. */
  readonly game?: { readonly theorem: string; readonly answers: readonly number[] };
}

export interface DocumentRequest {
  readonly textDocument: { readonly uri: string };
}

export interface PositionRequest extends DocumentRequest {
  readonly position: Position;
}

/** Of `ramus/panel`, which answers with a `PanelState`. */
export interface PanelRequest extends PositionRequest, Choices {
  /** Whether to look for a better order. */
  readonly sifts?: boolean;
}

/** Of a request that may be about part of a document only. */
export interface RangeRequest {
  readonly range?: TextRange;
}

/** Of `ramus/orderEdit`, which answers with a text edit. */
export interface OrderRequest extends PositionRequest {
  readonly order: readonly string[];
}

/** Of `ramus/export`. */
export interface ExportRequest extends DocumentRequest {
  readonly format: 'latex' | 'dot';
}

export interface ExportResult {
  readonly text?: string;
  readonly refusal?: string;
}

/** Of `ramus/translate`. */
export interface TranslateRequest extends DocumentRequest {
  readonly to: string;
}

export type TranslateResult =
  | { readonly text: string; /** Both sizes, in a sentence. */ readonly sizes: string }
  | { readonly refusal: string };

export interface Controls {
  /** In order. `values` spells each value that the variable can take. */
  readonly variables: readonly { readonly name: string; readonly values: readonly string[] }[];
  readonly assignment: NonNullable<Choices['assignment']>;
  /** Whether the order is not the file's. */
  readonly isReordered: boolean;
  readonly canSift: boolean;
}

export interface GameState {
  readonly theorem: string;
  readonly rounds: readonly { readonly query: string; readonly answer: number }[];
  /** What the Prover asks next, until the game is over. */
  readonly query?: string;
  readonly outcome?: string;
}

export interface PanelGoal {
  readonly kind: 'open' | 'wrong';
  readonly theorem: string;
  readonly text: string;
  readonly line: number;
}

/** What one view shows. Every text is plain, with backticks around code. */
export interface ViewState {
  readonly title: string;
  readonly notes: readonly string[];
  /** Why the statement at the cursor is wrong. */
  readonly error?: string;
  readonly svg?: string;
  readonly controls?: Controls;
  readonly game?: GameState;
}

export interface PanelState extends ViewState {
  readonly view: View;
  readonly isGame: boolean;
  /** Those of the theorem at the cursor come first. */
  readonly goals: readonly PanelGoal[];
  readonly moreGoals: number;
}
