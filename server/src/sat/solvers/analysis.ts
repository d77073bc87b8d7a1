/** From a conflict to a new clause, and the resolution chain that derives it. */
import { Field, NO_CLAUSE, type ClauseStore } from '../propagation/clause-store';
import type { SatPropagator } from '../propagation/propagator';
import type { Activity } from './activity';

const enum Mark {
  none,
  /** In the clause, or implied by literals that are. */
  covered,
  uncovered,
}

/** Bounds the recursion. A literal that needs more stays in the clause. */
const MAX_MINIMIZING_DEPTH = 100;

export class ConflictAnalysis {
  /** By variable: the decision level at which it got its value. */
  readonly levels: Int32Array;
  /** By variable of level 0: the key of the unit clause that fixes it. */
  readonly units: Int32Array;
  /** By key: the number of the last conflict that the clause took part in. */
  lastUses = new Int32Array(0);
  private readonly marks: Uint8Array;
  private readonly marked: number[] = [];

  constructor(
    private readonly store: ClauseStore,
    private readonly propagator: SatPropagator,
    private readonly activity: Activity,
  ) {
    this.levels = new Int32Array(store.numbering.limit / 2);
    this.units = new Int32Array(this.levels.length);
    this.marks = new Uint8Array(this.levels.length);
  }

  /** Propagates, and records the level and the position of each new literal. Returns the conflict. */
  propagateAt(level: number): number {
    const { propagator, levels } = this;
    const { trail, positions, propagated } = propagator;
    const conflict = propagator.propagate();
    for (let i = propagated; i < propagator.length; i++) {
      levels[trail[i] >> 1] = level;
      positions[trail[i] >> 1] = i;
    }
    return conflict;
  }

  /** The minimized clause of the first unique implication point, whose literal comes first. */
  learn(conflict: number, level: number, conflictNumber: number): number[] {
    const { propagator, marks, levels, lastUses } = this;
    const { trail, reasons } = propagator;
    const { items } = this.store;
    const learnt = [0];
    let position = propagator.length;
    let pending = 0;
    let clause = conflict;
    do {
      lastUses[items[clause + Field.key]] = conflictNumber;
      const end = clause + items[clause + Field.size];
      propagator.work += 1 + ((end - clause) >> 2);
      for (let at = clause; at < end; at++) {
        const variable = items[at] >> 1;
        if (marks[variable] !== Mark.none || levels[variable] === 0) continue;
        this.mark(variable, Mark.covered);
        this.activity.bump(variable);
        if (levels[variable] === level) pending++;
        else learnt.push(items[at]);
      }
      do position--;
      while (marks[trail[position] >> 1] === Mark.none);
      clause = reasons[trail[position] >> 1];
    } while (--pending > 0);
    learnt[0] = trail[position] ^ 1;
    const minimized = learnt.filter((literal, i) => i === 0 || !this.isImplied(literal >> 1, 0));
    this.unmark();
    return minimized;
  }

  /** The chain that derives `kept` from `start` by resolving every other literal away, latest first. */
  chainFor(kept: readonly number[], start: number): number[] {
    const { marks, levels } = this;
    const { positions, reasons } = this.propagator;
    const { items } = this.store;
    for (const literal of kept) this.mark(literal >> 1, Mark.covered);
    const resolved: number[] = [];
    const units: number[] = [];
    for (let clause = start, next = 0; ; clause = reasons[resolved[next++]]) {
      for (let at = clause, end = at + items[clause + Field.size]; at < end; at++) {
        const variable = items[at] >> 1;
        if (marks[variable] !== Mark.none) continue;
        this.mark(variable, Mark.covered);
        if (levels[variable] === 0) units.push(this.units[variable]);
        else resolved.push(variable);
      }
      if (next === resolved.length) break;
    }
    this.unmark();
    resolved.sort((a, b) => positions[b] - positions[a]);
    const chain = resolved.map((variable) => items[reasons[variable] + Field.key]);
    return [items[start + Field.key]].concat(chain, units);
  }

  /** Whether the rest of the clause implies this variable's value. */
  private isImplied(variable: number, depth: number): boolean {
    const { levels, marks } = this;
    const reason = this.propagator.reasons[variable];
    if (reason === NO_CLAUSE || depth > MAX_MINIMIZING_DEPTH) return false;
    const { items } = this.store;
    for (let at = reason + 1, end = reason + items[reason + Field.size]; at < end; at++) {
      const cause = items[at] >> 1;
      if (levels[cause] === 0) continue;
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
