import type { Worker } from 'node:worker_threads';
import type { Query } from '../query.js';
import { SegmentQueue } from './segment-queue.js';
import { type Job, SEGMENT_SIZE, type Segment, SegmentSearcher } from './segments.js';

/** How far the search may run ahead of the output, for when a thread is held up. */
const SEGMENTS_AHEAD = 16;
/** A worker must start, and compile the search anew. It only pays if this much work is left. */
const WORTHWHILE_MILLISECONDS = 500;
/** The first segments run in the interpreter, so only the quickest of them tells the pace. */
const TRIAL_SEGMENTS = 4;

/**
 * The segments up to the first irregular one. This thread searches too: at first alone, to see
 * whether the rest is worth sharing, and then beside the workers.
 */
export async function* segmentsInOrder(job: Job, query: Query): AsyncGenerator<Segment> {
  const searcher = new SegmentSearcher(job, query);
  const queue = new SegmentQueue();
  const results = new Map<number, Segment | undefined>();
  let pace = Infinity;
  let workers: Worker[] = [];
  let hasFailed = false;
  let wake = () => {};

  async function share(): Promise<void> {
    if (pace * (job.size / SEGMENT_SIZE - TRIAL_SEGMENTS) < WORTHWHILE_MILLISECONDS) return;
    workers = (await import('./start-workers.js')).startWorkers(job, queue);
    for (const worker of workers) {
      worker.on('message', ([number, segment]) => {
        results.set(number, segment);
        wake();
      });
      // If the file is the cause, searching on without threads will meet it again and report it.
      worker.on('error', () => {
        hasFailed = true;
        wake();
      });
    }
  }

  try {
    for (let next = 0; ; next++) {
      queue.allow(next + SEGMENTS_AHEAD);
      if (next === TRIAL_SEGMENTS) await share();
      while (!results.has(next) && !hasFailed) {
        const number = queue.tryClaim();
        if (number === undefined) await new Promise<void>((resolve) => (wake = resolve));
        else {
          const started = process.uptime();
          results.set(number, searcher.search(number));
          pace = Math.min(pace, (process.uptime() - started) * 1000);
          // Lets the workers' messages in.
          if (workers.length > 0) await new Promise(setImmediate);
        }
      }
      const segment = results.get(next);
      if (!segment) return;
      results.delete(next);
      yield segment;
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
