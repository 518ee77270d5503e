import { WINDOW_LENGTH, type Window } from '../simd/pattern-kernel.js';
import { variantsAt } from '../text/case.js';
import { lengthOf, type Text, unitAt } from '../text/text.js';
import { GUESSED } from './frequency.js';

/** How often each lane's byte occurs. Shared, as a search of a short text would feel an array. */
const weights = /* @__PURE__ */ new Int32Array(WINDOW_LENGTH);

/** The part of a pattern that the kernel compares, and its rare bytes. */
export interface PatternWindow extends Window {
  /** Where it starts in the pattern. */
  readonly offset: number;
  /** Where the pattern has the rarer of the two rare bytes. */
  readonly rarest: number;
}

/** Without `frequencies` this is the pattern's start, and nothing more of the pattern is read. */
export function chooseWindow(
  pattern: Text,
  ignoreCase: boolean,
  frequencies = GUESSED,
): PatternWindow {
  const length = Math.min(lengthOf(pattern), WINDOW_LENGTH);
  const isGuess = frequencies === GUESSED;
  const offset = isGuess ? 0 : aroundRarest(pattern, length, frequencies);
  const words = [-1, -1, -1, -1, -1, -1, -1, -1];
  for (let lane = 0; lane < length; lane++) {
    const unit = unitAt(pattern, offset + lane);
    words[lane >> 2] ^= (~unit & 0xff) << (8 * lane);
    // The low byte of a wide unit is as evenly spread as a continuation byte.
    weights[lane] = frequencies[isGuess && unit > 0xff ? 0x80 : unit & 0xff];
  }
  for (let word = 0; word < length >> 2; word++) words[4 + word] = 0;
  if (length & 3) words[4 + (length >> 2)] <<= 8 * length;
  for (let lane = 0; ignoreCase && lane < length; lane++) {
    const mask = caseMask(pattern, offset + lane);
    words[lane >> 2] |= mask << (8 * lane);
    words[4 + (lane >> 2)] |= mask << (8 * lane);
    // A capital is as common as its small letter, and each masked bit lets more bytes through.
    const small = unitAt(pattern, offset + lane) | mask;
    if (small < 0x80) weights[lane] = frequencies[small];
    for (let bits = mask; bits > 0; bits &= bits - 1) weights[lane] *= 2;
  }
  const lanes = chooseLanes(length);
  return { words, length, lanes, isMasked: ignoreCase, offset, rarest: offset + (lanes & 15) };
}

function aroundRarest(pattern: Text, length: number, frequencies: Uint16Array): number {
  let rarest = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let index = 0; index < pattern.length; index++) {
    const frequency = frequencies[unitAt(pattern, index) & 0xff];
    if (frequency >= least) continue;
    least = frequency;
    rarest = index;
  }
  return Math.max(0, Math.min(rarest - WINDOW_LENGTH / 2, pattern.length - length));
}

/** The bits of a unit's low byte in which the cases of its letter differ. */
function caseMask(pattern: Text, index: number): number {
  const unit = unitAt(pattern, index);
  return variantsAt(pattern, index).reduce((mask, other) => mask | (other ^ unit), 0) & 0xff;
}

/** The two rarest lanes, then the outermost two of the others. */
function chooseLanes(length: number): number {
  const a = lightest(length, 0);
  // A neighbour (`qu`, the bytes of one character) rules out less than its rarity says.
  if (a > 0) weights[a - 1] *= 3;
  if (a + 1 < length) weights[a + 1] *= 3;
  weights[a] = 2 ** 20;
  const b = lightest(length, 15);
  let c = 0;
  while ((c === a || c === b) && c < length - 1) c++;
  let d = length - 1;
  while ((d === a || d === b) && d > 0) d--;
  return a | (b << 4) | (c << 8) | (d << 12);
}

/**
 * The first of the lightest lanes, or the last if `flip` is 15. A weight and its lane make one
 * number, so that `min` finds both without a branch.
 */
function lightest(length: number, flip: number): number {
  let least = 2 ** 30;
  for (let lane = 0; lane < length; lane++)
    least = Math.min(least, (weights[lane] << 4) | (lane ^ flip));
  return (least & 15) ^ flip;
}
