import type { Query } from '../query.js';
import { SegmentQueue } from './segment-queue.js';
import { type Job, type Segment, SegmentSearcher } from './segments.js';

/** How far the search may run ahead of the output, for when a thread is held up. */
const SEGMENTS_AHEAD = 16;

/** The segments up to the first that a searcher gives up on. This thread searches beside the workers. */
export async function* segmentsInOrder(job: Job, query: Query): AsyncGenerator<Segment> {
  const searcher = new SegmentSearcher(job, query);
  const queue = new SegmentQueue();
  const results = new Map<number, Segment | undefined>();
  let hasFailed = false;
  let wake = () => {};

  const workers = (await import('./start-workers.js')).startWorkers(job, queue);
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

  try {
    for (let next = 0; ; next++) {
      queue.allow(next + SEGMENTS_AHEAD);
      while (!results.has(next) && !hasFailed) {
        const number = queue.tryClaim();
        if (number === undefined) await new Promise<void>((resolve) => (wake = resolve));
        else {
          results.set(number, searcher.search(number));
          // Lets the workers' messages in.
          await new Promise(setImmediate);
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
