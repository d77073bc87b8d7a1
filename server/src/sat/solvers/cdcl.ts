/** Conflict-driven clause learning that keeps each learnt clause's resolution chain. */
import type { Budget, Work } from '../../core/budget';
import { clauseCount, type Cnf } from '../cnf';
import { withRoom } from '../int-list';
import { ClauseStore, Field, Flag, NO_CLAUSE } from '../propagation/clause-store';
import { SatPropagator } from '../propagation/propagator';
import { Activity } from './activity';
import { ConflictAnalysis } from './analysis';
import { ResolutionLog, satisfiedBy, type SolverAnswer } from './answer';

interface CdclOptions {
  /** Saves the time and memory of a proof. An unsatisfiable answer then has no lemmas. */
  readonly skipsProof?: boolean;
  /** How many integers to reserve for learnt clauses. Propagation is faster if they never move. */
  readonly expectedLength?: number;
}

const WORK_BETWEEN_YIELDS = 50_000;
const RESTART_UNIT = 100;
const FIRST_REDUCTION = 2000;
const REDUCTION_STEP = 300;
const ALWAYS_KEPT_GLUE = 2;

/** Term n of 1, 1, 2, 1, 1, 2, 4, …, counting from 1. */
function luby(n: number): number {
  while (n & (n + 1)) n -= 2 ** (31 - Math.clz32(n)) - 1;
  return (n + 1) / 2;
}

/** A clause's key in the store is its index in the resolution log, or is just unique if there is none. */
class Cdcl {
  private readonly store: ClauseStore;
  private readonly propagator: SatPropagator;
  private readonly activity: Activity;
  private readonly analysis: ConflictAnalysis;
  private readonly log: ResolutionLog | undefined;
  /** By variable: the sign that it last had. */
  private readonly phases: Uint8Array;
  /** By key: how many decision levels the clause spanned when it was learnt, and 0 for an input. */
  private glues = new Int32Array(0);
  /** The trail's length before each decision. */
  private readonly decisions: number[] = [];
  /** How many literals of level 0 have their unit clause in the log. */
  private unitCount = 0;
  private conflicts = 0;
  private restarts = 1;
  private nextRestart = RESTART_UNIT;
  private lastReduction = 0;
  private reductionInterval = FIRST_REDUCTION;

  constructor(
    private readonly cnf: Cnf,
    { skipsProof, expectedLength }: CdclOptions,
  ) {
    const { numbering } = (this.store = ClauseStore.sizedFor(cnf, expectedLength));
    this.propagator = new SatPropagator(this.store, true);
    this.activity = new Activity(numbering.limit / 2);
    this.analysis = new ConflictAnalysis(this.store, this.propagator, this.activity);
    this.phases = new Uint8Array(numbering.limit / 2).fill(1);
    this.log = skipsProof ? undefined : new ResolutionLog(clauseCount(cnf), numbering);
  }

  *solve(budget: Budget): Work<SolverAnswer> {
    const { cnf, store, propagator, analysis, decisions } = this;
    let conflict = NO_CLAUSE;
    for (let i = 0; i < clauseCount(cnf) && conflict === NO_CLAUSE; i++)
      conflict = propagator.propagateFrom(this.add(store.draftInput(cnf, i), i, 0));
    for (let sinceYield = 0; ; conflict = analysis.propagateAt(decisions.length)) {
      budget.spend(propagator.work);
      if ((sinceYield += propagator.work) >= WORK_BETWEEN_YIELDS) {
        sinceYield = 0;
        yield;
      }
      propagator.work = 0;
      if (decisions.length === 0) this.logUnits();
      if (conflict !== NO_CLAUSE) {
        if (decisions.length === 0) break;
        this.learn(conflict);
      } else if (this.conflicts >= this.nextRestart) this.restart();
      else if (!this.decide())
        return satisfiedBy(propagator.trail.subarray(0, propagator.length), store.numbering);
    }
    return (
      this.log?.refutation(analysis.chainFor([], conflict)) ?? { kind: 'unsatisfiable', lemmas: [] }
    );
  }

  private add(draft: number, key: number, glue: number): number {
    const { items } = this.store;
    items[draft + Field.key] = key;
    items[draft + Field.flags] = Flag.core;
    (this.glues = withRoom(this.glues, key + 1))[key] = glue;
    (this.analysis.lastUses = withRoom(this.analysis.lastUses, key + 1))[key] = this.conflicts;
    return this.propagator.add(draft);
  }

  private logUnits(): void {
    const { propagator, analysis, log } = this;
    while (log && this.unitCount < propagator.length) {
      const literal = propagator.trail[this.unitCount++];
      const chain = analysis.chainFor([literal], propagator.reasons[literal >> 1]);
      analysis.units[literal >> 1] = chain.length === 1 ? chain[0] : log.add([literal], chain);
    }
  }

  /** Learns a clause, and goes back to the level at which that clause implies its first literal. */
  private learn(conflict: number): void {
    const { store, analysis } = this;
    const { levels } = analysis;
    const literals = analysis.learn(conflict, this.decisions.length, ++this.conflicts);
    literals.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    const key =
      this.log?.add(literals, analysis.chainFor(literals, conflict)) ??
      clauseCount(this.cnf) + this.conflicts;
    let glue = 1;
    for (let i = 1; i < literals.length; i++)
      if (levels[literals[i] >> 1] !== levels[literals[i - 1] >> 1]) glue++;
    this.backtrack(literals.length > 1 ? levels[literals[1] >> 1] : 0);
    this.propagator.assign(literals[0], this.add(store.draftCodes(literals), key, glue));
    this.activity.decay();
  }

  private restart(): void {
    this.backtrack(0);
    this.nextRestart = this.conflicts + RESTART_UNIT * luby(++this.restarts);
    if (this.conflicts < this.lastReduction + this.reductionInterval) return;
    this.reduce(this.conflicts - this.reductionInterval / 4);
    this.lastReduction = this.conflicts;
    this.reductionInterval += REDUCTION_STEP;
  }

  /**
   * Deletes the satisfied clauses, and the less useful half of the learnt ones. The other clauses
   * move, so this runs only at level 0, whose reasons are not read again.
   */
  private reduce(usedSince: number): void {
    const { store, propagator, glues } = this;
    const keyOf = (clause: number) => store.items[clause + Field.key];
    const isIdle = (clause: number) => Number(this.analysis.lastUses[keyOf(clause)] < usedSince);
    const candidates: number[] = [];
    store.forEach((clause) => {
      propagator.work++;
      if (store.literalsOf(clause).some((each) => propagator.values[each] > 0))
        store.delete(clause);
      else if (glues[keyOf(clause)] > ALWAYS_KEPT_GLUE) candidates.push(clause);
    });
    candidates.sort((a, b) => isIdle(b) - isIdle(a) || glues[keyOf(b)] - glues[keyOf(a)]);
    for (const clause of candidates.slice(0, candidates.length >> 1)) store.delete(clause);
    propagator.compact();
  }

  private backtrack(level: number): void {
    const { propagator, decisions } = this;
    if (level >= decisions.length) return;
    for (let i = propagator.length - 1; i >= decisions[level]; i--) {
      const literal = propagator.trail[i];
      this.phases[literal >> 1] = literal & 1;
      this.activity.insert(literal >> 1);
    }
    propagator.undo(decisions[level]);
    decisions.length = level;
  }

  /** Returns false if every variable has a value. */
  private decide(): boolean {
    const { propagator } = this;
    for (let variable; (variable = this.activity.takeMostActive()) !== 0;) {
      if (propagator.values[2 * variable] !== 0) continue;
      this.decisions.push(propagator.length);
      propagator.assign(2 * variable + this.phases[variable], NO_CLAUSE);
      return true;
    }
    return false;
  }
}

/** It is deterministic. A unit of the budget is about one look at a clause. */
export function* solveByCdcl(
  cnf: Cnf,
  budget: Budget,
  options: CdclOptions = {},
): Work<SolverAnswer> {
  return yield* new Cdcl(cnf, options).solve(budget);
}
