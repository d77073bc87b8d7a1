/** What forward and backward checking of DRUP, DRAT and DPR share. */
import type { Cnf } from '../cnf';
import { Tally, type Cause, type Checking, type ProofChecker, type Refused } from './checker';
import { ClauseStore, Field, NO_CLAUSE } from '../propagation/clause-store';
import { Propagator } from '../propagation/propagator';

export interface DratOptions {
  /** Whether a step's first literal, when it comes again, starts a witness. */
  readonly readsWitnesses: boolean;
  /** About how many integers the proof's clauses will take. */
  readonly expectedLength?: number;
}

export abstract class DratChecker implements ProofChecker {
  readonly tally = new Tally();
  isSettled = false;
  protected readonly store: ClauseStore;
  protected readonly propagator: Propagator;
  /** A clause that unit propagation has made false, with nothing assumed. */
  protected conflict = NO_CLAUSE;

  constructor(
    cnf: Cnf,
    private readonly options: DratOptions,
  ) {
    const formulaLength = cnf.literals.length + Field.count * cnf.starts.length;
    this.store = new ClauseStore(formulaLength + (options.expectedLength ?? 0));
    for (let i = 0; i < cnf.literals.length; i++) this.store.numbering.encode(cnf.literals[i]);
    this.propagator = new Propagator(this.store);
  }

  abstract add(numbers: Int32Array, count: number): void;
  abstract delete(numbers: Int32Array, count: number): void;
  abstract finish(): Checking;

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
    const { propagator } = this;
    const clause = this.store.keep(draft);
    propagator.reserve();
    propagator.attach(clause);
    if (this.conflict === NO_CLAUSE) this.conflict = propagator.settle(clause);
    return clause;
  }

  protected remove(clause: number): void {
    this.propagator.detach(clause);
    this.store.delete(clause);
  }

  protected refusal(step: number, lemma: number, cause: Cause): Refused {
    return { kind: 'refused', step, clause: this.store.spell(lemma), cause };
  }
}
