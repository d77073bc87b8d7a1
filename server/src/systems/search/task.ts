/** Recursion that keeps its stack on the heap, and pauses now and then. */
import { Budget, LimitError, type Work } from '../../core/budget';

/** A computation that calls others with `yield* call(…)`. */
export type Task<T> = Generator<Task<unknown>, T, unknown>;

const CALLS_BETWEEN_PAUSES = 1024;

export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export function* perform<T>(task: Task<T>): Work<T> {
  const stack: Task<unknown>[] = [task];
  let result: unknown;
  for (let calls = 1; stack.length > 0; calls++) {
    const next = stack[stack.length - 1].next(result);
    result = next.done ? next.value : undefined;
    if (next.done) stack.pop();
    else stack.push(next.value);
    if (calls % CALLS_BETWEEN_PAUSES === 0) yield;
  }
  return result as T;
}

export const searchBudget = (limit: number): Budget => new Budget(limit, 'This search');

/** Runs an attempt on at most `limit` of a budget. Undefined if that is not enough. */
export function* onShare<T>(
  budget: Budget,
  limit: number,
  attempt: (share: Budget) => Work<T>,
): Work<T | undefined> {
  const share = searchBudget(limit);
  let result: T | undefined;
  try {
    result = yield* attempt(share);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  budget.spend(Math.min(share.spent, limit));
  return result;
}
