import { WINDOW_LENGTH, type Window } from '../simd/pattern-kernel.js';
import { variantsAt } from '../text/case.js';
import { lengthOf, type Text, unitAt } from '../text/text.js';
import { GUESSED } from './frequency.js';

// These are shared, as a search of a short text would feel the making of a typed array.
/** How often each lane's byte occurs. */
const weights = /* @__PURE__ */ new Int32Array(WINDOW_LENGTH);
/** The lanes' values and then their masks, and the same four to a word. */
const bytes = /* @__PURE__ */ new Uint8Array(2 * WINDOW_LENGTH);
const packed = /* @__PURE__ */ (() => new Int32Array(bytes.buffer))();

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
  // A lane whose value and mask are all ones agrees with any byte.
  for (let word = 0; word < 8; word++) packed[word] = -1;
  for (let lane = 0; lane < length; lane++) {
    const unit = unitAt(pattern, offset + lane);
    const mask = ignoreCase ? caseMask(pattern, offset + lane) : 0;
    // Of a letter, this is the small one. Its capital is taken to be as common.
    const value = unit | mask;
    bytes[lane] = value;
    bytes[WINDOW_LENGTH + lane] = mask;
    // The low byte of a wide unit is as evenly spread as a continuation byte.
    weights[lane] =
      frequencies[isGuess && unit > 0xff ? 0x80 : (value < 0x80 ? value : unit) & 0xff];
    // Each masked bit lets more bytes through.
    for (let bits = mask; bits > 0; bits &= bits - 1) weights[lane] *= 2;
  }
  const lanes = chooseLanes(length);
  const words = [
    packed[0],
    packed[1],
    packed[2],
    packed[3],
    packed[4],
    packed[5],
    packed[6],
    packed[7],
  ];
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
