import { clauseCount, type Cnf } from '../cnf';
import { Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import type { SatVerdict } from './checker';
import { DratChecker, type DratOptions } from './drat';

/** Checks each step up to the empty clause as it comes, and honours every deletion. */
export class ForwardChecker extends DratChecker {
  /** Clauses too short to be watched, from which propagation starts. */
  private units: number[] = [];
  /** Whether the assignment or the conflict rests on a deleted clause. */
  private isStale = false;
  private wasRefuted = false;

  constructor(cnf: Cnf, options: DratOptions) {
    super(cnf, options);
    for (let i = 0; i < clauseCount(cnf); i++) this.accept(this.store.draftInput(cnf, i));
  }

  add(numbers: Int32Array, count: number): void {
    if (this.isStale) this.propagateAfresh();
    const lemma = this.draftLemma(numbers, count);
    this.propagator.reserve();
    if (this.conflict !== NO_CLAUSE) this.tally.checked++;
    else {
      const cause = this.checkLemma(lemma);
      if (cause) this.refuse(this.tally.steps, lemma, cause);
    }
    if (!this.refused) this.accept(lemma);
    this.isDone = count === 0 || this.refused !== undefined;
  }

  delete(numbers: Int32Array, count: number): void {
    const clause = this.findDeleted(numbers, count);
    if (clause === NO_CLAUSE) return;
    if (clause === this.conflict || this.propagator.positionImpliedBy(clause) >= 0)
      this.isStale = true;
    this.remove(clause);
  }

  finish(): SatVerdict {
    return this.refused ?? { kind: this.wasRefuted ? 'verified' : 'no-refutation' };
  }

  protected isRelevant(clause: number): boolean {
    return !this.store.has(clause, Flag.deleted);
  }

  private accept(draft: number): void {
    const { values, reasons } = this.propagator;
    const { items } = this.store;
    const size = items[draft + Field.size];
    // Solvers state a unit and then delete its old reason, which thus needs no fresh propagation.
    if (size === 1 && values[items[draft]] > 0) reasons[items[draft] >> 1] = draft;
    items[draft + Field.flags] |= Flag.core;
    const clause = this.insert(draft);
    this.redundancy.add(clause);
    if (size < 2) this.units.push(clause);
    this.wasRefuted ||= this.conflict !== NO_CLAUSE;
  }

  private propagateAfresh(): void {
    this.isStale = false;
    this.conflict = NO_CLAUSE;
    this.propagator.undo(0);
    this.units = this.units.filter((unit) => this.isRelevant(unit));
    for (const unit of this.units)
      if (this.conflict === NO_CLAUSE) this.conflict = this.propagator.propagateFrom(unit);
  }
}
