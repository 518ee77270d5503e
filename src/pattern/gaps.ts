// How quick the runtime's own search will be. It runs `memchr` from one occurrence of a byte of the
// pattern to the next. These are its stops, and a gap is the distance between two.
//
// Counting the stops in a sample takes as long as a short search. But a program that cares about
// short searches makes many that are alike, so each byte's gap is remembered from one to the next.
// It only chooses who searches, and never changes a result.
import { NativeBuffer } from '../simd/native.js';
import { kernelFor } from '../simd/pattern-kernel.js';
import type { Text } from '../text/text.js';
import { SAMPLE_LENGTH } from './frequency.js';

/** A gap is measured again after this many units, which even `memchr` takes ten samples' time for. */
export const TRUSTED_LENGTH = 2 ** 18;
/** A sample without a stop counts as this share of one. */
const LEAST_STOPS = 0.25;
/** Taking a common byte for a rare one is the dearer mistake, so a gap grows by at most this factor. */
const MOST_GROWTH = 4;
const LONGEST_GAP = SAMPLE_LENGTH / LEAST_STOPS;

// For each byte in bytes, and then for each in strings.
const gaps = /* @__PURE__ */ new Int32Array(512).fill(LONGEST_GAP);
const unitsToTrust = /* @__PURE__ */ new Int32Array(512);

/** The likely gap of a unit, for a caller that is about to search the text from `from` to `to`. */
export function expectGap(text: Text, unit: number, from: number, to: number): number {
  // Of a wide unit `memchr` looks for the larger half, and stops at any unit that has such a half.
  // `N` is 0x4E, and so is the upper half of U+4E00 to U+4EFF.
  const byte = Math.max(unit >> 8, unit & 0xff);
  const slot = typeof text === 'string' ? 256 + byte : byte;
  unitsToTrust[slot] -= to - from;
  if (unitsToTrust[slot] <= 0) {
    unitsToTrust[slot] = TRUSTED_LENGTH;
    gaps[slot] = Math.min(measureGap(text, byte, from, to), MOST_GROWTH * gaps[slot]);
  }
  return gaps[slot];
}

function measureGap(text: Text, byte: number, from: number, to: number): number {
  // Without Buffer a string reaches the kernel unit by unit, slower than the built-in searches it.
  const kernel = NativeBuffer && kernelFor(text);
  if (!kernel) return LONGEST_GAP;
  // From the middle, as a text often starts with a header that is unlike the rest.
  const length = Math.min(to - from, SAMPLE_LENGTH);
  const start = from + ((to - from - length) >> 1);
  const stops = kernel.countByte(byte, text, start, start + length);
  return Math.max(1, length / Math.max(stops, LEAST_STOPS));
}
