/** What forward and backward checking of DRUP, DRAT and DPR share. */
import type { Cnf } from '../cnf';
import { ClauseStore, Field, NO_CLAUSE } from '../propagation/clause-store';
import { SatPropagator } from '../propagation/propagator';
import { StepCounts, type Cause, type SatChecker, type SatVerdict } from './checker';
import { WitnessChecker } from './redundancy';

export interface DratOptions {
  /** Whether a step's first literal, when it comes again, starts a witness. */
  readonly readsWitnesses: boolean;
  /** About how many integers the proof's clauses will take. */
  readonly expectedLength?: number;
  /** Whether a backward check records the trimmed proof. */
  readonly trims?: boolean;
}

const NO_WITNESS: readonly number[] = [];

export abstract class DratChecker implements SatChecker {
  readonly tally = new StepCounts();
  isDone = false;
  protected readonly store: ClauseStore;
  protected readonly propagator: SatPropagator;
  protected readonly redundancy: WitnessChecker;
  /** A clause that unit propagation has made false, with nothing assumed. */
  protected conflict = NO_CLAUSE;
  protected refused: SatVerdict | undefined;
  /** The witness of the lemma that passed last. It is empty if unit propagation implies that lemma. */
  protected witness = NO_WITNESS;

  constructor(
    cnf: Cnf,
    protected readonly options: DratOptions,
  ) {
    this.store = ClauseStore.sizedFor(cnf, options.expectedLength);
    this.propagator = new SatPropagator(this.store);
    this.redundancy = new WitnessChecker(this.store, (clause) => this.isRelevant(clause));
  }

  abstract add(numbers: Int32Array, count: number): void;
  abstract delete(numbers: Int32Array, count: number): void;
  abstract finish(): SatVerdict;
  /** Whether a witness is tested against this clause. */
  protected abstract isRelevant(clause: number): boolean;
  /** Is called with each conflict that a check relies on, while the assignment behind it stands. */
  protected relyOn?(clause: number): void;

  protected draftLemma(numbers: Int32Array, count: number): number {
    const { store, tally } = this;
    tally.steps++;
    tally.lemmas++;
    let size = this.options.readsWitnesses ? Math.min(1, count) : count;
    while (size < count && numbers[size] !== numbers[0]) size++;
    const lemma = store.draft(numbers, 0, size);
    if (size < count) {
      store.addWitness(lemma, numbers, size, count);
      tally.witnesses++;
    }
    return lemma;
  }

  /** The clause that a deletion names, if there is one. */
  protected findDeleted(numbers: Int32Array, count: number): number {
    const clause = this.store.equalTo(this.store.draft(numbers, 0, count));
    this.tally.steps++;
    if (clause === NO_CLAUSE) this.tally.unmatchedDeletions++;
    return clause;
  }

  protected insert(draft: number): number {
    const clause = this.propagator.add(draft);
    if (this.conflict === NO_CLAUSE) this.conflict = this.propagator.propagateFrom(clause);
    return clause;
  }

  protected remove(clause: number): void {
    this.propagator.detach(clause);
    this.store.delete(clause);
  }

  protected refuse(step: number, lemma: number, cause: Cause): SatVerdict {
    return (this.refused = { kind: 'refused', step, clause: this.store.dimacsOf(lemma), cause });
  }

  /** Says why a lemma is neither RUP, RAT nor PR, if it is none. It must not be attached. */
  protected checkLemma(lemma: number): Cause | undefined {
    const { store, propagator, tally } = this;
    const { length } = propagator;
    this.witness = NO_WITNESS;
    const isRup = this.refutesNegation(store.items, lemma, store.endOf(lemma));
    const cause = isRup ? undefined : this.findWitness(lemma);
    propagator.undo(length);
    tally.checked++;
    if (!isRup && !cause) tally.redundant++;
    return cause;
  }

  /** Assumes that the literals are false, and leaves that for the caller to undo. */
  private refutesNegation(literals: Int32Array, start: number, end: number): boolean {
    const { propagator } = this;
    const { values, reasons } = propagator;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      if (values[literal] === 0) propagator.assign(literal ^ 1, NO_CLAUSE);
      else if (values[literal] > 0) {
        if (reasons[literal >> 1] !== NO_CLAUSE) this.relyOn?.(reasons[literal >> 1]);
        return true;
      }
    }
    const conflict = propagator.propagate();
    if (conflict !== NO_CLAUSE) this.relyOn?.(conflict);
    return conflict !== NO_CLAUSE;
  }

  /** With no witness given, it tries the first literal and then, as drat-trim does, the others. */
  private findWitness(lemma: number): Cause | undefined {
    const { store } = this;
    if (store.endOf(lemma) === lemma) return { kind: 'not-implied' };
    const given = store.witnessOf(lemma);
    if (given.length > 0) return this.tryWitness([...new Set(given)]);
    const pivot = store.items[lemma + Field.pivot];
    const cause = this.tryWitness([pivot]);
    const isOtherPivot = (literal: number) => literal !== pivot && !this.tryWitness([literal]);
    return cause && !store.literalsOf(lemma).some(isOtherPivot) ? cause : undefined;
  }

  private tryWitness(witness: readonly number[]): Cause | undefined {
    const { store, propagator } = this;
    const { length } = propagator;
    this.witness = witness;
    const test = (clause: number, rest: Int32Array, size: number): Cause | undefined => {
      const isImplied = this.refutesNegation(rest, 0, size);
      propagator.undo(length);
      if (isImplied) return undefined;
      const obstacle = store.dimacsOf(clause);
      return { kind: 'not-redundant', witness: store.decode(witness), obstacle };
    };
    return this.redundancy.check(witness, test, this.options.trims);
  }
}
