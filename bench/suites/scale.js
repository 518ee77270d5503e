// Ten times the text must take ten times the time, and no more memory.
import { compile, compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE } from '../corpus.js';
import { figure, inOwnProcess, printTable, target, times } from '../measure.js';
import { peakMemory } from '../peak-memory.cjs';

/** Both are far larger than a processor's caches, which would otherwise favour the smaller. */
const SIZES = [100 * MEBIBYTE, 1000 * MEBIBYTE];

const english = (size) => Buffer.alloc(size, corpus('English').bytes);
const allA = (size) => Buffer.alloc(size, 'a');
const WORK = {
  count: [english, () => compile('the Government'), 'count'],
  'count, ignoring case': [english, () => compile('the government', { ignoreCase: true }), 'count'],
  'lastIndexOf, absent': [english, () => compile('the Governments.'.repeat(2)), 'lastIndexOf'],
  'count, matching everywhere': [allA, () => compile('a'.repeat(1000), { overlap: true }), 'count'],
  'count of keywords': [english, () => compileKeywords(['liberty', 'tariff', 'navy']), 'count'],
};

export function measure(name) {
  const [makeText, makeMatcher, method] = WORK[name];
  const text = makeText(SIZES[1]);
  // Making the text has just set the process's peak, so any growth of it is the search's.
  const before = peakMemory();
  const searches = SIZES.map((size) => () => makeMatcher()[method](text.subarray(0, size)));
  const results = searches.map((search) => {
    search();
    return {
      memory: Math.max(0, peakMemory() - before),
      time: Number.POSITIVE_INFINITY,
    };
  });
  for (let round = 0; round < 5; round++) {
    for (const [index, search] of searches.entries()) {
      const started = performance.now();
      search();
      results[index].time = Math.min(results[index].time, performance.now() - started);
    }
  }
  return results;
}

export async function run() {
  const results = Object.keys(WORK).map((name) => [name, ...inOwnProcess(import.meta.url, name)]);
  printTable(
    'From 100 MiB to 1,000 MiB of bytes',
    results.map(([name, small, large]) => ({
      Work: name,
      Time: times(large.time / small.time),
      'Extra MiB at 100': figure(small.memory),
      'Extra MiB at 1,000': figure(large.memory),
    })),
  );
  const most = (key) => Math.max(...results.map(([, small, large]) => key(small, large)));
  // Timings of a shared machine move by a fifth, and the young heap grows by a few MiB at will.
  return [
    target(
      'Time for ten times the text, worst',
      most((a, b) => b.time / a.time),
      { atMost: 12 },
    ),
    target(
      'Further memory for ten times the text',
      most((a, b) => Math.max(0, b.memory - a.memory)),
      {
        atMost: 8,
        unit: ' MiB',
      },
    ),
  ];
}
