import type { Work } from '../../core/budget';

/** The longest that a keystroke waits behind other work, if that work yields often enough. */
const SLICE_MS = 4;

/** Lets waiting messages in. A browser delays nested timers by 4 ms, but not its own messages. */
function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Runs work in slices, the first of them at once. Undefined if it stops being wanted. */
export async function runInSlices<T>(
  work: Work<T>,
  isWanted: () => boolean,
): Promise<T | undefined> {
  for (let deadline = performance.now() + SLICE_MS; isWanted();) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
  return undefined;
}
