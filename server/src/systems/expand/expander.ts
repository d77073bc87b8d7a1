import type { ProofItem } from '../../core/items';
import type { ProofContext } from '../../core/system';
import type { Line } from '../../core/line';

/** A theorem that the core has accepted, perhaps with gaps. Each `auto` is replaced by the steps that it found. */
export interface Proven {
  readonly name: string;
  readonly claim: Line;
  readonly items: readonly ProofItem[];
  readonly context: ProofContext;
}

/** What `expand` and `stats` need from a family of systems whose theorems cannot be cited. */
export interface Expander {
  /** The same proof in primitive steps. It keeps the `given` items themselves. */
  expand(proof: Proven): ProofItem[];
  /** The family's own figures, such as the degree, by their names in the JSON. */
  measure?(proof: Proven): Record<string, number | boolean | string>;
}
