import type { Candidates } from '../../scan/filtered-cursor.js';
import type { Text } from '../../text/text.js';
import { Shortcut } from './shortcut.js';

/** Longer steps lose the processor's prefetching, and are slower on text that is not in a cache. */
const MOST_GRAMS = 96;
/** About one slot in 100 is taken. */
const SLOT_BITS = 13;
/** A hit costs a mispredicted branch and a look through the grams. */
const HIT_COST = 500;
/** From here up, scripts have thousands of characters. */
const FIRST_IDEOGRAPH = 0x2e80;

/**
 * How many units a gram spans. Two ideographs are rare enough. Letters are taken from both ends of
 * a longer span, because neighbours such as `tion` recur far more often than letters apart.
 */
function gramLength(pattern: Text): number {
  if (typeof pattern !== 'string') return 12;
  const ends = pattern.charCodeAt(0) + pattern.charCodeAt(pattern.length - 1);
  return ends > FIRST_IDEOGRAPH ? 2 : 8;
}

/** Whether the steps are long enough to beat the kernel, to which ideographs are slow to copy. */
export function suitsGrams(pattern: Text): boolean {
  if (typeof pattern !== 'string') return pattern.length >= 64;
  return pattern.length >= (gramLength(pattern) === 2 ? 32 : 104);
}

type Source = string | DataView;

function toSource(text: Text): Source {
  return typeof text === 'string' ? text : new DataView(text.buffer, text.byteOffset, text.length);
}

/** The factors are odd and irregular, so that each bit of a gram reaches the top bits. */
function mix(low: number, high: number): number {
  return Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b);
}

function hashBytes(view: DataView, at: number): number {
  return mix(view.getInt32(at, true), view.getInt32(at + 8, true));
}

function hashUnits(text: string, at: number, length: number): number {
  const low = text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16);
  return mix(low, length > 2 ? text.charCodeAt(at + 4) | (text.charCodeAt(at + 7) << 16) : 0);
}

/**
 * Reads only a few units, a gram, at steps of nearly the pattern's length. Any match covers one of
 * those grams, so one that the pattern lacks rules out a whole step. Unlike in Boyer-Moore, no step
 * waits for the one before it, so the processor works on many at once.
 */
export class Grams extends Shortcut {
  private readonly gramLength: number;
  /** The hash of the gram at each offset of the pattern. Their number is the step. */
  private readonly hashes: Int32Array;
  /** By a hash's top bits: one more than the last offset that has such a gram, or 0. */
  private readonly slots = new Uint8Array(2 ** SLOT_BITS);

  constructor(pattern: Text) {
    super(HIT_COST);
    this.gramLength = gramLength(pattern);
    this.hashes = new Int32Array(Math.min(pattern.length - this.gramLength + 1, MOST_GRAMS));
    const source = toSource(pattern);
    for (let offset = 0; offset < this.hashes.length; offset++) {
      this.hashes[offset] = this.hashAt(source, offset);
      this.slots[this.hashes[offset] >>> (32 - SLOT_BITS)] = offset + 1;
    }
  }

  scan(text: Text, from: number, length: number, travelled: number): Candidates {
    const { hashes, slots, offsets } = this;
    const source = toSource(text);
    // The gram at `at` judges the starts from `at - step + 1` to `at`.
    const step = hashes.length;
    const end = length + step - 1;
    let count = 0;
    for (let at = step - 1, hits = 1; ; at += step, hits++) {
      at = this.nextHit(source, from + at, from + end) - from;
      if (at >= end) return { offsets, count, length };
      const before = count;
      const hash = this.hashAt(source, from + at);
      for (let offset = slots[hash >>> (32 - SLOT_BITS)] - 1; offset >= 0; offset--) {
        if (hashes[offset] === hash && at - offset < length) offsets[count++] = at - offset;
      }
      if (this.givesUp(Math.max(hits, count), at, travelled)) {
        return { offsets, count: before, length: at - step + 1 };
      }
      if (count + step > offsets.length)
        return { offsets, count, length: Math.min(at + 1, length) };
    }
  }

  private hashAt(source: Source, at: number): number {
    return typeof source === 'string'
      ? hashUnits(source, at, this.gramLength)
      : hashBytes(source, at);
  }

  /** Nearly all the time goes here, so each kind of text has a loop of its own. */
  private nextHit(source: Source, at: number, end: number): number {
    const { slots, gramLength } = this;
    const step = this.hashes.length;
    const shift = 32 - SLOT_BITS;
    if (typeof source === 'string') {
      while (at < end && slots[hashUnits(source, at, gramLength) >>> shift] === 0) at += step;
    } else {
      while (at < end && slots[hashBytes(source, at) >>> shift] === 0) at += step;
    }
    return at;
  }
}
