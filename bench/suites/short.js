// Where set-up costs show: short texts, and a loop of `indexOf` over close matches.
import { compile, count, indexOf } from '../../dist/index.js';
import { corpus, MEBIBYTE, seededRandom, standalone } from '../corpus.js';
import { printTable, race, target, times } from '../measure.js';
import { countWithIndexOf, countWithRegExp } from '../peers.js';

/** The pairings of text and pattern, as functions that make each from a string. */
const PAIRINGS = {
  string: [standalone, standalone],
  bytes: [Buffer.from, Buffer.from],
  'bytes, string pattern': [Buffer.from, standalone],
};

/** Many different searches, so that neither side can be cached or hoisted. Half of them succeed. */
function drawSearches(source, size, [toText, toPattern]) {
  const random = seededRandom(size);
  return Array.from({ length: 256 }, (_, index) => {
    const start = random(source.length - 2 * size);
    const length = 3 + random(8);
    const at = start + random(size - length) + (index % 2) * size;
    return [toText(source.slice(start, start + size)), toPattern(source.slice(at, at + length))];
  });
}

function sum(searches, search) {
  let total = 0;
  for (const [text, pattern] of searches) total += search(text, pattern);
  return total;
}

function loopOurs(text, pattern) {
  let found = 0;
  for (let at = indexOf(text, pattern); at >= 0; at = indexOf(text, pattern, at + 1)) found++;
  return found;
}

function loopWith(pattern, text) {
  let found = 0;
  for (let at = pattern.indexOf(text); at >= 0; at = pattern.indexOf(text, at + 1)) found++;
  return found;
}

export async function run() {
  const { string } = corpus('English', MEBIBYTE);
  const rows = [];
  const addRow = async (work, contendersFor) => {
    const row = { Work: work };
    const ratios = [];
    for (const [name, pairing] of Object.entries(PAIRINGS)) {
      const { ours, builtIn } = await race(contendersFor(pairing));
      ratios.push(ours / builtIn);
      row[name] = times(ours / builtIn);
    }
    rows.push(row);
    return ratios;
  };

  const short = [];
  for (const size of [16, 128, 1024, 4096, 32768]) {
    for (const [name, ours, builtIn] of [
      ['indexOf', indexOf, (text, pattern) => text.indexOf(pattern)],
      ['count', count, countWithIndexOf],
    ]) {
      const ratios = await addRow(`\`${name}\` in ${size} B`, (pairing) => {
        const searches = drawSearches(string, size, pairing);
        return { ours: () => sum(searches, ours), builtIn: () => sum(searches, builtIn) };
      });
      if (size <= 1024) short.push(...ratios);
    }
  }
  const close = [];
  for (const word of ['e', 'th', 'the', 'that', 'Congress']) {
    const ratios = await addRow(`A loop of \`indexOf\` over \`${word}\``, ([toText, toPattern]) => {
      const [text, pattern] = [toText(string), toPattern(word)];
      return {
        ours: () => loopOurs(text, pattern),
        builtIn: () => countWithIndexOf(text, pattern, 1),
      };
    });
    close.push(...ratios);
  }
  const { ours, builtIn } = await race({
    ours: () => loopWith(compile('the', { ignoreCase: true }), string),
    builtIn: () => countWithRegExp(string, /the/gi),
  });
  rows.push({
    ...Object.fromEntries(Object.keys(rows[0]).map((key) => [key, ''])),
    Work: 'The same over `the`, ignoring case, against `RegExp`',
    string: times(ours / builtIn),
  });
  printTable("Short searches (our time over the built-in's; lower is better)", rows);
  return [
    target('Texts of 16 B to 1 KiB, worst time', Math.max(...short), { atMost: 2 }),
    target('A loop over close matches, worst time', Math.max(...close), { atMost: 2 }),
  ];
}
