import { Budget, type Work } from '../../core/budget';
import type { Formula } from '../../core/formula';
import type { StrategyItem } from '../../core/items';
import { componentsOf, formulasOf, sequentLine, type Line } from '../../core/line';
import { GAMES, type Game } from '../../core/rules/game-kinds';
import { GamePosition, settle, type Answer, type Bit } from '../../core/rules/position';
import type { ProofContext } from '../../core/system';
import { unfolding, visit } from '../../core/traverse';
import { decideGoal, type Search } from '../search/tactics';
import { call, perform, unlessLimited, type Task } from '../search/task';

/** Each call evaluates the whole position, so the search pauses often. */
const CALLS_BETWEEN_PAUSES = 128;

/** The first variable that an unsettled part of the claim is waiting for. */
function nextVariable(claim: Line, position: GamePosition, budget: Budget): Formula | undefined {
  const values = position.evaluate();
  budget.spend(values.size);
  const isOpen = (formula: Formula) => values.get(formula) === undefined;
  const children = (formula: Formula) =>
    formula.op === 'decision' ? [formula.args[1], ...formula.args] : unfolding(formula);
  let next: Formula | undefined;
  const note = (formula: Formula) => {
    if (formula.op === 'var' && !formula.body) next ??= formula;
  };
  visit(formulasOf(claim).filter(isOpen), note, (formula) => children(formula).filter(isOpen));
  return next;
}

/**
 * A part of an answered query that the answers do not yet bear out. If there is none, the answers
 * are all true under some assignment. A query whose value is already forced comes first.
 */
function nextPart(position: GamePosition, budget: Budget): Formula | undefined {
  const { answers, valueOf } = position;
  budget.spend(answers.length);
  let best: { part: Formula; rank: number } | undefined;
  for (const { query, value } of answers.toReversed()) {
    const parts = unfolding(query);
    const valueWith = (part?: Formula, guess?: 0 | 1) => {
      const args = parts.map((each) => (each === part ? guess : valueOf(each)));
      return query.op === 'var' ? args[0] : settle(query, args);
    };
    if (valueWith() === value) continue;
    for (const part of query.op === 'decision' ? [parts[1], parts[0], parts[2]] : parts) {
      if (valueOf(part) !== undefined) continue;
      const rank = ([0, 1] as const).filter((guess) => valueWith(part, guess) === 1 - value).length;
      if (rank > (best?.rank ?? -1)) best = { part, rank };
    }
  }
  return best?.part;
}

/** Builds a strategy for one branch. Each task says whether it won from the position at which it started. */
export class StrategyBuilder {
  readonly items: StrategyItem[] = [];
  readonly game: Game;
  readonly position: GamePosition;
  private readonly budget: Budget;

  constructor(
    private readonly claim: Line,
    private readonly context: ProofContext,
    branch: readonly Answer[] = [],
  ) {
    this.game = GAMES[context.system.base];
    this.position = new GamePosition(componentsOf(claim)[0], this.game, context.budgets);
    this.budget = new Budget(context.budgets.search, 'Finding a strategy');
    // In a semantic tree, only the first answer about a variable counts.
    for (const { query, value } of branch)
      if (!this.game.asksVariables || this.position.valueOf(query) === undefined)
        this.position.push(query, value);
  }

  /** With the claim's. */
  get answers(): readonly Answer[] {
    return this.position.all;
  }

  *ask(query: Formula, then: (value: Bit) => Task<boolean>): Task<boolean> {
    const { items, position } = this;
    items.push({ kind: 'ask', query });
    for (const value of [0, 1] as const) {
      items.push({ kind: 'answer', value });
      position.push(query, value);
      if (!(yield* call(then(value)))) return false;
      position.pop();
    }
    items.push({ kind: 'end' });
    return true;
  }

  *search(): Task<boolean> {
    const { claim, position, budget } = this;
    if (position.contradiction()) return this.items.push({ kind: 'win' }) > 0;
    const query = this.game.asksVariables
      ? nextVariable(claim, position, budget)
      : nextPart(position, budget);
    return !!query && (yield* this.ask(query, () => this.search()));
  }

  /** A winning strategy, or an assignment that bears out all the answers. */
  *find(): Work<Search> {
    const { context, items } = this;
    const entailment = decideGoal({ line: sequentOf(this.answers), premises: [], context });
    if (entailment.kind === 'countermodel') return entailment;
    const isWon = yield* unlessLimited(perform(this.search(), CALLS_BETWEEN_PAUSES));
    return isWon ? { kind: 'found', items } : { kind: 'exhausted' };
  }
}

/** The sequent that is valid just when no assignment agrees with the answers. */
export function sequentOf(answers: readonly Answer[]): Line {
  const answered = (bit: Bit) =>
    answers.flatMap(({ query, value }) => (value === bit ? query : []));
  return sequentLine(answered(1), answered(0));
}

/** A strategy that wins the game on a claim. Its items are `ask`, `answer`, `win` and `end`. */
export const winningStrategy = (claim: Line, context: ProofContext): Work<Search> =>
  new StrategyBuilder(claim, context).find();
