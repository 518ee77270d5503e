// A thread that searches segments until it is terminated.
import { parentPort, workerData } from 'node:worker_threads';
import { Query } from '../query.js';
import { SegmentQueue } from './segment-queue.js';
import { type Job, SegmentSearcher } from './segments.js';

const { job, shared } = workerData as { job: Job; shared: SegmentQueue['shared'] };
const queue = new SegmentQueue(shared);
const searcher = new SegmentSearcher(job, new Query(job.patterns, job.settings));
for (;;) {
  const number = queue.claim();
  parentPort?.postMessage([number, searcher.search(number)]);
}
