import type { Cnf } from '../cnf';
import { reserved, withRoom } from '../int-list';
import { Numbering } from '../numbering';

/** A clause is the place of its first literal in `ClauseStore.items`. These fields stand before it. */
export const enum Field {
  size = -1,
  /** What it is looked up by. It is a hash of the literals, unless the owner numbers its clauses. */
  key = -2,
  /** The next clause in its bucket. */
  next = -3,
  flags = -4,
  /** The literal that was written first. Propagation reorders them. */
  pivot = -5,
  count = 5,
}

export const enum Flag {
  core = 1,
  deleted = 2,
}

/** The flags' bits from here up are the size of the witness, which follows the literals. */
const WITNESS_SHIFT = 2;

export const NO_CLAUSE = 0;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/**
 * Clauses in one array, without repeated literals, and a hash table of those not deleted. A new
 * clause is first a draft, which stands past the end until it is kept or the next draft overwrites it.
 */
export class ClauseStore {
  readonly numbering = new Numbering();
  /** Replaced when it grows. */
  items: Int32Array;
  length = 0;
  /** How much of `length` is deleted clauses. */
  garbage = 0;
  private buckets = new Int32Array(256);
  private bits = 8;
  private listed = 0;
  /** By literal. Those of the latest draft have the latest stamp. */
  private stamps = new Int32Array(64);
  private stamp = 0;

  /** A generous guess is best, since growing copies the array. */
  constructor(expectedLength = 0) {
    this.items = reserved(expectedLength);
  }

  /** A store that has numbered the formula's variables, with room for it and `extraLength` more. */
  static sizedFor({ literals, starts }: Cnf, extraLength = 0): ClauseStore {
    const store = new ClauseStore(literals.length + Field.count * starts.length + extraLength);
    for (let i = 0; i < literals.length; i++) store.numbering.encode(literals[i]);
    return store;
  }

  draftInput({ literals, starts }: Cnf, index: number): number {
    return this.draft(literals, starts[index], starts[index + 1]);
  }

  /** Drafts literals that are encoded already, and distinct. The caller sets the key and the flags. */
  draftCodes(codes: readonly number[]): number {
    const clause = this.length + Field.count;
    (this.items = withRoom(this.items, clause + codes.length + 1)).set(codes, clause);
    this.items[clause + Field.size] = codes.length;
    return clause;
  }

  /** Drafts a clause of DIMACS literals. */
  draft(numbers: Int32Array, start: number, end: number): number {
    const { numbering } = this;
    const clause = this.length + Field.count;
    const items = (this.items = withRoom(this.items, clause + end - start + 1));
    if (this.stamp === 2 ** 30 - 1) this.stamps.fill((this.stamp = 0));
    const stamp = ++this.stamp;
    const stamps = (this.stamps = withRoom(this.stamps, numbering.limit + 2 * (end - start)));
    let at = clause;
    let hash = 0;
    for (let i = start; i < end; i++) {
      const literal = numbering.encode(numbers[i]);
      if (stamps[literal] === stamp) continue;
      stamps[literal] = stamp;
      items[at++] = literal;
      const mixed = Math.imul(literal, GOLDEN_RATIO);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b | 0)) | 0;
    }
    items[clause + Field.size] = at - clause;
    items[clause + Field.key] = hash;
    items[clause + Field.flags] = 0;
    items[clause + Field.pivot] = items[clause];
    return clause;
  }

  /** Gives the latest draft a witness. */
  addWitness(draft: number, numbers: Int32Array, start: number, end: number): void {
    let at = this.endOf(draft);
    this.items = withRoom(this.items, at + end - start);
    for (let i = start; i < end; i++) this.items[at++] = this.numbering.encode(numbers[i]);
    this.items[draft + Field.flags] |= (end - start) << WITNESS_SHIFT;
  }

  keep(draft: number): number {
    if (4 * ++this.listed > this.buckets.length) this.rehash(this.bits + 1);
    this.length = this.roomEndOf(draft);
    this.link(draft);
    return draft;
  }

  withKey(key: number): number {
    const { items } = this;
    let clause = this.buckets[this.bucketOf(key)];
    while (clause !== NO_CLAUSE && items[clause + Field.key] !== key)
      clause = items[clause + Field.next];
    return clause;
  }

  /** A clause with the literals of the latest draft. */
  equalTo(draft: number): number {
    const { items, stamps, stamp } = this;
    const key = items[draft + Field.key];
    const size = items[draft + Field.size];
    let clause = this.withKey(key);
    for (; clause !== NO_CLAUSE; clause = items[clause + Field.next]) {
      if (items[clause + Field.key] !== key || items[clause + Field.size] !== size) continue;
      let shared = 0;
      while (shared < size && stamps[items[clause + shared]] === stamp) shared++;
      if (shared === size) break;
    }
    return clause;
  }

  /** Its literals stay readable until `compact`. */
  delete(clause: number): void {
    const { items, buckets } = this;
    const bucket = this.bucketOf(items[clause + Field.key]);
    let before = buckets[bucket];
    if (before === clause) buckets[bucket] = items[clause + Field.next];
    else {
      while (items[before + Field.next] !== clause) before = items[before + Field.next];
      items[before + Field.next] = items[clause + Field.next];
    }
    items[clause + Field.flags] |= Flag.deleted;
    this.garbage += this.roomEndOf(clause) - clause + Field.count;
    this.listed--;
  }

  /** Reclaims the room of deleted clauses. The others move. */
  compact(): void {
    const { items, length } = this;
    this.buckets.fill(NO_CLAUSE);
    this.length = this.garbage = 0;
    for (let start = 0; start < length;) {
      const end = this.roomEndOf(start + Field.count);
      if (!this.has(start + Field.count, Flag.deleted)) {
        const moved = this.length + Field.count;
        items.copyWithin(this.length, start, end);
        this.length += end - start;
        this.link(moved);
      }
      start = end;
    }
  }

  /** Oldest first, deleted ones included. */
  forEach(action: (clause: number) => void): void {
    for (let at = Field.count; at <= this.length; at = this.roomEndOf(at) + Field.count) action(at);
  }

  has(clause: number, flag: Flag): boolean {
    return (this.items[clause + Field.flags] & flag) !== 0;
  }

  endOf(clause: number): number {
    return clause + this.items[clause + Field.size];
  }

  literalsOf(clause: number): Int32Array {
    return this.items.subarray(clause, this.endOf(clause));
  }

  witnessOf(clause: number): Int32Array {
    return this.items.subarray(this.endOf(clause), this.roomEndOf(clause));
  }

  decode(literals: Iterable<number>): number[] {
    return Array.from(literals, (literal) => this.numbering.decode(literal));
  }

  /** As DIMACS literals: the pivot, and then the others by variable. */
  dimacsOf(clause: number): number[] {
    const pivot = this.numbering.decode(this.items[clause + Field.pivot]);
    const rank = (literal: number) => (literal === pivot ? 0 : Math.abs(literal));
    return this.decode(this.literalsOf(clause)).sort((a, b) => rank(a) - rank(b));
  }

  private roomEndOf(clause: number): number {
    return this.endOf(clause) + (this.items[clause + Field.flags] >>> WITNESS_SHIFT);
  }

  /** Consecutive keys get neighbouring buckets, which suits the cache, and strides are spread. */
  private bucketOf(key: number): number {
    return (key + Math.imul(key >>> this.bits, GOLDEN_RATIO)) & ((1 << this.bits) - 1);
  }

  private link(clause: number): void {
    const bucket = this.bucketOf(this.items[clause + Field.key]);
    this.items[clause + Field.next] = this.buckets[bucket];
    this.buckets[bucket] = clause;
  }

  private rehash(bits: number): void {
    this.bits = bits;
    this.buckets = withRoom(new Int32Array(0), 2 ** bits);
    this.forEach((clause) => this.has(clause, Flag.deleted) || this.link(clause));
  }
}
