import type { TextEdit } from '../text-edit';

/** A change that the editor offers. */
export interface Action {
  readonly title: string;
  /** A `quickfix` answers a diagnostic. */
  readonly kind: 'quickfix' | 'refactor.rewrite';
  readonly edits: readonly TextEdit[];
  /** Variables in the new text that stand in for formulas of the author's choice. */
  readonly unknowns?: readonly string[];
}

export const quickFix = (title: string, ...edits: TextEdit[]): Action => ({
  title,
  kind: 'quickfix',
  edits,
});
