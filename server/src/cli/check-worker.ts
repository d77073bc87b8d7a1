/** A thread that checks files from a shared queue. */
import { parentPort, workerData } from 'node:worker_threads';
import { checkOne } from './check-one';
import type { CheckQueue } from './check-parallel';

const { paths, job, taken } = workerData as CheckQueue;
for (let index; (index = Atomics.add(taken, 0, 1)) < paths.length;) {
  parentPort!.postMessage([index, checkOne(paths[index], job)]);
}
