// Building large sets of keywords: the time, and the memory that the result keeps.
import { getHeapStatistics } from 'node:v8';
import { compileKeywords } from '../../dist/index.js';
import { MEBIBYTE } from '../corpus.js';
import { drawKeywords, PACKAGES } from '../keyword-peers.js';
import { figure, inOwnProcess, printTable, target } from '../measure.js';

/** Ours builds at its first search, so a search long enough to build everything is included. */
function buildOurs(keywords, sample) {
  const matcher = compileKeywords(keywords);
  if (matcher.count(sample) === 0) throw new Error('No keyword was found');
  return matcher;
}

async function memoryInUse() {
  // Buffers are given back a moment after their collection.
  for (let turn = 0; turn < 3; turn++) await new Promise((done) => setTimeout(done, 20, gc()));
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / MEBIBYTE;
}

export async function measure(contender, name, count) {
  const { keywords, sample } = drawKeywords(name, count);
  const build = PACKAGES[contender]?.build ?? buildOurs;
  // What a contender sets up once for the whole process is not the dictionary's.
  build([sample.slice(0, 3), ...keywords.slice(0, 99)], sample);
  const before = await memoryInUse();
  const started = performance.now();
  globalThis.kept = [keywords, sample, build(keywords, sample)];
  return { time: performance.now() - started, memory: (await memoryInUse()) - before };
}

export async function run() {
  const rows = [];
  const shares = [];
  const memories = [];
  const show = ({ time, memory }) => `${figure(time)} ms, ${figure(memory)} MiB`;
  const peers = Object.keys(PACKAGES);
  for (const name of ['English', 'Chinese']) {
    const [ours, ...others] = ['ours', ...peers].map((contender) =>
      inOwnProcess(import.meta.url, contender, name, 100_000),
    );
    shares.push(ours.time / Math.min(...others.map((other) => other.time)));
    memories.push(ours.memory);
    rows.push({
      Keywords: `100,000 ${name}`,
      Ours: show(ours),
      ...Object.fromEntries(peers.map((peer, index) => [peer, show(others[index])])),
    });
  }
  const millions = ['English', 'Chinese'].map((name) => {
    const result = inOwnProcess(import.meta.url, 'ours', name, 1_000_000);
    const notRun = Object.fromEntries(peers.map((peer) => [peer, 'not run']));
    rows.push({ Keywords: `1,000,000 ${name}`, Ours: show(result), ...notRun });
    return result.memory;
  });
  printTable('Building a set of keywords', rows);
  const heapLimit = Math.floor(getHeapStatistics().heap_size_limit / MEBIBYTE);
  return [
    target('Time to build 100,000 keywords, over the best package', Math.max(...shares), {
      atMost: 1,
    }),
    target('Their memory', Math.max(...memories), { atMost: 32, unit: ' MiB' }),
    target('A million keywords, against the default heap limit', Math.max(...millions), {
      atMost: heapLimit,
      unit: ' MiB',
    }),
  ];
}
