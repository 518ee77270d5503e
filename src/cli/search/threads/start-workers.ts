import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { SegmentQueue } from './segment-queue.js';
import type { Job } from './segments.js';

/** Each costs about 15 MiB, and with more the speed of memory is the limit. */
const MOST_THREADS = 4;

/** One for each processor but the caller's. Each posts a segment's number with its result. */
export function startWorkers(job: Job, { shared }: SegmentQueue): Worker[] {
  const options = {
    workerData: { job, shared },
    // Otherwise Node connects them to this thread's, and makes those non-blocking.
    stdout: true,
    stderr: true,
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  };
  const length = Math.min(availableParallelism(), MOST_THREADS) - 1;
  return Array.from({ length }, () => new Worker(new URL('worker.js', import.meta.url), options));
}
