import type { ProofItem } from '../core/items';
import type { Theorem } from '../core/proof';
import type { ProofContext } from '../core/system';
import type { TemplateUse } from '../notation/template-use';

export interface ProofSource {
  readonly name: string;
  /** Of an instance of a template. */
  readonly use?: TemplateUse;
  readonly environment: ProofContext | undefined;
  items(): readonly ProofItem[];
}

/** A theorem does not keep its proof. Whatever must write a lemma out again finds the proof here. */
export const proofs = new WeakMap<Theorem, ProofSource>();
