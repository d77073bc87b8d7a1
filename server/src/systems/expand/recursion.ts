/** Recursion on the heap, as lemmas may cite each other more deeply than the stack allows. */

/** A call in progress. It yields each call whose result it waits for. */
export type Call<T> = Generator<Call<unknown>, T, unknown>;

/** `yield* nested(call)` is `yield* call`, but takes no room on the stack. */
export function* nested<T>(call: Call<T>): Call<T> {
  return (yield call) as T;
}

/** An error ends all the calls at once: those that wait cannot catch it. */
export function resultOf<T>(call: Call<T>): T {
  const calls: Call<unknown>[] = [call];
  let result: unknown;
  while (calls.length > 0) {
    const next = calls.at(-1)!.next(result);
    if (next.done) calls.pop();
    else calls.push(next.value);
    result = next.value;
  }
  return result as T;
}
