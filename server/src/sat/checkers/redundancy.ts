/** RUP, RAT and PR. RAT is PR whose witness is the pivot alone. */
import { withRoom } from '../int-list';
import type { Cause, Tally } from './checker';
import { Field, NO_CLAUSE, type ClauseStore } from '../propagation/clause-store';
import type { Occurrences } from './occurrences';
import type { Propagator } from '../propagation/propagator';

/** A clause that may be added is implied, and has no witness, or has a witness that holds. */
export type Judgement = Cause | { readonly kind: 'redundant'; readonly witness: readonly number[] };

const IMPLIED: Judgement = { kind: 'redundant', witness: [] };

export class Redundancy {
  private rest = new Int32Array(16);

  constructor(
    private readonly store: ClauseStore,
    private readonly propagator: Propagator,
    private readonly occurrences: Occurrences,
    private readonly tally: Tally,
    /** Told of each clause that ends an argument, while the assignment behind it stands. */
    private readonly rely: (clause: number) => void,
    /** Whether a witness must also answer for clauses that come to count during its own check. */
    private readonly isExhaustive = false,
  ) {}

  /** The lemma must not be attached. */
  judge(lemma: number): Judgement {
    const { store, propagator } = this;
    const { length } = propagator;
    const isImplied = this.refutesNegation(store.items, lemma, store.endOf(lemma));
    const judgement = isImplied ? IMPLIED : this.findWitness(lemma);
    propagator.undo(length);
    this.tally.checked++;
    if (!isImplied && judgement.kind === 'redundant') this.tally.redundant++;
    return judgement;
  }

  /** Assumes that the literals are false, and leaves that for the caller to undo. */
  private refutesNegation(literals: Int32Array, start: number, end: number): boolean {
    const { propagator } = this;
    const { values, reasons } = propagator;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      if (values[literal] === 0) propagator.assign(literal ^ 1, NO_CLAUSE);
      else if (values[literal] > 0) {
        if (reasons[literal >> 1] !== NO_CLAUSE) this.rely(reasons[literal >> 1]);
        return true;
      }
    }
    const conflict = propagator.propagate();
    if (conflict !== NO_CLAUSE) this.rely(conflict);
    return conflict !== NO_CLAUSE;
  }

  /** With no witness given, tries the first literal and then, as drat-trim does, the others. */
  private findWitness(lemma: number): Judgement {
    const { store } = this;
    if (store.endOf(lemma) === lemma) return { kind: 'not-implied' };
    const given = store.witnessOf(lemma);
    if (given.length > 0) return this.tryWitness(new Set(given));
    const pivot = store.items[lemma + Field.pivot];
    const first = this.tryWitness(new Set([pivot]));
    if (first.kind === 'redundant') return first;
    for (const literal of store.literalsOf(lemma)) {
      const other = literal === pivot ? first : this.tryWitness(new Set([literal]));
      if (other.kind === 'redundant') return other;
    }
    return first;
  }

  /** The witness holds a literal of the lemma, whose negation is assumed and propagated. */
  private tryWitness(witness: ReadonlySet<number>): Judgement {
    const { store } = this;
    const literals = [...witness];
    const clash = literals.find((literal) => witness.has(literal ^ 1));
    if (clash !== undefined)
      return { kind: 'inconsistent-witness', variable: store.numbering.decode(clash & ~1) };
    const answered = new Set<number>();
    for (let before = -1; answered.size > before;) {
      before = this.isExhaustive ? answered.size : Infinity;
      for (const clause of literals.flatMap((literal) => this.occurrences.of(literal ^ 1))) {
        if (answered.has(clause)) continue;
        answered.add(clause);
        if (this.survives(clause, witness)) continue;
        const obstacle = store.spell(clause);
        return { kind: 'not-redundant', witness: store.decode(witness), obstacle };
      }
    }
    return { kind: 'redundant', witness: store.decode(witness) };
  }

  /** Whether the witness satisfies the clause, or what it leaves of the clause is implied. */
  private survives(clause: number, witness: ReadonlySet<number>): boolean {
    const { propagator, store } = this;
    const { items } = store;
    const end = store.endOf(clause);
    const rest = (this.rest = withRoom(this.rest, end - clause));
    let size = 0;
    for (let at = clause; at < end; at++) {
      if (witness.has(items[at])) return true;
      if (!witness.has(items[at] ^ 1)) rest[size++] = items[at];
    }
    const { length } = propagator;
    const isImplied = this.refutesNegation(rest, 0, size);
    propagator.undo(length);
    return isImplied;
  }
}
