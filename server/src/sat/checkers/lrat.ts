import { clauseCount, type Cnf } from '../cnf';
import { withRoom } from '../int-list';
import { ClauseStore, Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import { StepCounts, type Cause, type SatChecker, type SatVerdict } from './checker';
import { WitnessChecker } from './redundancy';

/** Deleted clauses are reclaimed when they take more than this, and more than the others. */
const TOLERATED_GARBAGE = 1 << 16;

const HINTS_RUN_OUT: Cause = { kind: 'hints-run-out' };

/** Checks each step of an LRAT proof as it comes, and keeps only the clauses not yet deleted. */
export class LratChecker implements SatChecker {
  readonly tally = new StepCounts();
  isDone = false;
  private verdict: SatVerdict = { kind: 'no-refutation' };
  private readonly store = new ClauseStore();
  private readonly redundancy = new WitnessChecker(
    this.store,
    (clause) => !this.store.has(clause, Flag.deleted),
  );
  /** By literal: 1 if it is false. */
  private isFalse = new Uint8Array(0);
  /** The false literals. */
  private trail = new Int32Array(0);
  private length = 0;

  /** `trimmer` is given the steps that pass, without their hints. It has no say in the verdict. */
  constructor(
    cnf: Cnf,
    private readonly trimmer?: SatChecker,
  ) {
    for (let i = 0; i < clauseCount(cnf); i++) this.keep(this.store.draftInput(cnf, i), i + 1);
  }

  add(numbers: Int32Array, count: number): void {
    const { store, tally } = this;
    const step = ++tally.steps;
    tally.lemmas++;
    tally.checked++;
    const id = numbers[0];
    let zero = 1;
    while (zero < count && numbers[zero] !== 0) zero++;
    const lemma = store.draft(numbers, 1, zero);
    const isFree = id > 0 && store.withKey(id) === NO_CLAUSE;
    const cause: Cause | undefined = isFree
      ? this.checkLemma(lemma, numbers, zero + 1, count)
      : { kind: 'bad-id' };
    if (cause)
      return this.conclude({ kind: 'refused', step, id, clause: store.dimacsOf(lemma), cause });
    this.keep(lemma, id);
    if (this.trimmer?.isDone === false) this.trimmer.add(numbers.slice(1, zero), zero - 1);
  }

  delete(numbers: Int32Array, count: number): void {
    const { store, trimmer } = this;
    this.tally.steps++;
    for (let i = 0; i < count; i++) {
      const clause = store.withKey(numbers[i]);
      if (clause === NO_CLAUSE) {
        this.tally.unmatchedDeletions++;
        continue;
      }
      store.delete(clause);
      if (trimmer?.isDone === false)
        trimmer.delete(Int32Array.from(store.dimacsOf(clause)), store.endOf(clause) - clause);
    }
    if (store.garbage < TOLERATED_GARBAGE || 2 * store.garbage < store.length) return;
    store.compact();
    this.redundancy.reset();
  }

  finish(): SatVerdict {
    return this.verdict;
  }

  private conclude(verdict: SatVerdict): void {
    this.verdict = verdict;
    this.isDone = true;
  }

  private keep(draft: number, id: number): void {
    const { store } = this;
    store.items[draft + Field.key] = id;
    this.redundancy.add(store.keep(draft));
    if (store.endOf(draft) === draft) this.conclude({ kind: 'verified' });
  }

  /** Says why the hints from `start` to `end` do not justify the lemma, if they do not. */
  private checkLemma(lemma: number, hints: Int32Array, start: number, end: number) {
    const { store } = this;
    this.isFalse = withRoom(this.isFalse, store.numbering.limit);
    this.trail = withRoom(this.trail, store.numbering.limit);
    const isTautology = !this.assumeFalse(store.items, lemma, store.endOf(lemma));
    let cause = isTautology ? undefined : this.follow(hints, start, end);
    if (cause === HINTS_RUN_OUT && store.endOf(lemma) > lemma)
      cause = this.checkRat(store.items[lemma + Field.pivot], hints, start, end);
    this.undo(0);
    return cause;
  }

  /** Makes the literals false. Returns false if one of them is true. */
  private assumeFalse(literals: Int32Array, start: number, end: number): boolean {
    const { isFalse, trail } = this;
    for (let at = start; at < end; at++) {
      const literal = literals[at];
      if (isFalse[literal]) continue;
      if (isFalse[literal ^ 1]) return false;
      isFalse[literal] = 1;
      trail[this.length++] = literal;
    }
    return true;
  }

  /** Propagates the hints up to the first negative one. Returns nothing if they give a conflict. */
  private follow(hints: Int32Array, start: number, end: number): Cause | undefined {
    const { isFalse, trail, store } = this;
    const { items } = store;
    for (let i = start; i < end && hints[i] > 0; i++) {
      const clause = store.withKey(hints[i]);
      if (clause === NO_CLAUSE) return { kind: 'unknown-hint', hint: hints[i] };
      // Where the open literal stands cannot be predicted, so it is found without a branch.
      let openCount = 0;
      let unit = 0;
      for (let at = clause, stop = store.endOf(clause); at < stop; at++) {
        const literal = items[at];
        const mask = isFalse[literal] - 1;
        openCount = (openCount - mask) | 0;
        unit |= literal & mask;
      }
      if (openCount === 0) return undefined;
      if (openCount > 1) return this.notUnit(hints[i], clause);
      if (isFalse[unit ^ 1]) continue;
      isFalse[unit ^ 1] = 1;
      trail[this.length++] = unit ^ 1;
    }
    return HINTS_RUN_OUT;
  }

  private notUnit(hint: number, clause: number): Cause {
    const open = this.store.literalsOf(clause).filter((literal) => !this.isFalse[literal]);
    return { kind: 'hint-not-unit', hint, open: this.store.decode(open) };
  }

  /** Each clause with the pivot's complement needs hints of its own, unless it is satisfied. */
  private checkRat(pivot: number, hints: Int32Array, start: number, end: number) {
    const { store, length } = this;
    const groups = new Map<number, number>();
    for (let i = start; i < end; i++) if (hints[i] < 0) groups.set(-hints[i], i + 1);
    const followGroup = (candidate: number): Cause | undefined => {
      const group = groups.get(candidate);
      if (groups.size === 0) return HINTS_RUN_OUT;
      if (group === undefined)
        return { kind: 'no-rat-hints', candidate, pivot: store.numbering.decode(pivot) };
      const cause = this.follow(hints, group, end);
      return cause === HINTS_RUN_OUT ? { kind: 'rat-hints-run-out', candidate } : cause;
    };
    const cause = this.redundancy.check([pivot], (clause, rest, size) => {
      if (this.length > length) this.undo(length);
      if (!this.assumeFalse(rest, 0, size)) return undefined;
      return followGroup(store.items[clause + Field.key]);
    });
    if (!cause) this.tally.redundant++;
    return cause;
  }

  private undo(length: number): void {
    const { isFalse, trail } = this;
    for (let i = length; i < this.length; i++) isFalse[trail[i]] = 0;
    this.length = length;
  }
}
