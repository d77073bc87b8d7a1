/** The answers on one branch of a strategy, and the simple contradictions among them. */
import { Budget, type Budgets } from '../budget';
import type { Formula } from '../formula';
import type { Sequent } from '../line';
import { foldFormula, unfolding } from '../traverse';
import { Programs } from './simulation';
import type { Game } from './game-kinds';

export type Bit = 0 | 1;

export interface Answer {
  readonly query: Formula;
  readonly value: Bit;
}

export interface Contradiction {
  readonly kind:
    'both-ways' | 'constant' | 'truth-table' | 'extension' | 'simulation' | 'evaluation';
  /** For a truth table, the connective comes first; for a simulation, the program that simulates. */
  readonly answers: readonly Answer[];
}

/** A connective's value where its known arguments settle it (Reckhow 4.2.5). */
export function settle({ op }: Formula, [a, b, c]: readonly (Bit | undefined)[]): Bit | undefined {
  const not = (x: Bit | undefined) => (x === undefined ? x : x ? 0 : 1);
  const or = (x: Bit | undefined, y: Bit | undefined) =>
    x === 1 || y === 1 ? 1 : x === y ? x : undefined;
  const same = a === undefined || b === undefined ? undefined : a === b ? 1 : 0;
  switch (op) {
    case 'zero':
      return 0;
    case 'one':
      return 1;
    case 'not':
      return not(a);
    case 'or':
      return or(a, b);
    case 'and':
      return not(or(not(a), not(b)));
    case 'imp':
      return or(not(a), b);
    case 'iff':
      return same;
    case 'xor':
      return not(same);
    case 'decision':
      return b === undefined ? (a === c ? a : undefined) : b ? c : a;
    default:
      return undefined;
  }
}

export class GamePosition {
  /** Oldest first, starting with the claim's. */
  readonly answers: Answer[] = [];
  readonly programs: Programs | undefined;
  /** The first answer to each query. */
  private readonly first = new Map<Formula, Answer>();
  private readonly opening: readonly Answer[];

  constructor(
    claim: Sequent,
    private readonly game: Game,
    private readonly budgets: Budgets,
  ) {
    this.programs = game.programs === undefined ? undefined : new Programs(game.programs);
    this.opening = [
      ...claim.left.map((query): Answer => ({ query, value: 1 })),
      ...claim.right.map((query): Answer => ({ query, value: 0 })),
    ];
    if (!game.asksVariables) for (const { query, value } of this.opening) this.push(query, value);
  }

  /** The starting position and the answers since. */
  get all(): readonly Answer[] {
    return this.game.asksVariables ? [...this.opening, ...this.answers] : [...this.answers];
  }

  readonly valueOf = (query: Formula): Bit | undefined => this.first.get(query)?.value;

  push(query: Formula, value: Bit): void {
    const answer = { query, value };
    this.answers.push(answer);
    if (!this.first.has(query)) this.first.set(query, answer);
  }

  pop(): void {
    const answer = this.answers.pop()!;
    if (this.first.get(answer.query) === answer) this.first.delete(answer.query);
  }

  contradiction(): Contradiction | undefined {
    if (this.game.asksVariables) return this.byEvaluation();
    for (let i = this.answers.length - 1; i >= 0; i--) {
      const found = this.against(this.answers[i]);
      if (found) return found;
    }
    return this.bySimulation();
  }

  /** The values that the answers give the claim's subformulas. */
  evaluate(): Map<Formula, Bit | undefined> {
    const values = new Map<Formula, Bit | undefined>();
    const combine = (formula: Formula, args: (Bit | undefined)[]) =>
      formula.op === 'var' ? (this.valueOf(formula) ?? args[0]) : settle(formula, args);
    for (const { query } of this.opening) foldFormula(query, combine, unfolding, values);
    return values;
  }

  private against(answer: Answer): Contradiction | undefined {
    const { query, value } = answer;
    const first = this.first.get(query)!;
    if (first.value !== value) return { kind: 'both-ways', answers: [first, answer] };
    if (query.op === 'var') {
      const body = query.body;
      const other = body && this.first.get(body);
      return other && other.value !== value
        ? { kind: 'extension', answers: [answer, other] }
        : undefined;
    }
    const args = query.args.map(this.valueOf);
    if (args.includes(undefined) || settle(query, args) !== 1 - value) return undefined;
    return {
      kind: args.length === 0 ? 'constant' : 'truth-table',
      answers: [answer, ...query.args.map((arg) => this.first.get(arg)!)],
    };
  }

  private bySimulation(): Contradiction | undefined {
    const { programs } = this;
    if (!programs) return undefined;
    const budget = new Budget(this.budgets.matching, 'Deciding simulation for this `win`');
    const answered = (bit: Bit) =>
      this.answers
        .filter(({ query, value }) => value === bit && !programs.nonProgramIn(query))
        .reverse();
    const ones = answered(1);
    for (const zero of answered(0)) {
      budget.spend(ones.length);
      const one = ones.find(({ query }) => programs.simulates(zero.query, query, budget));
      if (one) return { kind: 'simulation', answers: [zero, one] };
    }
    return undefined;
  }

  private byEvaluation(): Contradiction | undefined {
    const values = this.evaluate();
    const falsified = this.opening.find(({ query, value }) => values.get(query) === 1 - value);
    return falsified && { kind: 'evaluation', answers: [falsified] };
  }
}
