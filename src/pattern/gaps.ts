// How quick the runtime's own search will be. It runs `memchr` from one occurrence of a byte of the
// pattern to the next. These are its stops, and a gap is the distance between two.
//
// Counting the stops in a sample takes as long as a short search. But a program that cares about
// short searches makes many that are alike, so each byte's gap is remembered from one to the next.
// It only chooses who searches, and never changes a result.
import type { Text } from '../text/text.js';
import { kernelBesideBuiltIn } from './built-in.js';
import { SAMPLE_LENGTH } from './frequency.js';

/** A gap is measured again after this many units, so samples add at most a tenth to `memchr`'s time. */
export const TRUSTED_LENGTH = 2 ** 18;
/** A sample without a stop counts as this share of one. */
const LEAST_STOPS = 0.25;

// The first 256 slots are for searches of bytes, and the others for searches of strings.
const gaps = /* @__PURE__ */ new Int32Array(512);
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
    gaps[slot] = measureGap(text, byte, from, to);
  }
  return gaps[slot];
}

function measureGap(text: Text, byte: number, from: number, to: number): number {
  const kernel = kernelBesideBuiltIn(text);
  if (!kernel) return SAMPLE_LENGTH / LEAST_STOPS;
  // From the middle, as a text often starts with a header that is unlike the rest.
  const length = Math.min(to - from, SAMPLE_LENGTH);
  const start = from + ((to - from - length) >> 1);
  const stops = kernel.countByte(byte, text, start, start + length);
  return Math.max(1, length / Math.max(stops, LEAST_STOPS));
}
