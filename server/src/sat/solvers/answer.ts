import type { Model } from '../cnf';
import { IntList } from '../int-list';
import type { Numbering } from '../numbering';

/** A derived clause. With m input clauses, an index below m is an input, and m + k is lemma k. */
export interface ResolutionLemma {
  readonly literals: readonly number[];
  /**
   * Resolving these left to right, with one clashing literal at each link, gives exactly
   * `literals`. Only an empty input clause gives a chain of one.
   */
  readonly chain: readonly number[];
}

export type SolverAnswer =
  | { readonly kind: 'satisfiable'; readonly model: Model }
  /** The last lemma is the empty clause, and it needs all the others. */
  | { readonly kind: 'unsatisfiable'; readonly lemmas: readonly ResolutionLemma[] };

/** The model in which these literals hold, and all other variables are false. */
export function satisfiedBy(literals: Iterable<number>, numbering: Numbering): SolverAnswer {
  const decoded = Array.from(literals, (literal) => numbering.decode(literal));
  return { kind: 'satisfiable', model: new Set(decoded.filter((literal) => literal > 0)) };
}

/** Every clause that a solver derives, kept flat until it is known which of them matter. */
export class ResolutionLog {
  private readonly items = new IntList();
  /** For each lemma: where its literals start, and where its chain does. */
  private readonly bounds = new IntList();

  constructor(
    private readonly inputCount: number,
    private readonly numbering: Numbering,
  ) {}

  /** Returns the new lemma's index. */
  add(literals: Iterable<number>, chain: Iterable<number>): number {
    for (const part of [literals, chain]) {
      this.bounds.push(this.items.length);
      for (const item of part) this.items.push(item);
    }
    return this.inputCount + this.bounds.length / 2 - 1;
  }

  /** The empty clause that this chain derives, and the lemmas that it rests on, numbered afresh. */
  refutation(chain: Iterable<number>): SolverAnswer {
    const { inputCount, numbering } = this;
    const count = this.add([], chain) - inputCount + 1;
    const isNeeded = new Uint8Array(count).fill(1, count - 1);
    for (let k = count - 1; k >= 0; k--) {
      if (!isNeeded[k]) continue;
      for (const index of this.part(2 * k + 1))
        if (index >= inputCount) isNeeded[index - inputCount] = 1;
    }
    const lemmas: ResolutionLemma[] = [];
    const renumbered = new Int32Array(count);
    const renumber = (index: number) =>
      index < inputCount ? index : renumbered[index - inputCount];
    for (let k = 0; k < count; k++) {
      if (!isNeeded[k]) continue;
      renumbered[k] = inputCount + lemmas.length;
      lemmas.push({
        literals: Array.from(this.part(2 * k), (literal) => numbering.decode(literal)),
        chain: Array.from(this.part(2 * k + 1), renumber),
      });
    }
    return { kind: 'unsatisfiable', lemmas };
  }

  private part(index: number): Int32Array {
    const { bounds, items } = this;
    const end = index + 1 < bounds.length ? bounds.items[index + 1] : items.length;
    return items.view(bounds.items[index], end);
  }
}
