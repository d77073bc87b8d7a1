/** From a conflict to a new clause, and the resolution chain that derives it. */
import type { Activity } from './activity';
import { Field, NO_CLAUSE, type Trail } from './trail';

const enum Mark {
  none,
  /** In the clause, or implied by literals that are. */
  covered,
  uncovered,
}

/** Bounds the recursion. A literal that needs more stays in the clause. */
const MAX_MINIMIZING_DEPTH = 100;

export class Analysis {
  /** By variable of level 0: the index of the unit clause that fixes it. */
  readonly units: Int32Array;
  private readonly marks: Uint8Array;
  private readonly marked: number[] = [];

  constructor(
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {
    this.units = new Int32Array(trail.levels.length);
    this.marks = new Uint8Array(trail.levels.length);
  }

  /** The minimized clause of the first unique implication point, whose literal comes first. */
  learn(conflict: number, conflictNumber: number): number[] {
    const { trail, marks } = this;
    const { levels, literals, reasons } = trail;
    const { items } = trail.clauses;
    const learnt = [0];
    let position = trail.length;
    let pending = 0;
    let clause = conflict;
    do {
      items[clause + Field.used] = conflictNumber;
      const end = clause + items[clause + Field.size];
      trail.work += 1 + ((end - clause) >> 2);
      for (let at = clause; at < end; at++) {
        const variable = items[at] >> 1;
        if (marks[variable] !== Mark.none || levels[variable] === 0) continue;
        this.mark(variable, Mark.covered);
        this.activity.bump(variable);
        if (levels[variable] === trail.decisions.length) pending++;
        else learnt.push(items[at]);
      }
      do position--;
      while (marks[literals[position] >> 1] === Mark.none);
      clause = reasons[literals[position] >> 1];
    } while (--pending > 0);
    learnt[0] = literals[position] ^ 1;
    const minimized = learnt.filter((literal, i) => i === 0 || !this.isImplied(literal >> 1, 0));
    this.unmark();
    return minimized;
  }

  /**
   * Resolves away, latest first, every literal of `start` and of its reasons that is not in `kept`.
   * Returns the chain, and the literals of `kept` that the result has.
   */
  derive(start: number, kept: readonly number[]): { literals: number[]; chain: number[] } {
    const { trail, marks } = this;
    const { levels, positions, reasons } = trail;
    const { items } = trail.clauses;
    for (const literal of kept) this.mark(literal >> 1, Mark.uncovered);
    const resolved: number[] = [];
    const units: number[] = [];
    for (let clause = start, next = 0; ; clause = reasons[resolved[next++]]) {
      for (let at = clause, end = at + items[clause + Field.size]; at < end; at++) {
        const variable = items[at] >> 1;
        if (marks[variable] === Mark.none) {
          if (levels[variable] === 0) units.push(this.units[variable]);
          else resolved.push(variable);
        }
        this.mark(variable, Mark.covered);
      }
      if (next === resolved.length) break;
    }
    const literals = kept.filter((literal) => marks[literal >> 1] === Mark.covered);
    this.unmark();
    resolved.sort((a, b) => positions[b] - positions[a]);
    const chain = resolved.map((variable) => items[reasons[variable] + Field.index]);
    return { literals, chain: [items[start + Field.index]].concat(chain, units) };
  }

  /** Whether the rest of the clause implies this variable's value. */
  private isImplied(variable: number, depth: number): boolean {
    const { trail, marks } = this;
    const reason = trail.reasons[variable];
    if (reason === NO_CLAUSE || depth > MAX_MINIMIZING_DEPTH) return false;
    const { items } = trail.clauses;
    for (let at = reason + 1, end = reason + items[reason + Field.size]; at < end; at++) {
      const cause = items[at] >> 1;
      if (trail.levels[cause] === 0) continue;
      if (marks[cause] === Mark.none)
        this.mark(cause, this.isImplied(cause, depth + 1) ? Mark.covered : Mark.uncovered);
      if (marks[cause] === Mark.uncovered) return false;
    }
    return true;
  }

  private mark(variable: number, mark: Mark): void {
    if (this.marks[variable] === Mark.none) this.marked.push(variable);
    this.marks[variable] = mark;
  }

  private unmark(): void {
    for (const variable of this.marked) this.marks[variable] = Mark.none;
    this.marked.length = 0;
  }
}
