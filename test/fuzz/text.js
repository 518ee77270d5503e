// One differential round for text as people write it: options in any combination, on untidy text.
import * as kmp from 'kmp-search';
import { cut, naiveMatches, naiveScan, scan } from '../support/oracles.js';
import { createRandom } from './inputs.js';
import { same } from './same.js';

const ALPHABETS = [
  [...'aab  .'],
  [...'abA .*-_'],
  [...'eéEÉè .', '\u0301', '\u0323', 'ệ', '\u0302', 'q'],
  [...'fiﬀﬁﬃ F.…™tm'],
  [...'sSſkK\u212aσςΣßẞİiıǰJ ', '\u0307', '\u030c'],
  [...'ab4$. \t\n\v\u00a0\u3000'],
  [...'赌博，,* vpｖⓥ'],
  [...'하한ㅎㅏㅠ .a', '\u1112', '\u1161', '\u11ab'],
  [...'かがカガｶﾞ ', '\u3099'],
  [...'иИйЙеёłlØo ', '\u0306', '\u0308'],
  [...'a❤😀𐐀𐐨𝐚 ', '\ufe0f', '\u200d', '\u00ad', '\u200b'],
  [...'कतกทำา كت', '\u093f', '\u0e4d', '\u0e48', '\u064e'],
];
const SKIPS = [' ', ' .*', '\u200b\u0323，', 'é…', /[\s\p{P}]/u, /\p{S}|\./u, /\p{M}/u];

/** Keys and values are drawn from the text's letters. Two keys may come to the same, which is refused. */
function createEquivalents({ below }, word, options) {
  const entries = Array.from({ length: 1 + below(3) }, () => [
    word(1),
    word(below(3) > 0 ? 1 : 2).replace(/\p{M}/gu, 'x'),
  ]);
  try {
    kmp.compileKeywords([], { ...options, equivalents: new Map(entries) }).count(Uint8Array.of());
    return Object.fromEntries(entries);
  } catch (error) {
    if (/the same character as another key/.test(error.message)) return undefined;
    throw error;
  }
}

function createOptions(random, word) {
  const { below, pick } = random;
  const options = {};
  const maybe = (name, values) => {
    if (below(3) === 0) options[name] = pick(values);
  };
  maybe('ignoreCase', [true, 'unicode']);
  maybe('normalize', ['NFC', 'NFKC', 'NFKC']);
  maybe('ignoreAccents', [true]);
  maybe('wholeWord', [true, 'auto', 'start']);
  maybe('skip', SKIPS);
  if (options.skip) maybe('maxSkip', [0, 1, 2, Infinity]);
  if (options.skip) maybe('literalEnds', [true]);
  maybe('collapseSpaces', [true]);
  if (below(3) === 0) options.equivalents = createEquivalents(random, word, options);
  maybe('except', [Array.from({ length: 1 + below(4) }, () => word(1 + below(5)))]);
  return options;
}

export function createInputs(random) {
  const { below, pick } = random;
  const letters = pick(ALPHABETS);
  // Few letters make keywords nest.
  const alphabet =
    below(2) === 0 ? letters : Array.from({ length: 2 + below(3) }, () => pick(letters));
  const word = (length) => Array.from({ length }, () => pick(alphabet)).join('');
  const options = createOptions(random, word);
  const period = word(1 + below(3));
  const keywords = Array.from({ length: pick([1, 1, 2, 4, 12]) }, () =>
    below(3) === 0
      ? word(below(2)) + period.repeat(1 + below(4)) + word(below(2))
      : word(1 + below(4)),
  );
  const pieces = [
    () => pick(keywords),
    () => pick(keywords).toUpperCase(),
    () => pick(keywords).normalize(pick(['NFC', 'NFD', 'NFKC'])),
    () => Array.from(pick(keywords)).join(pick(letters)),
    () => pick(options.except ?? keywords),
    () => word(below(8)),
    () => pick(keywords).replaceAll(' ', pick(['  ', '\n ', ' . '])),
    () => pick(letters),
    () => period.repeat(below(9)),
    () => pick(letters).repeat(below(pick([3, 20, 70]))),
    () => 'z'.repeat(below(pick([2, 2, 300]))),
  ];
  // One round in 50 is long enough for tiles of every length.
  if (below(50) === 0) pieces.push(() => pick(['z', 'я', '字。z', '😺']).repeat(below(9000)));
  let text = Array.from({ length: below(20) }, () => pick(pieces)()).join('');
  if (below(2) === 0) {
    text = new TextEncoder().encode(text);
    // These break a character without making one that the oracle knows nothing of.
    const breakers = [0x20, 0xe4, 0xff];
    for (let flips = below(3); flips > 0; flips--) text[below(text.length)] = pick(breakers);
  } else if (below(8) === 0) {
    const at = below(text.length);
    text = text.slice(0, at) + pick(['\ud801', '\udc00']) + text.slice(at);
  }
  const mostSize = pick(text.length > 4000 ? [400, 9000] : [1, 3, 9, 400]);
  return { text, keywords, options, sizes: [1 + below(mostSize), below(mostSize), below(3)] };
}

/** Leaves out the keywords of which nothing is left. */
export function isUsable(keyword, options) {
  try {
    kmp.compile(keyword, options);
    return true;
  } catch (error) {
    if (/skipped or ignored/.test(error.message)) return false;
    throw error;
  }
}

function checkPattern(text, pattern, options, sizes, { below }) {
  const all = naiveMatches(text, [pattern], { ...options, overlap: true });
  const starts = all.map(({ start }) => start);
  const from = below(text.length + 2);
  const first = starts.find((start) => start >= from) ?? -1;
  same('indexOf', kmp.indexOf(text, pattern, from, options), first);
  const last = starts.findLast((start) => start <= from) ?? -1;
  same('lastIndexOf', kmp.lastIndexOf(text, pattern, from, options), last);

  const flags = { ...options, overlap: below(2) === 0 };
  const matches = naiveMatches(text, [pattern], flags);
  const compiled = kmp.compile(pattern, flags);
  same('matches of a pattern', [...compiled.matches(text)], matches);
  same('count of a pattern', compiled.count(text), matches.length);
  same('a scanner of a pattern', scan(compiled, cut(text, sizes)), naiveScan(text, matches));
}

function checkKeywords(text, keywords, options, sizes) {
  const matches = naiveMatches(text, keywords, options);
  const compiled = kmp.compileKeywords(keywords, options);
  // A search that stops early must leave nothing behind for the next.
  same('includes of keywords', compiled.includes(text), matches.length > 0);
  same('count of keywords', compiled.count(text), matches.length);
  same('findAll of keywords', compiled.findAll(text), matches);
  same('a scanner of keywords', scan(compiled, cut(text, sizes)), naiveScan(text, matches));
}

export async function runRound(seed) {
  const random = createRandom(seed);
  const { text, keywords: drawn, options, sizes } = createInputs(random);
  const keywords = drawn.filter((keyword) => isUsable(keyword, options));
  const mode = random.pick(['longest', 'first', 'overlapping', 'merged']);
  try {
    if (keywords.length > 0) checkPattern(text, keywords[0], options, sizes, random);
    checkKeywords(text, keywords, { ...options, mode }, sizes);
  } catch (error) {
    const inputs = { keywords, ...options, skip: options.skip?.toString(), mode, sizes };
    throw new Error(`Seed ${seed} of text, ${JSON.stringify(inputs)}: ${error.message}`, {
      cause: error,
    });
  }
}
