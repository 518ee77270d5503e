// One differential round for keywords: sets of every size, on texts of many tiles, saved and loaded.
import * as kmp from 'kmp-search';
import { cut, naiveMatches, naiveScan, scan } from '../support/oracles.js';
import { createRandom } from './inputs.js';
import { same } from './same.js';

const ALPHABETS = [
  [...'ab'],
  [...'abcdefghijklmnopqrstuvwxyz AEK\u212aſ'],
  [...'абвгдежзАБВрР aA'],
  [...'前缀表最长相等，。关键词树a'],
  [...'😀🐀🐨aA '],
  [...'😀🐀𐐀𐐨aA '],
  // Units that share a low byte, which is all that the prefilter sees of a string.
  [...'aš慡\0Āb'],
];

function createInputs({ below, pick }) {
  const letters = pick(ALPHABETS);
  const word = (length) => Array.from({ length }, () => pick(letters)).join('');
  // The sizes and the shortest lengths reach each form of the prefilter.
  const shortest = pick([1, 2, 3, 4, 4, 5, 9]);
  const keywords = Array.from({ length: pick([2, 5, 30, 40, 40, 150]) }, () =>
    below(30) === 0 ? word(1 + below(2)).repeat(1 + below(400)) : word(shortest + below(7)),
  );
  const pieces = [
    () => pick(keywords),
    () => pick(keywords).toUpperCase(),
    () => [...pick(keywords)].slice(0, -1).join(''),
    () => word(below(40)),
    () => '.'.repeat(below(pick([30, 30, 3000]))),
  ];
  const string = Array.from({ length: below(pick([8, 60, 200])) }, () => pick(pieces)()).join('');
  const options = {
    mode: pick(['longest', 'first', 'overlapping']),
    ignoreCase: below(3) === 0,
    ...pick([{}, {}, {}, { wholeWord: true }, { mode: 'merged' }, { normalize: 'NFKC' }]),
  };
  const text = below(2) === 0 ? string : new TextEncoder().encode(string);
  const mostSize = pick([40, 400, 4000]);
  return { keywords, options, text, sizes: [1 + below(mostSize), below(mostSize), below(3)] };
}

/** A set takes to the kernel only when it has read enough to make that pay. */
export function warmUp(matcher, like) {
  matcher.count(typeof like === 'string' ? '~'.repeat(2 ** 14) : new Uint8Array(2 ** 14).fill(126));
  return matcher;
}

/** Asks a matcher in every way that there is. */
export function checkEveryForm(matcher, text, expected, keywordCount, sizes) {
  same('findAll', matcher.findAll(text), expected);
  same('matches', [...matcher.matches(text)], expected);
  same('count', matcher.count(text), expected.length);
  same('includes', matcher.includes(text), expected.length > 0);
  for (const [name, array] of Object.entries(matcher.findArrays(text))) {
    same(
      `findArrays, ${name}`,
      [...array],
      expected.map((match) => match[name]),
    );
  }
  const counts = new Array(keywordCount).fill(0);
  for (const { keywordIndex } of expected) counts[keywordIndex]++;
  same('countEach', matcher.countEach(text), counts);
  same('a scanner', scan(matcher, cut(text, sizes)), naiveScan(text, expected));
}

/** Bytes that were cut or changed must be refused, by an error that speaks of them. */
function checkDamage(saved, { below }) {
  const changed = saved.slice();
  changed[below(below(2) === 0 ? 64 : saved.length)] ^= 1 + below(255);
  for (const bytes of [changed, saved.subarray(0, below(saved.length))]) {
    let message = 'none';
    try {
      kmp.loadKeywords(bytes);
    } catch (error) {
      message = error.message;
    }
    same(`the error for damage (${message})`, /saved/.test(message), true);
  }
}

export async function runRound(seed, library = kmp) {
  const random = createRandom(seed);
  const { keywords, options, text, sizes } = createInputs(random);
  const expected = naiveMatches(text, keywords, options);
  const compiled = library.compileKeywords(keywords, options);
  const saved = compiled.save();
  const matcher = random.below(2) === 0 ? compiled : library.loadKeywords(saved);
  if (random.below(4) > 0) warmUp(matcher, text);
  checkEveryForm(matcher, text, expected, keywords.length, sizes);
  checkDamage(saved, random);
}
