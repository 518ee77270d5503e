// Counting the words of a dictionary in a long text, beside Hyperscan.
import { strictEqual } from 'node:assert';
import { compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE, seededRandom, standalone, vocabulary } from '../corpus.js';
import { buildHyperscan } from '../hyperscan.js';
import { figure, printTable, race, target, times } from '../measure.js';

const SIZE = 4 * MEBIBYTE;
const CHUNK_SIZE = 65536;
/** For each text, the sizes of set and the multiple of Hyperscan that each is to reach. */
const GOALS = {
  English: { 10: 0.9, 100: 0.9, 1000: 1, 5000: 1.5, 60000: 2 },
  Chinese: { 10: undefined, 100: undefined, 5000: 0.8 },
};

/** All of a text's words, then phrases of two words from seeded random places of it. */
function drawDictionary(string, size) {
  const entries = new Set(vocabulary(string));
  const random = seededRandom(6);
  const phrase = /\b\w+ \w+/g;
  while (entries.size < size) {
    phrase.lastIndex = random(string.length - 1000);
    entries.add(standalone(phrase.exec(string)[0]));
  }
  return [...entries];
}

function countInChunks(matcher, bytes) {
  let count = 0;
  const scanner = matcher.scanner({ onMatch: () => count++ });
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE) {
    scanner.push(bytes.subarray(start, start + CHUNK_SIZE));
  }
  scanner.end();
  return count;
}

async function measureSet({ bytes, string }, keywords, hyperscan) {
  const overlapping = compileKeywords(keywords, { mode: 'overlapping' });
  const longest = compileKeywords(keywords);
  const caseless = compileKeywords(keywords, { ignoreCase: true });
  const countAll = () => race({ ours: () => overlapping.count(bytes) });
  // Hyperscan runs in another process, so we are timed on both sides of it.
  const before = await countAll();
  const peer = hyperscan?.countTogether(bytes, keywords);
  const after = await countAll();
  if (peer) strictEqual(after.result, peer.count);
  const leftmost = await race({
    count: () => longest.count(bytes),
    string: () => longest.count(string),
    scanner: () => countInChunks(longest, bytes),
    arrays: () => longest.findArrays(bytes).start.length,
  });
  const { ignoreCase } = await race({ ignoreCase: () => caseless.count(bytes) });
  const ours = Math.min(before.ours, after.ours);
  return { ...leftmost, ignoreCase, ours, peer: peer?.milliseconds, matches: after.result };
}

export async function run() {
  const hyperscan = buildHyperscan();
  const speed = (milliseconds) => figure(SIZE / milliseconds / 1e3);
  const rows = [];
  const targets = [];
  const arrayCosts = [];
  for (const [name, goals] of Object.entries(GOALS)) {
    const text = corpus(name, SIZE);
    const sizes = Object.keys(goals).map(Number);
    const dictionary = drawDictionary(text.string, Math.max(...sizes));
    for (const size of sizes) {
      const time = await measureSet(text, dictionary.slice(0, size), hyperscan);
      const label = `${figure(size)} ${name}`;
      rows.push({
        Keywords: label,
        Occurrences: figure(time.matches),
        Hyperscan: time.peer ? speed(time.peer) : 'not run',
        'Ours, overlapping': speed(time.ours),
        'Over Hyperscan': time.peer ? times(time.peer / time.ours) : '',
        Longest: speed(time.count),
        '`ignoreCase`': speed(time.ignoreCase),
        'A string': speed(time.string),
        'A scanner': speed(time.scanner),
        '`findArrays`': speed(time.arrays),
      });
      arrayCosts.push(time.arrays / time.count);
      if (time.peer && goals[size]) {
        const work = `Dictionaries, ${label}, against Hyperscan`;
        targets.push(target(work, time.peer / time.ours, { atLeast: goals[size] }));
      }
    }
  }
  printTable('`count` of many keywords in 4 MiB of bytes (MB/s)', rows);
  const arrayCost = Math.max(...arrayCosts);
  return [
    ...targets,
    target('Time for `findArrays` over `count`, worst', arrayCost, { atMost: 1.5 }),
  ];
}
