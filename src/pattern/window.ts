import { shortLivedArray } from '../scan/cursor.js';
import { WINDOW_LENGTH, type Window } from '../simd/pattern-kernel.js';
import { variantsAt } from '../text/case.js';
import { lengthOf, type Text, unitAt } from '../text/text.js';
import { GUESSED } from './frequency.js';

/** How often each lane's byte occurs. Shared, as a short search would feel the making of a typed array. */
const weights = /* @__PURE__ */ new Int32Array(WINDOW_LENGTH);

/**
 * The part of a pattern that the kernel compares, and its rare bytes. It is a class because an
 * object literal has the trouble that `shortLivedArray` describes.
 */
export class PatternWindow implements Window {
  /** A lane whose value and mask stay all ones agrees with any byte. */
  readonly words = shortLivedArray(-1, -1, -1, -1, -1, -1, -1, -1);
  readonly length: number;
  readonly lanes: number;
  /** Where it starts in the pattern. */
  readonly offset: number;

  /** Without `frequencies` this is the pattern's start, and nothing more of the pattern is read. */
  constructor(
    pattern: Text,
    readonly isMasked: boolean,
    frequencies = GUESSED,
  ) {
    const { words } = this;
    const length = Math.min(lengthOf(pattern), WINDOW_LENGTH);
    const isGuess = frequencies === GUESSED;
    const offset = isGuess ? 0 : aroundRarest(pattern, length, frequencies);
    // Backwards, so that the first of a word's four lanes is shifted in last and lies lowest.
    for (let lane = length - 1, values = -1, masks = -1; lane >= 0; lane--) {
      const unit = unitAt(pattern, offset + lane);
      const mask = isMasked ? caseMask(pattern, offset + lane) : 0;
      // Of a letter, this is the small one. Its capital is taken to be as common.
      const value = unit | mask;
      words[lane >> 2] = values = (values << 8) | (value & 0xff);
      words[4 + (lane >> 2)] = masks = (masks << 8) | mask;
      // The low byte of a wide unit is as evenly spread as a continuation byte.
      weights[lane] =
        frequencies[isGuess && unit > 0xff ? 0x80 : (value < 0x80 ? value : unit) & 0xff];
      // Each masked bit lets more bytes through.
      for (let bits = mask; bits > 0; bits &= bits - 1) weights[lane] *= 2;
    }
    this.length = length;
    this.lanes = chooseLanes(length);
    this.offset = offset;
  }

  /** Where the pattern has the rarer of the two rare bytes. */
  get rarest(): number {
    return this.offset + (this.lanes & 15);
  }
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
