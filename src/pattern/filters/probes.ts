import type { Candidates } from '../../scan/filtered-cursor.js';
import { newOwner } from '../../simd/kernel.js';
import type { PatternKernel } from '../../simd/pattern-kernel.js';
import { variantsAt } from '../../text/case.js';
import type { Text } from '../../text/text.js';
import { unitAt } from '../../text/text.js';
import { guessFrequency, SAMPLE_LENGTH, type Sample } from './frequency.js';

/** One vector's worth. */
const SIGNATURE_LENGTH = 16;
/** Six leave one place in 4,096 even of DNA. */
const MOST_PROBES = 6;
/** A probe this rare leaves an eighth of the blocks, and a second one would cost more than they do. */
const RARE_ALONE = 1 / 500;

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

/**
 * Filters with the SIMD kernel, which compares several bytes of the pattern at 64 places at once.
 * Its speed hardly depends on the text, but it must first copy the text.
 */
export class Probes {
  private readonly reach: number;
  private readonly owner = newOwner();
  /** The signature: a stretch of the pattern around its rarest unit. */
  private readonly offset: number;
  private readonly length: number;
  /** The signature's 16 values, then its 16 masks. */
  private readonly tables = new Uint8Array(2 * SIGNATURE_LENGTH).fill(0xff);
  private lanes = 0;
  private pairs = 0;

  constructor(
    private readonly kernel: PatternKernel,
    private readonly pattern: Text,
    private readonly ignoreCase: boolean,
  ) {
    this.length = Math.min(pattern.length, SIGNATURE_LENGTH);
    const slack = pattern.length - this.length;
    this.offset =
      slack && Math.max(0, Math.min(rarestIndex(pattern) - SIGNATURE_LENGTH / 2, slack));
    this.reach = this.offset + this.length;
    for (let lane = 0; lane < this.length; lane++) {
      const unit = unitAt(pattern, this.offset + lane);
      let mask = 0;
      if (ignoreCase)
        for (const other of variantsAt(pattern, this.offset + lane)) mask |= other ^ unit;
      this.tables[lane] = unit | mask;
      this.tables[SIGNATURE_LENGTH + lane] = mask;
    }
    this.tune(undefined);
  }

  scan(text: Text, from: number, most: number): Candidates {
    const { kernel } = this;
    const length = Math.min(most, kernel.tileLength);
    kernel.loadTables(this.owner, this.tables);
    kernel.loadTile(text, from + this.offset, from + length + this.reach - 1);
    const count = kernel.functions.findCandidates(length, this.lanes, this.pairs, this.ignoreCase);
    // Of a string the kernel sees only the low bytes, and a mask may hide more than letter case.
    const areMatches =
      typeof text !== 'string' && !this.ignoreCase && this.length === this.pattern.length;
    return { offsets: kernel.candidates, count, length, areMatches };
  }

  /** Puts the signature's lanes in the order in which they are worth probing. */
  tune(sample: Sample | undefined): void {
    const weights: number[] = [];
    for (let lane = 0; lane < this.length; lane++) weights.push(this.frequency(lane, sample));
    const order: number[] = [];
    for (let left = this.length; left > 0 && order.length < MOST_PROBES; left--) {
      let best = 0;
      for (let lane = 1; lane < this.length; lane++) if (weights[lane] < weights[best]) best = lane;
      // A first probe that needs no partner pairs with itself.
      if (order.length === 0 && weights[best] < RARE_ALONE && !this.ignoreCase) order.push(best);
      order.push(best);
      for (let lane = 0; lane < this.length; lane++) {
        // A neighbour (`qu`, the bytes of one character) or a repeat adds less than its rarity says.
        if (Math.abs(lane - best) === 1) weights[lane] *= 3;
        if (this.tables[lane] === this.tables[best]) weights[lane] *= 2;
      }
      weights[best] = Number.POSITIVE_INFINITY;
    }
    // The kernel takes at least two pairs, so a short signature's lanes come round again.
    this.pairs = Math.max(2, Math.ceil(order.length / 2));
    this.lanes = 0;
    for (let slot = 0; slot < 2 * this.pairs; slot++) {
      this.lanes |= order[slot % order.length] << (4 * slot);
    }
  }

  private frequency(lane: number, sample: Sample | undefined): number {
    const guess = guessFrequency(this.pattern, this.offset + lane);
    if (!sample) return guess;
    const value = this.tables[lane];
    const mask = this.tables[SIGNATURE_LENGTH + lane];
    // The guess still ranks the bytes that the sample lacks.
    let total = guess + sample.lowBytes[value];
    for (let bits = mask; bits > 0; bits = (bits - 1) & mask)
      total += sample.lowBytes[value ^ bits];
    return total / SAMPLE_LENGTH;
  }
}
