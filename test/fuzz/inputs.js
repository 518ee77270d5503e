// Makes one round's inputs from its seed. It uses no other package, so every runtime can load it.
import { allocateBytes } from 'kmp-search';

/** Mulberry32: neighbouring seeds give unrelated sequences. */
export function createRandom(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (list) => list[below(list.length)] };
}

const ALPHABETS = [
  ['a', 'b'],
  ['a', 'a', 'a', 'b'],
  ['a', 'b', ' ', '+'],
  [...'etaoinshrdlu ETA\n'],
  ['k', 'K', '\u212a', 's', 'ſ', 'σ', 'ς', 'Σ', 'é', 'É', '*', ' '],
  // Letters that are guessed to be rare.
  [...'ACGT'],
  [...'前缀表最长相等，。'],
  ['😀', '𐐀', '𐐨', 'a', ' '],
  // Lone surrogates, which may also meet and form a pair.
  ['\ud801', '\udc00', '\udc28', 'a'],
  // Units that share a low byte, and one that is zero.
  ['a', 'š', '慡', '\0', 'Ā'],
];

/** The same bytes as a view of a larger buffer, which is plain, shared or WebAssembly's. */
function toView(bytes, { below, pick }) {
  const Memory = pick([ArrayBuffer, globalThis.SharedArrayBuffer ?? ArrayBuffer, undefined]);
  const offset = below(70);
  // What lies outside the view repeats the text, so that reading past an edge finds false matches.
  const length = offset + bytes.length + below(70);
  const whole = Memory ? new Uint8Array(new Memory(length)) : allocateBytes(length);
  for (let index = 0; index < whole.length; index++) {
    whole[index] = bytes[(index + bytes.length * 70 - offset) % bytes.length];
  }
  return whole.subarray(offset, offset + bytes.length);
}

export function createInputs(random) {
  const { below, pick } = random;
  const alphabet = pick(ALPHABETS);
  const word = (length) => Array.from({ length }, () => pick(alphabet)).join('');
  const options = {
    mode: pick(['longest', 'first', 'overlapping']),
    ignoreCase: below(3) === 0,
    wholeWord: below(4) === 0,
  };
  // One round in 25 is long enough for the prefilters to sample the text, rest and return.
  const isLarge = below(25) === 0;
  const needleCount = pick(isLarge ? [1, 1, 1, 3] : [1, 1, 1, 2, 5, 30, 70]);
  const needles = Array.from({ length: needleCount }, () => {
    const length = 1 + below(pick(needleCount > 5 ? [3, 9] : [2, 5, 20, 70, 300]));
    const needle =
      below(3) === 0 ? word(1 + below(3)).repeat(length) + word(below(2)) : word(length);
    // The oracle for ignoreCase is a RegExp, which does not end a match inside a pair.
    return options.ignoreCase && needle.endsWith('\ud801') ? `${needle}a` : needle;
  });

  const run = (unit) => unit.repeat(below(pick(isLarge ? [500, 30_000] : [20, 300])) / unit.length);
  const pieces = [
    () => pick(needles),
    () => pick(needles).toUpperCase(),
    () => pick(needles).slice(0, -1),
    () => word(below(12)),
    () => run('z'),
    () => run(word(97)),
    () => run(pick(needles).slice(0, 1 + below(4))),
    () => run(`${pick(needles).slice(0, -1)}.`),
  ];
  let text = Array.from({ length: below(isLarge ? 60 : 20) }, () => pick(pieces)()).join('');
  if (below(2) === 0) {
    text = toView(new TextEncoder().encode(text), random);
    for (let flips = below(3); flips > 0; flips--) text[below(text.length)] = below(256);
  }
  const mostSize = pick(isLarge ? [2000, 70_000] : [2, 9, 400]);
  const sizes = [1 + below(mostSize), below(mostSize), below(3)];
  return { text, needles, options, sizes };
}
