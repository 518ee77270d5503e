// The tables with which the kernel rules out most starts. They see one byte of each unit, and only
// a keyword's first 8 units. assembly/keywords/prefilter.ts reads them, and hashes in the same way.
import type { JoinedKeywords } from './list.js';

const LONGEST_PREFIX = 8;
const NIBBLE_ROWS = 5;
/** A lane has 8 bits, so keywords share 8 groups. With more than this, too many starts fit one. */
const MOST_FOR_NIBBLES = 32;
/** Where nibbles let a larger share of the starts through, hashing them all costs less. */
const MOST_NIBBLE_PASSES = 0.06;
/** With more keywords than this, sampling lets through more starts than it saves lookups. */
const MOST_FOR_SAMPLES = 1024;
/** At least 64 slots for each keyword keep chance hits rare. */
const SPARE_BITS = 6;
/** The tables together then fit a second-level cache. */
const MOST_BITS = 18;
/** Most of a first-level cache. */
const SAMPLE_BITS = 15;
/** A table that is fuller than one slot in this many lets too many starts through. */
const SLOTS_PER_ENTRY = 16;
/**
 * Which bits of four bytes make a head, from the most telling to the least. A keyword that is too
 * short for its head is entered with every value of the bits that it lacks, so that a few short
 * keywords do not spoil the filter for the rest.
 */
const HEAD_MASKS = [-1, 0x0f1fffff, 0xffffff, 0xffff, 0xff];
/** Still tells letters apart, and lacks few bits for a keyword of three or four. */
const SAMPLE_MASK = 0x0f1fffff;

export interface Prefilter {
  /**
   * For a few keywords: a row for each of the first places, with the groups that each low nibble
   * fits. A last byte is 1 if the last row is for the first place's high nibble instead.
   */
  nibbles: Uint8Array;
  /**
   * For some more, so that only every other place need be hashed. By the hash of a head: 1 if a
   * keyword may start a place before it, plus 2 if one may start with it.
   */
  samples: Uint8Array;
  /** One number, from `HEAD_MASKS`. */
  headMask: Int32Array;
  /** By the hash of a head: how many bytes the keywords with that head all have, up to 8, or 0. */
  heads: Uint8Array;
  /** By the hash of those bytes: 1 or 0. */
  prefixes: Uint8Array;
}

const NONE = /* @__PURE__ */ new Uint8Array(0);

/** Multiplies by 2^32 divided by the golden ratio, which spreads like inputs over the top bits. */
function hash(word: number, bits: number): number {
  return Math.imul(word, 0x9e3779b1) >>> (32 - bits);
}

/** Ones in the bytes of a word from `length` on. */
function bytesFrom(length: number): number {
  return length < 4 ? -1 << (8 * Math.max(length, 0)) : 0;
}

/** The keywords' first bytes, as the kernel sees them. */
class Beginnings {
  readonly count: number;
  /** Up to 8 for each keyword. */
  readonly lengths: number[] = [];
  /** Two for each keyword, with zeros after its end. */
  private readonly words: number[] = [];

  constructor({ units, offsets }: JoinedKeywords, folds: Uint8Array) {
    this.count = offsets.length - 1;
    for (let keyword = 0; keyword < this.count; keyword++) {
      const length = Math.min(offsets[keyword + 1] - offsets[keyword], LONGEST_PREFIX);
      // A saved keyword may fold to nothing in a later Unicode. It then stands for zeros here.
      this.lengths.push(length || LONGEST_PREFIX);
      this.words.push(0, 0);
      for (let place = 0; place < length; place++) {
        const unit = units[offsets[keyword] + place];
        const byte = folds.length > 0 ? folds[unit] : unit & 0xff;
        this.words[2 * keyword + (place >> 2)] |= byte << (8 * place);
      }
    }
  }

  /** Four bytes from a place of 0 to 4. */
  wordAt(keyword: number, place: number): number {
    const low = this.words[2 * keyword];
    const high = this.words[2 * keyword + 1];
    return place === 0
      ? low
      : place === 4
        ? high
        : (low >>> (8 * place)) | (high << (32 - 8 * place));
  }

  /** Calls `visit` with each head that may stand at this place of a match of the keyword. */
  forEachHead(keyword: number, place: number, mask: number, visit: (head: number) => void): void {
    const known = this.wordAt(keyword, place) & mask;
    const lacking = mask & bytesFrom(this.lengths[keyword] - place);
    let bits = 0;
    do {
      visit(known | bits);
      bits = (bits - lacking) & lacking;
    } while (bits !== 0);
  }

  /** How many heads that is for all keywords. */
  countHeads(place: number, mask: number): number {
    let total = 0;
    for (const length of this.lengths) {
      let heads = 1;
      for (let bits = mask & bytesFrom(length - place); bits !== 0; bits &= bits - 1) heads *= 2;
      total += heads;
    }
    return total;
  }
}

export function buildPrefilter(joined: JoinedKeywords, folds: Uint8Array): Prefilter {
  const beginnings = new Beginnings(joined, folds);
  const { count, lengths } = beginnings;
  const bits = Math.min(32 - Math.clz32(count) + SPARE_BITS, MOST_BITS);
  const most = Math.max(2 ** bits / SLOTS_PER_ENTRY, 1.5 * count);
  const mask = HEAD_MASKS.find((mask) => beginnings.countHeads(0, mask) <= most) as number;

  const heads = new Uint8Array(2 ** bits);
  for (let keyword = 0; keyword < count; keyword++) {
    beginnings.forEachHead(keyword, 0, mask, (head) => {
      const slot = hash(head, bits);
      heads[slot] = Math.min(heads[slot] || LONGEST_PREFIX, lengths[keyword]);
    });
  }
  const prefixes = new Uint8Array(2 ** bits);
  for (let keyword = 0; keyword < count; keyword++) {
    beginnings.forEachHead(keyword, 0, mask, (head) => {
      const length = heads[hash(head, bits)];
      const low = beginnings.wordAt(keyword, 0) & ~bytesFrom(length);
      const high = beginnings.wordAt(keyword, 4) & ~bytesFrom(length - 4);
      prefixes[hash(Math.imul(low, 0x85ebca6b) ^ high, bits)] = 1;
    });
  }
  const nibbles = buildNibbles(beginnings);
  return {
    nibbles,
    samples: nibbles === NONE ? buildSamples(beginnings) : NONE,
    headMask: Int32Array.of(mask),
    heads,
    prefixes,
  };
}

function buildSamples(beginnings: Beginnings): Uint8Array {
  if (beginnings.count > MOST_FOR_SAMPLES) return NONE;
  const entries = beginnings.countHeads(0, SAMPLE_MASK) + beginnings.countHeads(1, SAMPLE_MASK);
  if (entries * SLOTS_PER_ENTRY > 2 ** SAMPLE_BITS) return NONE;
  const samples = new Uint8Array(2 ** SAMPLE_BITS);
  for (let keyword = 0; keyword < beginnings.count; keyword++) {
    for (const place of [0, 1]) {
      beginnings.forEachHead(keyword, place, SAMPLE_MASK, (head) => {
        samples[hash(head, SAMPLE_BITS)] |= 2 >> place;
      });
    }
  }
  return samples;
}

function buildNibbles(beginnings: Beginnings): Uint8Array {
  const { count, lengths } = beginnings;
  if (count > MOST_FOR_NIBBLES) return NONE;
  // A keyword of two units, as most Chinese words are, has too few low nibbles to be told by.
  const takesHigh = lengths.some((length) => length <= 2);
  const places = takesHigh ? NIBBLE_ROWS - 1 : NIBBLE_ROWS;

  // Like keywords share a group, and so do short ones, which fit any byte after their end.
  const ranked = new Int32Array(count).map(
    (_, keyword) =>
      (Math.min(lengths[keyword], places) << 12) |
      ((beginnings.wordAt(keyword, 0) & 15) << 8) |
      keyword,
  );
  ranked.sort();
  const nibbles = new Uint8Array(16 * NIBBLE_ROWS + 1);
  for (let rank = 0; rank < count; rank++) {
    const keyword = ranked[rank] & 0xff;
    const group = 1 << Math.floor((8 * rank) / count);
    const known = Math.min(lengths[keyword], places);
    for (let place = 0; place < known; place++) {
      nibbles[16 * place + (beginnings.wordAt(keyword, place) & 15)] |= group;
    }
    for (let index = 16 * known; index < 16 * places; index++) nibbles[index] |= group;
    if (takesHigh) nibbles[16 * places + ((beginnings.wordAt(keyword, 0) >> 4) & 15)] |= group;
  }
  nibbles[16 * NIBBLE_ROWS] = Number(takesHigh);
  return shareThatPasses(nibbles) > MOST_NIBBLE_PASSES ? NONE : nibbles;
}

/** At most this share of the starts in random bytes fits a group. */
function shareThatPasses(nibbles: Uint8Array): number {
  let total = 0;
  for (let group = 0; group < 8; group++) {
    let share = 1;
    for (let row = 0; row < 16 * NIBBLE_ROWS; row += 16) {
      let fitting = 0;
      for (let nibble = 0; nibble < 16; nibble++) fitting += (nibbles[row + nibble] >> group) & 1;
      share *= fitting / 16;
    }
    total += share;
  }
  return total;
}
