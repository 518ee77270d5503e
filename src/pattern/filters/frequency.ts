// How common a pattern's units are in a text: guessed at first, then counted in a sample.

import type { Text } from '../../text/text.js';
import { unitAt } from '../../text/text.js';

/** English prose and source code, commonest first. Any other ASCII character counts as rare. */
const BY_FREQUENCY = ' etaoinsrhldcu\nmfpgwyb,.\r0v-k"_1';

/** A guess at the share of a text's units that equal this one of the pattern. */
export function guessFrequency(pattern: Text, index: number): number {
  const unit = unitAt(pattern, index);
  // A script's characters share a few UTF-8 lead bytes, and spread over 64 continuation bytes.
  if (unit >= 0x80) return typeof pattern !== 'string' && unit >= 0xc0 ? 0.2 : 0.02;
  const rank = BY_FREQUENCY.indexOf(String.fromCharCode(unit));
  return rank < 0 ? 0.005 : 0.3 / (rank + 2);
}

/** Counting this many units costs about as much as filtering 30 times as many. */
export const SAMPLE_LENGTH = 2048;

/** The bytes of a stretch of text, counted. */
export class Sample {
  /** The low byte of each unit, which is what the kernel sees. */
  readonly lowBytes = new Uint16Array(256);
  /** The high byte of each unit that has one. */
  readonly highBytes = new Uint16Array(256);

  constructor(text: Text, from: number) {
    const { lowBytes, highBytes } = this;

    for (let index = from; index < from + SAMPLE_LENGTH; index++) {
      const unit = unitAt(text, index);
      lowBytes[unit & 0xff]++;
      if (unit > 0xff) highBytes[unit >> 8]++;
    }
  }
}
