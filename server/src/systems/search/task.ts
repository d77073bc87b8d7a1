/** Recursion that keeps its stack on the heap, and pauses now and then. */
import { Budget, LimitError, type Work } from '../../core/budget';

/** A computation that calls others with `yield* call(…)`. */
export type Task<T> = Generator<Task<unknown>, T, unknown>;

export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export function* perform<T>(task: Task<T>, callsBetweenPauses = 1024): Work<T> {
  const stack: Task<unknown>[] = [task];
  let result: unknown;
  for (let calls = 1; stack.length > 0; calls++) {
    const next = stack[stack.length - 1].next(result);
    result = next.done ? next.value : undefined;
    if (next.done) stack.pop();
    else stack.push(next.value);
    if (calls % callsBetweenPauses === 0) yield;
  }
  return result as T;
}

export const searchBudget = (limit: number): Budget => new Budget(limit, 'This search');

/** The result of the work, or undefined if it reaches a limit. */
export function* unlessLimited<T>(work: Work<T>): Work<T | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Runs an attempt on at most `limit` of a budget. Undefined if that is not enough. */
export function* onShare<T>(
  budget: Budget,
  limit: number,
  attempt: (share: Budget) => Work<T>,
): Work<T | undefined> {
  const share = searchBudget(limit);
  const result = yield* unlessLimited(attempt(share));
  budget.spend(Math.min(share.spent, limit));
  return result;
}
