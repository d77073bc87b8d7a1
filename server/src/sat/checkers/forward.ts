import { clauseCount, type Cnf } from '../cnf';
import type { Checking, Refused } from './checker';
import { Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import { DratChecker, type DratOptions } from './drat';
import { Occurrences } from './occurrences';
import { Redundancy } from './redundancy';

/** Checks each step up to the empty clause as it comes, and honours every deletion. */
export class ForwardChecker extends DratChecker {
  private readonly isLive = (clause: number) => !this.store.has(clause, Flag.deleted);
  private readonly occurrences = new Occurrences(this.store, this.isLive);
  private readonly redundancy = new Redundancy(
    this.store,
    this.propagator,
    this.occurrences,
    this.tally,
    () => {},
  );
  /** Clauses too short to be watched, from which propagation starts. */
  private units: number[] = [];
  /** The assignment or the conflict rests on a deleted clause. */
  private isStale = false;
  private wasRefuted = false;
  private refused: Refused | undefined;

  constructor(cnf: Cnf, options: DratOptions) {
    super(cnf, options);
    for (let i = 0; i < clauseCount(cnf); i++)
      this.accept(this.store.draft(cnf.literals, cnf.starts[i], cnf.starts[i + 1]));
  }

  add(numbers: Int32Array, count: number): void {
    if (this.isStale) this.propagateAfresh();
    const lemma = this.draftLemma(numbers, count);
    this.propagator.reserve();
    if (this.conflict !== NO_CLAUSE) this.tally.checked++;
    else {
      const judgement = this.redundancy.judge(lemma);
      if (judgement.kind !== 'redundant')
        this.refused = this.refusal(this.tally.steps, lemma, judgement);
    }
    if (!this.refused) this.accept(lemma);
    this.isSettled = count === 0 || this.refused !== undefined;
  }

  delete(numbers: Int32Array, count: number): void {
    const clause = this.findDeleted(numbers, count);
    if (clause === NO_CLAUSE) return;
    if (clause === this.conflict || this.propagator.positionImpliedBy(clause) >= 0)
      this.isStale = true;
    this.remove(clause);
  }

  *finish(): Checking {
    yield 1;
    return this.refused ?? { kind: this.wasRefuted ? 'verified' : 'no-refutation' };
  }

  private accept(draft: number): void {
    const { values, reasons } = this.propagator;
    const { items } = this.store;
    const size = items[draft + Field.size];
    // Solvers state a unit and then delete its reason. This spares them a fresh propagation.
    if (size === 1 && values[items[draft]] > 0) reasons[items[draft] >> 1] = draft;
    items[draft + Field.flags] |= Flag.core;
    const clause = this.insert(draft);
    this.occurrences.add(clause);
    if (size < 2) this.units.push(clause);
    this.wasRefuted ||= this.conflict !== NO_CLAUSE;
  }

  private propagateAfresh(): void {
    this.isStale = false;
    this.conflict = NO_CLAUSE;
    this.propagator.undo(0);
    this.units = this.units.filter(this.isLive);
    for (const unit of this.units)
      if (this.conflict === NO_CLAUSE) this.conflict = this.propagator.settle(unit);
  }
}
