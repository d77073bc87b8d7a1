import { clauseCount, type Cnf } from '../cnf';
import { withRoom } from '../int-list';
import { Tally, type Cause, type Checking, type ProofChecker, type Verdict } from './checker';
import { ClauseStore, Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import { Occurrences } from './occurrences';

/** Deleted clauses are reclaimed when they take more than this, and more than the others. */
const TOLERATED_GARBAGE = 1 << 16;

const HINTS_RUN_OUT: Cause = { kind: 'hints-run-out' };

/** Checks each step of an LRAT proof as it comes, and keeps only the clauses not yet deleted. */
export class LratChecker implements ProofChecker {
  readonly tally = new Tally();
  isSettled = false;
  private verdict: Verdict = { kind: 'no-refutation' };
  private readonly store = new ClauseStore();
  private readonly occurrences = new Occurrences(
    this.store,
    (clause) => !this.store.has(clause, Flag.deleted),
  );
  /** By literal: 1 if it is false. */
  private isFalse = new Uint8Array(0);
  /** The false literals. */
  private trail = new Int32Array(0);
  private length = 0;

  /** `follower` is given the steps that pass, without their hints. */
  constructor(
    cnf: Cnf,
    private readonly follower?: ProofChecker,
  ) {
    for (let i = 0; i < clauseCount(cnf); i++)
      this.keep(this.store.draft(cnf.literals, cnf.starts[i], cnf.starts[i + 1]), i + 1);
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
      ? this.judge(lemma, numbers, zero + 1, count)
      : { kind: 'bad-id' };
    if (cause) return this.settle({ kind: 'refused', step, id, clause: store.spell(lemma), cause });
    this.keep(lemma, id);
    if (this.follower?.isSettled === false) this.follower.add(numbers.slice(1, zero), zero - 1);
  }

  delete(numbers: Int32Array, count: number): void {
    const { store, follower } = this;
    this.tally.steps++;
    for (let i = 0; i < count; i++) {
      const clause = store.withKey(numbers[i]);
      if (clause === NO_CLAUSE) {
        this.tally.unmatchedDeletions++;
        continue;
      }
      store.delete(clause);
      if (follower?.isSettled === false)
        follower.delete(Int32Array.from(store.spell(clause)), store.endOf(clause) - clause);
    }
    if (store.garbage < TOLERATED_GARBAGE || 2 * store.garbage < store.length) return;
    store.compact();
    this.occurrences.reset();
  }

  *finish(): Checking {
    yield 1;
    return this.verdict;
  }

  private settle(verdict: Verdict): void {
    this.verdict = verdict;
    this.isSettled = true;
  }

  private keep(draft: number, id: number): void {
    const { store } = this;
    store.items[draft + Field.key] = id;
    this.occurrences.add(store.keep(draft));
    if (store.endOf(draft) === draft) this.settle({ kind: 'verified' });
  }

  private judge(lemma: number, hints: Int32Array, start: number, end: number): Cause | undefined {
    const { limit } = this.store.numbering;
    this.isFalse = withRoom(this.isFalse, limit);
    this.trail = withRoom(this.trail, limit);
    let cause = this.assumeFalse(lemma, 0) ? this.follow(hints, start, end) : undefined;
    if (cause === HINTS_RUN_OUT && this.store.endOf(lemma) > lemma)
      cause = this.judgeRat(this.store.items[lemma + Field.pivot], hints, start, end);
    this.undo(0);
    return cause;
  }

  /** Makes all literals but one false. Returns false if one of them is true. */
  private assumeFalse(clause: number, except: number): boolean {
    const { isFalse, trail, store } = this;
    const { items } = store;
    for (let at = clause, end = store.endOf(clause); at < end; at++) {
      const literal = items[at];
      if (literal === except || isFalse[literal]) continue;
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
  private judgeRat(
    pivot: number,
    hints: Int32Array,
    start: number,
    end: number,
  ): Cause | undefined {
    const { store, length } = this;
    const groups = new Map<number, number>();
    for (let i = start; i < end; i++) if (hints[i] < 0) groups.set(-hints[i], i + 1);
    for (const clause of this.occurrences.of(pivot ^ 1)) {
      if (this.assumeFalse(clause, pivot ^ 1) && !store.literalsOf(clause).includes(pivot)) {
        const candidate = store.items[clause + Field.key];
        const group = groups.get(candidate);
        if (group === undefined) {
          if (groups.size === 0) return HINTS_RUN_OUT;
          return { kind: 'no-rat-hints', candidate, pivot: store.numbering.decode(pivot) };
        }
        const cause = this.follow(hints, group, end);
        if (cause)
          return cause === HINTS_RUN_OUT ? { kind: 'rat-hints-run-out', candidate } : cause;
      }
      this.undo(length);
    }
    this.tally.redundant++;
    return undefined;
  }

  private undo(length: number): void {
    const { isFalse, trail } = this;
    for (let i = length; i < this.length; i++) isFalse[trail[i]] = 0;
    this.length = length;
  }
}
