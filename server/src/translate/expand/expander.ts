import type { Move } from '../../kernel/moves';
import type { Setting } from '../../kernel/system';
import type { Line } from '../../logic/line';

/** A theorem that the kernel has accepted, perhaps with gaps. Its `auto` steps are already moves. */
export interface Proven {
  readonly name: string;
  readonly claim: Line;
  readonly moves: readonly Move[];
  /** Its scope holds the theorem's own extension axioms too. */
  readonly setting: Setting;
}

/** What `expand` and `stats` need from a family of systems whose theorems cannot be cited. */
export interface Expander {
  /** The same proof in primitive steps. It keeps the `given` moves themselves. */
  expand(proof: Proven): Move[];
  /** The family's own figures, such as the degree, by their names in the JSON. */
  measure?(proof: Proven): Record<string, number | boolean | string>;
}
