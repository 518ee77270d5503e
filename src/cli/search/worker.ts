// A thread that searches segments until it is terminated.
import { parentPort, workerData } from 'node:worker_threads';
import { Claims } from './claims.js';
import { Query } from './query.js';
import { type Job, SegmentSearcher } from './segments.js';

const { job, shared } = workerData as { job: Job; shared: Claims['shared'] };
const claims = new Claims(shared);
const searcher = new SegmentSearcher(job, new Query(job.patterns, job.settings));
for (;;) {
  const number = claims.claim();
  parentPort?.postMessage([number, searcher.search(number)]);
}
