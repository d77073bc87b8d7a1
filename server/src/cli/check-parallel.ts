import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { checkOne, type CheckJob, type CheckOutcome } from './check-one';
import { hasColour } from './terminal';

export interface CheckQueue {
  readonly paths: readonly string[];
  readonly job: CheckJob;
  /** How many of the paths some thread has taken. */
  readonly taken: Int32Array;
}

/** Checks the files on all cores, this thread's included, and reports them in order. */
export async function checkInParallel(
  paths: readonly string[],
  job: CheckJob,
  report: (outcome: CheckOutcome) => void,
): Promise<void> {
  const queue: CheckQueue = { paths, job, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const outcomes = new Map<number, CheckOutcome>();
  let reported = 0;
  let finish!: (error?: unknown) => void;
  const finished = new Promise<unknown>((resolve) => (finish = resolve));
  const receive = (index: number, outcome: CheckOutcome) => {
    outcomes.set(index, outcome);
    for (; outcomes.has(reported); outcomes.delete(reported++)) report(outcomes.get(reported)!);
    if (reported === paths.length) finish();
  };
  // A worker has no terminal of its own to judge colours by.
  const env = { ...process.env, [hasColour ? 'FORCE_COLOR' : 'NO_COLOR']: '1' };
  const workers = Array.from({ length: Math.min(availableParallelism(), paths.length) - 1 }, () =>
    new Worker(join(__dirname, 'check-worker.js'), { workerData: queue, env })
      .on('message', ([index, outcome]: [number, CheckOutcome]) => receive(index, outcome))
      .on('error', finish),
  );
  try {
    for (let index; (index = Atomics.add(queue.taken, 0, 1)) < paths.length; await setImmediate()) {
      receive(index, checkOne(paths[index], job));
    }
    const error = await finished;
    if (error) throw error;
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
