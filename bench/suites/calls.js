// The other ways to search for one pattern, and loops over close matches, where set-up costs show.
import { compile, count, findAll, indexOf } from '../../dist/index.js';
import { corpus, drawPatterns, MEBIBYTE, REAL_TEXTS, standalone } from '../corpus.js';
import { geometricMean, printTable, race, target, times } from '../measure.js';
import { countWithIndexOf, countWithRegExp, escapeRegExp } from '../peers.js';
import { cutPieces, formatSize, sumOver } from '../pieces.js';

const SIZES = [64, 2 ** 10, 2 ** 14, 2 ** 20];

function listWithIndexOf(text, pattern) {
  const starts = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
    starts.push(at);
  }
  return starts.length;
}

const each = (ours, peer) => (pieces, pattern) => ({
  ours: () => sumOver(pieces, ours, pattern),
  peer: () => sumOver(pieces, peer, pattern),
});

/** The built-in is given the pieces already joined, as it cannot search across their edges. */
function scanning(pieces, pattern) {
  const whole = typeof pattern === 'string' ? standalone(pieces.join('')) : Buffer.concat(pieces);
  const ours = () => {
    let found = 0;
    const scanner = compile(pattern).scanner({ onMatch: () => found++ });
    for (const piece of pieces) scanner.push(piece);
    return found;
  };
  return { ours, peer: () => countWithIndexOf(whole, pattern) };
}

function ignoringCase(pieces, pattern) {
  const expression = new RegExp(escapeRegExp(pattern), 'gi');
  const compiled = compile(pattern, { ignoreCase: true });
  return {
    ours: () => sumOver(pieces, (text) => compiled.count(text)),
    peer: () => sumOver(pieces, countWithRegExp, expression),
  };
}

const first = each(
  (text, pattern) => indexOf(text, pattern),
  (text, pattern) => text.indexOf(pattern),
);
const listing = each((text, pattern) => findAll(text, pattern).length, listWithIndexOf);
const spelled = each(count, (text, pattern) =>
  countWithIndexOf(text, pattern, Buffer.byteLength(pattern)),
);

/** Each is a label, the kind of text, how the pattern is made, and the contenders. */
const CALLS = [
  ['`indexOf`, bytes', 'bytes', Buffer.from, first],
  ['`indexOf`, strings', 'string', standalone, first],
  ['`findAll`, bytes', 'bytes', Buffer.from, listing],
  ['`findAll`, strings', 'string', standalone, listing],
  ['`count`, a string in bytes', 'bytes', standalone, spelled],
  ['A scanner, chunks of bytes', 'bytes', Buffer.from, scanning],
  ['A scanner, chunks of strings', 'string', standalone, scanning],
  ['`ignoreCase`, compiled, against `RegExp`', 'string', standalone, ignoringCase],
];

function loopOver(text, search) {
  let found = 0;
  for (let at = search(text, 0); at >= 0; at = search(text, at + 1)) found++;
  return found;
}

async function measureLoops() {
  const { bytes, string } = corpus('English', MEBIBYTE);
  const rows = [];
  const ratios = [];
  for (const [label, text, convert] of [
    ['Bytes', bytes, Buffer.from],
    ['Strings', string, standalone],
  ]) {
    const row = { Text: label };
    for (const word of ['e', 'th', 'the', 'that', 'nation', 'Congress']) {
      const pattern = convert(word);
      const { ours, builtIn } = await race({
        ours: () => loopOver(text, (text, from) => indexOf(text, pattern, from)),
        builtIn: () => loopOver(text, (text, from) => text.indexOf(pattern, from)),
      });
      ratios.push(builtIn / ours);
      row[`\`${word}\``] = times(builtIn / ours);
    }
    rows.push(row);
  }
  printTable('A loop of `indexOf` over the matches in English, against the built-in', rows);
  return target('A loop over close matches, worst', Math.min(...ratios), { atLeast: 0.5 });
}

export async function run() {
  const texts = REAL_TEXTS.map((name) => corpus(name, 4 * MEBIBYTE));
  const rows = [];
  for (const [label, kind, convert, contendersFor] of CALLS) {
    const row = { '': label };
    for (const size of SIZES) {
      const ratios = [];
      for (const { bytes, string } of texts) {
        const pieces = cutPieces(bytes, size, kind);
        for (const source of drawPatterns(string).filter((_, index) => index % 2 === 0)) {
          const { ours, peer } = await race(contendersFor(pieces, convert(source)), { rounds: 5 });
          ratios.push(peer / ours);
        }
      }
      row[formatSize(size)] = times(geometricMean(ratios));
    }
    rows.push(row);
  }
  printTable('Other calls, against the built-in `indexOf`', rows);
  return [await measureLoops()];
}
