/**
 * Reads steps unchecked until unit propagation gives a conflict. Then it takes them back, last
 * first, and checks the lemmas in the core: those that the conflict, or a check so far, rests on.
 *
 * A witness need only answer for the core as it stands. That is unsatisfiable with the lemma, and
 * the witness turns any model of the core after the check into a model of both.
 */
import { clauseCount, type Cnf } from '../cnf';
import { IntList } from '../int-list';
import type { Checking, Literals, Refused } from './checker';
import { Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import { DratChecker, type DratOptions } from './drat';
import { Occurrences } from './occurrences';
import { Redundancy } from './redundancy';

/** A step of the trimmed proof. Inputs are numbered from 0, and the proof's steps follow them. */
export interface CoreLemma {
  readonly index: number;
  readonly literals: Literals;
  /** Empty if unit propagation implies the lemma. */
  readonly witness: Literals;
  /** The clauses that no later step needs. */
  readonly lastUses: readonly number[];
}

const CHECKS_BETWEEN_YIELDS = 256;

export class BackwardChecker extends DratChecker {
  /** The inputs and then the steps: a clause if added, minus it if deleted, 0 if nothing happened. */
  private readonly history = new IntList();
  private readonly inputCount: number;
  /** Clauses from here up have been taken back. */
  private horizon = 2 ** 30;
  private readonly occurrences = new Occurrences(
    this.store,
    (clause) => clause < this.horizon && this.store.has(clause, Flag.core),
  );
  /** By variable: whether the reasons for its value are in the core. */
  private explained = new Uint8Array(0);
  private pending = new Int32Array(0);
  /** How much of the trail rests on no assumption. */
  private fixedCount = 0;
  private newInCore: number[] | undefined;
  private refused: Refused | undefined;

  constructor(cnf: Cnf, options: DratOptions) {
    super(cnf, options);
    this.inputCount = clauseCount(cnf);
    for (let i = 0; i < this.inputCount && !this.isSettled; i++)
      this.record(this.store.draft(cnf.literals, cnf.starts[i], cnf.starts[i + 1]));
  }

  add(numbers: Int32Array, count: number): void {
    const lemma = this.draftLemma(numbers, count);
    if (count > 0) return this.record(lemma);
    this.refused = this.refusal(this.tally.steps, lemma, { kind: 'not-implied' });
    this.isSettled = true;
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

  /**
   * If `trimmed` is given, it receives the core in order, ending with the empty clause. Each
   * witness then holds against all clauses that its own step or a later one needs.
   */
  *finish(trimmed?: CoreLemma[]): Checking {
    const { store, propagator, history, inputCount } = this;
    if (this.conflict === NO_CLAUSE) return this.refused ?? { kind: 'no-refutation' };
    const rely = (clause: number) => this.addToCore(clause);
    const redundancy = new Redundancy(
      store,
      propagator,
      this.occurrences,
      this.tally,
      rely,
      !!trimmed,
    );
    const indexes = new Map<number, number>();
    if (trimmed) history.view().forEach((clause, index) => indexes.set(clause, index));
    const note = (index: number, literals: Literals, witness: Literals) => {
      const lastUses = this.newInCore!.splice(0).map((clause) => indexes.get(clause)!);
      trimmed!.push({ index, literals, witness, lastUses });
    };
    this.newInCore = trimmed && [];
    this.explained = new Uint8Array(propagator.reasons.length);
    this.pending = new Int32Array(propagator.reasons.length + 1);
    this.addToCore(this.conflict);
    if (trimmed) note(Math.max(inputCount, history.length), [], []);
    for (let index = history.length - 1; index >= inputCount; index--) {
      const lemma = history.items[index];
      if (!this.takeBack(lemma)) continue;
      this.suspectLemmasBefore(index);
      const judgement = redundancy.judge(lemma);
      if (judgement.kind !== 'redundant')
        return this.refusal(index - inputCount + 1, lemma, judgement);
      if (trimmed) note(index, store.spell(lemma), judgement.witness);
      if (this.tally.checked % CHECKS_BETWEEN_YIELDS === 0)
        yield (history.length - index) / (history.length - inputCount);
    }
    trimmed?.reverse();
    return { kind: 'verified' };
  }

  private record(draft: number): void {
    this.history.push(this.insert(draft));
    this.isSettled = this.conflict !== NO_CLAUSE;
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

  /** What a lemma needs from outside the core is mostly among the lemmas just before it. */
  private suspectLemmasBefore(index: number): void {
    const { propagator, store } = this;
    const { suspects } = propagator;
    const history = this.history.items;
    let count = 0;
    for (let i = Math.max(0, index - suspects.length); i < index; i++)
      if (history[i] > 0 && !store.has(history[i], Flag.core | Flag.deleted))
        suspects[count++] = history[i];
    propagator.suspectCount = count;
  }

  /** Puts a clause in the core, with the reasons for the values of its literals. */
  private addToCore(first: number): void {
    const { store, propagator, explained, pending } = this;
    const { reasons, trail } = propagator;
    const { items } = store;
    pending[0] = first;
    for (let count = 1; count > 0;) {
      const clause = pending[--count];
      if (!store.has(clause, Flag.core)) {
        propagator.promote(clause);
        this.occurrences.add(clause);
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
