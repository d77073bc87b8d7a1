/** Conflict-driven clause learning that keeps each learnt clause's resolution chain. */
import type { Budget, Work } from '../../core/budget';
import { clauseCount, type Cnf } from '../cnf';
import { Numbering } from '../numbering';
import { Activity } from './activity';
import { Analysis } from './analysis';
import { ResolutionLog, satisfiedBy, type Answer } from './answer';
import { inputsOf } from './inputs';
import { NO_CLAUSE, Trail } from './trail';

export interface CdclOptions {
  /**
   * A clause to derive in place of the empty one; it must not be a tautology. The last lemma is
   * then a subset of it, and a model falsifies it.
   */
  readonly goal?: readonly number[];
  /** Saves the time and memory of a proof. An unsatisfiable answer then has no lemmas. */
  readonly skipsProof?: boolean;
}

const WORK_BETWEEN_YIELDS = 50_000;
const RESTART_UNIT = 100;
const FIRST_FORGETTING = 2000;
const FORGETTING_STEP = 300;

/** Term n of 1, 1, 2, 1, 1, 2, 4, …, counting from 1. */
function luby(n: number): number {
  while (n & (n + 1)) n -= 2 ** (31 - Math.clz32(n)) - 1;
  return (n + 1) / 2;
}

class Solver {
  private readonly numbering = new Numbering();
  private readonly goal: number[];
  private readonly trail: Trail;
  private readonly activity: Activity;
  private readonly analysis: Analysis;
  private readonly log: ResolutionLog | undefined;
  /** By variable: the sign that it last had. */
  private readonly phases: Uint8Array;
  /** How many literals of level 0 have their unit clause in the log. */
  private unitCount = 0;
  private conflicts = 0;
  private restarts = 1;
  private nextRestart = RESTART_UNIT;
  private lastForgetting = 0;
  private forgettingInterval = FIRST_FORGETTING;

  constructor(
    private readonly cnf: Cnf,
    { goal = [], skipsProof }: CdclOptions,
  ) {
    const { numbering } = this;
    for (const literal of cnf.literals) numbering.encode(literal);
    this.goal = [...new Set(goal)].map((literal) => numbering.encode(literal));
    this.trail = new Trail(numbering.limit);
    this.activity = new Activity(numbering.limit / 2);
    this.analysis = new Analysis(this.trail, this.activity);
    this.phases = new Uint8Array(numbering.limit / 2).fill(1);
    this.log = skipsProof ? undefined : new ResolutionLog(clauseCount(cnf));
  }

  *solve(budget: Budget): Work<Answer> {
    const { trail } = this;
    const falsified = this.load();
    if (falsified !== NO_CLAUSE) return this.conclude(falsified, []);
    for (let sinceYield = 0; ;) {
      const conflict = trail.propagate();
      budget.spend(trail.work);
      if ((sinceYield += trail.work) >= WORK_BETWEEN_YIELDS) {
        sinceYield = 0;
        yield;
      }
      trail.work = 0;
      const level = trail.decisions.length;
      if (level === 0) this.logUnits();
      if (conflict !== NO_CLAUSE) {
        if (level <= this.goal.length) return this.conclude(conflict, this.goal.slice(0, level));
        this.learn(conflict);
      } else if (this.conflicts >= this.nextRestart) this.restart();
      else {
        const answer = level < this.goal.length ? this.assume(level) : this.decide();
        if (answer) return answer;
      }
    }
  }

  /** Returns a clause that is empty, or is a unit against an earlier one. */
  private load(): number {
    const { cnf, numbering, trail } = this;
    for (const { index, literals } of inputsOf(cnf, numbering)) {
      const clause = trail.add(literals, index, 0, 0);
      if (literals.length > 1) continue;
      if (literals.length === 0 || trail.values[literals[0]] < 0) {
        this.logUnits();
        return clause;
      }
      if (trail.values[literals[0]] === 0) trail.assign(literals[0], clause);
    }
    return NO_CLAUSE;
  }

  private logUnits(): void {
    const { trail, analysis, log } = this;
    while (log && this.unitCount < trail.length) {
      const literal = trail.literals[this.unitCount++];
      const { chain } = analysis.derive(trail.reasons[literal >> 1], [literal]);
      analysis.units[literal >> 1] = chain.length === 1 ? chain[0] : log.add([literal], chain);
    }
  }

  private learn(conflict: number): void {
    const { trail, analysis } = this;
    const { levels } = trail;
    const literals = analysis.learn(conflict, ++this.conflicts);
    literals.sort((a, b) => levels[b >> 1] - levels[a >> 1]);
    const index = this.log?.add(literals, analysis.derive(conflict, literals).chain) ?? 0;
    let glue = 1;
    for (let i = 1; i < literals.length; i++)
      if (levels[literals[i] >> 1] !== levels[literals[i - 1] >> 1]) glue++;
    this.backtrack(literals.length > 1 ? levels[literals[1] >> 1] : 0);
    trail.assign(literals[0], trail.add(literals, index, glue, this.conflicts));
    this.activity.decay();
  }

  private restart(): void {
    this.backtrack(0);
    this.nextRestart = this.conflicts + RESTART_UNIT * luby(++this.restarts);
    if (this.conflicts < this.lastForgetting + this.forgettingInterval) return;
    this.trail.forget(this.conflicts - this.forgettingInterval / 4);
    this.lastForgetting = this.conflicts;
    this.forgettingInterval += FORGETTING_STEP;
  }

  private backtrack(level: number): void {
    this.trail.backtrack(level, (literal) => {
      this.phases[literal >> 1] = literal & 1;
      this.activity.insert(literal >> 1);
    });
  }

  /** Makes the goal's next literal false, on a level of its own. */
  private assume(level: number): Answer | undefined {
    const { trail, goal, log } = this;
    const literal = goal[level];
    if (trail.values[literal] > 0) {
      if (trail.levels[literal >> 1] > 0 || !log)
        return this.conclude(trail.reasons[literal >> 1], goal.slice(0, level + 1));
      return this.refutation(log, [literal], [this.analysis.units[literal >> 1]]);
    }
    trail.decisions.push(trail.length);
    if (trail.values[literal] === 0) trail.assign(literal ^ 1, NO_CLAUSE);
    return undefined;
  }

  private decide(): Answer | undefined {
    const { trail, numbering } = this;
    for (let variable; (variable = this.activity.takeMostActive()) !== 0;) {
      if (trail.values[2 * variable] !== 0) continue;
      trail.decisions.push(trail.length);
      trail.assign(2 * variable + this.phases[variable], NO_CLAUSE);
      return undefined;
    }
    return satisfiedBy(trail.literals.subarray(0, trail.length), numbering);
  }

  private conclude(clause: number, kept: readonly number[]): Answer {
    if (!this.log) return { kind: 'unsatisfiable', lemmas: [] };
    const { literals, chain } = this.analysis.derive(clause, kept);
    return this.refutation(this.log, literals, chain);
  }

  private refutation(log: ResolutionLog, literals: number[], chain: number[]): Answer {
    const isLogged = chain.length === 1 && chain[0] >= clauseCount(this.cnf);
    const last = isLogged ? chain[0] : log.add(literals, chain);
    return log.conclude(last, this.numbering);
  }
}

/** Deterministic. A unit of the budget is about one look at a clause; running out throws. */
export function* solveByCdcl(cnf: Cnf, budget: Budget, options: CdclOptions = {}): Work<Answer> {
  return yield* new Solver(cnf, options).solve(budget);
}
