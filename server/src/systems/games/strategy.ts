import { Budget, type Work } from '../../core/budget';
import type { Formula } from '../../core/formula';
import type { StrategyItem } from '../../core/items';
import { componentsOf, formulasOf, type Line } from '../../core/line';
import { GAMES } from '../../core/rules/game-kinds';
import { Position, settle } from '../../core/rules/position';
import type { ProofContext } from '../../core/system';
import { unfolding, visit } from '../../core/traverse';
import { decideGoal, type Search } from '../search/tactics';
import { call, perform, unlessLimited, type Task } from '../search/task';

/** Each call evaluates the whole position, so the search pauses often. */
const CALLS_BETWEEN_PAUSES = 128;

/** The first variable that an unsettled part of the claim is waiting for. */
function nextVariable(claim: Line, position: Position, budget: Budget): Formula | undefined {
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
function nextPart(position: Position, budget: Budget): Formula | undefined {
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

/** A strategy that wins the game on a claim. Its items are `ask`, `answer`, `win` and `end`. */
export function* winningStrategy(claim: Line, context: ProofContext): Work<Search> {
  const { system, budgets } = context;
  const entailment = decideGoal({ line: claim, premises: [], context });
  if (entailment.kind === 'countermodel') return entailment;
  const rules = GAMES[system.base];
  const position = new Position(componentsOf(claim)[0], rules, context.budgets);
  const budget = new Budget(budgets.search, 'Finding a strategy');
  const items: StrategyItem[] = [];

  /** Whether the Prover wins from the current position. */
  function* wins(): Task<boolean> {
    if (position.contradiction()) return items.push({ kind: 'win' }) > 0;
    const query = rules.asksVariables
      ? nextVariable(claim, position, budget)
      : nextPart(position, budget);
    if (!query) return false;
    items.push({ kind: 'ask', query });
    for (const value of [0, 1] as const) {
      items.push({ kind: 'answer', value });
      position.push(query, value);
      if (!(yield* call(wins()))) return false;
      position.pop();
    }
    items.push({ kind: 'end' });
    return true;
  }
  const isWon = yield* unlessLimited(perform(wins(), CALLS_BETWEEN_PAUSES));
  return isWon ? { kind: 'found', items } : { kind: 'exhausted' };
}
