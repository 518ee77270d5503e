// Chooses what the filter looks for: a rare stretch of the pattern, and the rarest bytes in it.
import { newOwner } from '../simd/kernel.js';
import { variantsAt } from './fold.js';
import { unitAt } from './text.js';
import type { Text } from './types.js';

/** One vector's worth. */
const SIGNATURE_LENGTH = 16;
export const MOST_PROBES = 4;

export interface Signature {
  pattern: Text;
  ignoreCase: boolean;
  /** Where in the pattern it lies. */
  offset: number;
  length: number;
  /** The 16 values, then the 16 masks, as the kernel takes them. */
  tables: Uint8Array;
  owner: number;
  /** The lanes to probe until the text has been sampled. */
  probes: number[];
}

/** English prose and source code, commonest first. Any other ASCII character counts as rare. */
const BY_FREQUENCY = ' etaoinsrhldcu\nmfpgwyb,.\r0v-k"_1';

/** A guess at the share of a text's units that equal this one of the pattern. */
export function guessFrequency(pattern: Text, index: number): number {
  const unit = unitAt(pattern, index);
  // A script's characters share a few UTF-8 lead bytes, and spread over 64 continuation bytes.
  if (unit >= 0x80) return typeof pattern !== 'string' && unit >= 0xc0 ? 0.2 : 0.02;
  const rank = BY_FREQUENCY.indexOf(String.fromCharCode(unit));
  return rank < 0 ? 0.003 : 0.3 / (rank + 2);
}

/** A text that nearly matches is made of the pattern's own bytes, so those it has fewest of win. */
function rarestIndex(pattern: Text): number {
  const counts = new Int32Array(256);
  const firsts: number[] = [];
  for (let index = 0; index < pattern.length; index++) {
    if (counts[unitAt(pattern, index) & 0xff]++ === 0) firsts.push(index);
  }
  const weigh = (index: number): number =>
    guessFrequency(pattern, index) + counts[unitAt(pattern, index) & 0xff] / pattern.length;
  return firsts.reduce((best, index) => (weigh(index) < weigh(best) ? index : best));
}

export function createSignature(pattern: Text, ignoreCase: boolean): Signature {
  const length = Math.min(pattern.length, SIGNATURE_LENGTH);
  const slack = pattern.length - length;
  const offset = slack && Math.max(0, Math.min(rarestIndex(pattern) - SIGNATURE_LENGTH / 2, slack));
  const tables = new Uint8Array(2 * SIGNATURE_LENGTH).fill(0xff);
  const frequencies: number[] = [];
  for (let lane = 0; lane < length; lane++) {
    const unit = unitAt(pattern, offset + lane);
    let mask = 0;
    if (ignoreCase)
      for (const variant of variantsAt(pattern, offset + lane)) mask |= variant ^ unit;
    tables[lane] = unit | mask;
    tables[SIGNATURE_LENGTH + lane] = mask;
    frequencies.push(guessFrequency(pattern, offset + lane));
  }
  const probes = chooseProbes(tables, frequencies);
  return { pattern, ignoreCase, offset, length, tables, owner: newOwner(), probes };
}

/** How many of the counted bytes agree with a lane. */
export function countAgreeing(tables: Uint8Array, lane: number, counts: Uint16Array): number {
  const mask = tables[SIGNATURE_LENGTH + lane];
  let total = counts[tables[lane]];
  for (let bits = mask; bits > 0; bits = (bits - 1) & mask) total += counts[tables[lane] ^ bits];
  return total;
}

/** The lanes most worth probing, best first. */
export function chooseProbes(tables: Uint8Array, frequencies: readonly number[]): number[] {
  const weights = frequencies.slice();
  const probes: number[] = [];
  while (probes.length < MOST_PROBES && probes.length < weights.length) {
    let best = 0;
    for (let lane = 1; lane < weights.length; lane++)
      if (weights[lane] < weights[best]) best = lane;
    probes.push(best);
    for (let lane = 0; lane < weights.length; lane++) {
      // A neighbour (`qu`, the bytes of one character) or a repeat adds less than its rarity says.
      if (Math.abs(lane - best) === 1) weights[lane] *= 3;
      if (tables[lane] === tables[best]) weights[lane] *= 2;
    }
    weights[best] = Number.POSITIVE_INFINITY;
  }
  return probes;
}
