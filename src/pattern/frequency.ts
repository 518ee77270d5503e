// How often each byte occurs in 2,048 units of text: a fixed guess, or counted in a sample.
import { type Text, unitAt } from '../text/text.js';

/** Counting this many units costs about as much as filtering a tile. */
export const SAMPLE_LENGTH = 2048;

/** What is guessed for capitals, most punctuation and control characters. */
const RARE = 10;

/** English prose and source code, commonest first. Any other ASCII character counts as rare. */
const BY_FREQUENCY = ' etaoinsrhldcu\nmfpgwyb,.\r0v-k"_1';

function guess(byte: number): number {
  // A script's characters share a few UTF-8 lead bytes, and spread over 64 continuation bytes.
  if (byte >= 0x80) return byte >= 0xc0 ? 400 : 40;
  const rank = BY_FREQUENCY.indexOf(String.fromCharCode(byte));
  return rank < 0 ? RARE : 600 / (rank + 2);
}

export const GUESSED: Uint16Array = /* @__PURE__ */ new Uint16Array(256).map((_, byte) =>
  guess(byte),
);

export function isRare(unit: number): boolean {
  return unit < 0x80 && GUESSED[unit] === RARE;
}

/** Counts the low bytes from `from` on. The guess still ranks those that the sample lacks. */
export function sampleFrequencies(text: Text, from: number): Uint16Array {
  const counts = GUESSED.map((guessed) => guessed / 16);
  const end = Math.min(from + SAMPLE_LENGTH, text.length);
  for (let index = from; index < end; index++) counts[unitAt(text, index) & 0xff]++;
  return counts;
}
