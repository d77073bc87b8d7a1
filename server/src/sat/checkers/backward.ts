/**
 * Reads steps unchecked until unit propagation gives a conflict. Then it takes them back, last
 * first, and checks the lemmas in the core: those that the conflict, or a check so far, rests on.
 *
 * A witness is tested only against the core as it stands. That is sound: the core is unsatisfiable
 * together with the lemma, and the witness turns any model of the core as the check leaves it into
 * a model of both. So the new core is unsatisfiable without the lemma.
 */
import { clauseCount, type Cnf } from '../cnf';
import { IntList } from '../int-list';
import { Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import type { Literals, SatVerdict } from './checker';
import { DratChecker, type DratOptions } from './drat';

/** A step of the trimmed proof. Inputs are numbered from 0, and the proof's steps follow them. */
export interface CoreLemma {
  readonly index: number;
  readonly literals: Literals;
  /** Empty if unit propagation implies the lemma. */
  readonly witness: Literals;
  /** The clauses that no later step needs. */
  readonly lastUses: readonly number[];
}

const CHECKS_BETWEEN_REPORTS = 256;

export class BackwardChecker extends DratChecker {
  /**
   * If the check `trims` and succeeds: the core in order, ending with the empty clause. Each witness
   * holds against all the clauses that its own step or a later one needs.
   */
  core: CoreLemma[] | undefined;
  /** The inputs and then the steps: a clause if added, minus it if deleted, 0 if nothing happened. */
  private readonly history = new IntList();
  private readonly inputCount: number;
  /** Clauses from here up have been taken back. */
  private horizon = 2 ** 30;
  /** By variable: whether the reasons for its value are in the core. */
  private explained = new Uint8Array(0);
  private pending = new Int32Array(0);
  /** How much of the trail rests on no assumption. */
  private fixedCount = 0;
  private newInCore: number[] | undefined;

  constructor(cnf: Cnf, options: DratOptions) {
    super(cnf, options);
    this.inputCount = clauseCount(cnf);
    for (let i = 0; i < this.inputCount && !this.isDone; i++)
      this.record(this.store.draftInput(cnf, i));
  }

  add(numbers: Int32Array, count: number): void {
    const lemma = this.draftLemma(numbers, count);
    if (count > 0) return this.record(lemma);
    this.refuse(this.tally.steps, lemma, { kind: 'not-implied' });
    this.isDone = true;
  }

  delete(numbers: Int32Array, count: number): void {
    const { store } = this;
    let clause = this.findDeleted(numbers, count);
    if (clause !== NO_CLAUSE) {
      if (store.endOf(clause) === clause + 1 || this.propagator.positionImpliedBy(clause) >= 0) {
        this.tally.ignoredDeletions++;
        clause = NO_CLAUSE;
      } else this.remove(clause);
    }
    this.history.push(0 - clause);
  }

  finish(onProgress?: (share: number) => void): SatVerdict {
    const { store, propagator, history, inputCount } = this;
    if (this.conflict === NO_CLAUSE) return this.refused ?? { kind: 'no-refutation' };
    const core: CoreLemma[] | undefined = this.options.trims ? [] : undefined;
    const indexes = new Map<number, number>();
    if (core) history.view().forEach((clause, index) => indexes.set(clause, index));
    const lemmaAt = (index: number, literals: Literals, witness: Literals): CoreLemma => {
      const lastUses = this.newInCore!.splice(0).map((clause) => indexes.get(clause)!);
      return { index, literals, witness, lastUses };
    };
    this.newInCore = core && [];
    this.explained = new Uint8Array(propagator.reasons.length);
    this.pending = new Int32Array(propagator.reasons.length + 1);
    this.relyOn(this.conflict);
    core?.push(lemmaAt(Math.max(inputCount, history.length), [], []));
    for (let index = history.length - 1; index >= inputCount; index--) {
      const lemma = history.items[index];
      if (!this.takeBack(lemma)) continue;
      this.listLemmasBefore(index);
      const cause = this.checkLemma(lemma);
      if (cause) return this.refuse(index - inputCount + 1, lemma, cause);
      core?.push(lemmaAt(index, store.dimacsOf(lemma), store.decode(this.witness)));
      if (this.tally.checked % CHECKS_BETWEEN_REPORTS === 0)
        onProgress?.((history.length - index) / (history.length - inputCount));
    }
    this.core = core?.reverse();
    return { kind: 'verified' };
  }

  protected isRelevant(clause: number): boolean {
    return clause < this.horizon && this.store.has(clause, Flag.core);
  }

  private record(draft: number): void {
    this.history.push(this.insert(draft));
    this.isDone = this.conflict !== NO_CLAUSE;
  }

  /** Undoes an entry of the history. Returns whether it added a lemma that must be checked. */
  private takeBack(entry: number): boolean {
    const { propagator } = this;
    if (entry < 0) {
      this.store.items[Field.flags - entry] &= ~Flag.deleted;
      propagator.attach(-entry);
    }
    if (entry <= 0) return false;
    const position = propagator.positionImpliedBy(entry);
    if (position >= 0) {
      for (let i = position; i < propagator.length; i++)
        this.explained[propagator.trail[i] >> 1] = 0;
      propagator.undo(position);
    }
    propagator.detach(entry);
    this.horizon = entry;
    this.fixedCount = propagator.length;
    return this.store.has(entry, Flag.core);
  }

  /** What a lemma needs from outside the core is mostly among the lemmas just before it, so those go first. */
  private listLemmasBefore(index: number): void {
    const { propagator, store } = this;
    const { recent } = propagator;
    const history = this.history.items;
    let count = 0;
    for (let i = Math.max(0, index - recent.length); i < index; i++)
      if (history[i] > 0 && !store.has(history[i], Flag.core | Flag.deleted))
        recent[count++] = history[i];
    propagator.recentCount = count;
  }

  /** Puts a clause in the core, with the reasons for the values of its literals. */
  protected override relyOn(first: number): void {
    const { store, propagator, explained, pending } = this;
    const { reasons, trail } = propagator;
    const { items } = store;
    pending[0] = first;
    for (let count = 1; count > 0;) {
      const clause = pending[--count];
      if (!store.has(clause, Flag.core)) {
        propagator.promote(clause);
        this.redundancy.add(clause);
        this.newInCore?.push(clause);
      }
      for (let at = clause, end = store.endOf(clause); at < end; at++) {
        const variable = items[at] >> 1;
        if (explained[variable]) continue;
        explained[variable] = 1;
        if (reasons[variable] !== NO_CLAUSE) pending[count++] = reasons[variable];
      }
    }
    for (let i = this.fixedCount; i < propagator.length; i++) explained[trail[i] >> 1] = 0;
  }
}
