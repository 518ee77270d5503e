import type { Candidates, Filter } from '../scan/filtered-cursor.js';
import { newOwner } from '../simd/kernel.js';
import type { KeywordKernel } from '../simd/keyword-kernel.js';
import { variantsAt } from '../text/case.js';
import type { Text } from '../text/text.js';
import { unitAt } from '../text/text.js';

/** The kernel checks one 64-bit word of a keyword, and looks it up by the first 32 bits. */
const LONGEST_PREFIX = 8;
const LONGEST_HEAD = 4;
/** A lane has 8 bits, so keywords share 8 groups. With more than this, nearly every place fits one. */
const MOST_FOR_NIBBLES = 48;
/** Sixteen slots or more for each keyword keep chance hits rare. */
const SPARE_BITS = 4;
const LEAST_BITS = 12;
/** Copying this many bytes of tables costs about one step of the automaton. */
const TABLE_BYTES_PER_STEP = 64;

/** Builds the tables that `assembly/keywords.ts` describes, and runs that kernel on them. */
export class KeywordFilter implements Filter {
  readonly reach: number;
  private readonly owner = newOwner();
  private readonly tables: Uint8Array;
  /** The part of `tables` that folds a byte. */
  private readonly folds: Uint8Array;
  private readonly headMask: number;
  private readonly bits: number;
  private readonly usesNibbles: boolean;
  /** How much text has gone unfiltered because another set's tables were loaded. */
  private forgone = 0;

  constructor(
    private readonly kernel: KeywordKernel,
    keywords: readonly Text[],
    private readonly ignoreCase: boolean,
  ) {
    const shortest = keywords.reduce((least, { length }) => Math.min(least, length), LONGEST_HEAD);
    const longest = keywords.reduce((most, { length }) => Math.max(most, length), 1);
    const wantedBits = Math.ceil(Math.log2(keywords.length)) + SPARE_BITS;
    this.reach = Math.min(longest, LONGEST_PREFIX);
    this.headMask = -1 >>> (32 - 8 * shortest);
    this.bits = Math.max(LEAST_BITS, Math.min(wantedBits, kernel.constant('MOST_BITS')));
    this.usesNibbles = keywords.length <= MOST_FOR_NIBBLES;
    this.tables = new Uint8Array(kernel.constant('TABLES') + (2 << this.bits));
    this.folds = this.tables.subarray(kernel.constant('FOLDS'), kernel.constant('TABLES'));
    this.fillFolds(keywords);
    this.fillHashTables(keywords);
    if (this.usesNibbles) this.fillNibbles(keywords);
  }

  scan(text: Text, from: number, stride: number, limit: number): Candidates | undefined {
    const { kernel } = this;
    // Two large sets that take turns on short texts would spend their time swapping tables.
    if (!kernel.holds(this.owner)) {
      this.forgone += Math.min(stride, limit - from);
      if (this.forgone * TABLE_BYTES_PER_STEP < this.tables.length) return undefined;
      this.forgone = 0;
      kernel.loadTables(this.owner, this.tables);
    }
    const length = Math.min(stride, limit - from, kernel.tileLength);
    kernel.loadTile(text, from, from + length + this.reach - 1);
    const { headMask, bits, usesNibbles, ignoreCase } = this;
    const count = kernel.functions.findCandidates(length, headMask, bits, usesNibbles, ignoreCase);
    return { offsets: kernel.candidates, count, length };
  }

  /** Merges the low bytes of each letter's cases, and so of all letters that share one of them. */
  private fillFolds(keywords: readonly Text[]): void {
    const { folds } = this;
    for (let byte = 0; byte < 256; byte++) folds[byte] = byte;
    if (!this.ignoreCase) return;
    for (const keyword of keywords) {
      for (let index = 0; index < Math.min(keyword.length, LONGEST_PREFIX); index++) {
        const kept = folds[unitAt(keyword, index) & 0xff];
        for (const variant of variantsAt(keyword, index)) {
          const merged = folds[variant & 0xff];
          if (merged === kept) continue;
          for (let byte = 0; byte < 256; byte++) if (folds[byte] === merged) folds[byte] = kept;
        }
      }
    }
  }

  /** Up to four folded bytes from `from`, none from `to` on, as the kernel would load them. */
  private word(keyword: Text, from: number, to: number): number {
    let word = 0;
    for (let index = Math.min(to, from + 4, keyword.length) - 1; index >= from; index--) {
      word = (word << 8) | this.folds[unitAt(keyword, index) & 0xff];
    }
    return word;
  }

  private fillHashTables(keywords: readonly Text[]): void {
    const { bits, headMask } = this;
    const { hashHead, hashPrefix } = this.kernel.functions;
    const lengths = this.tables.subarray(this.kernel.constant('TABLES'));
    const prefixes = lengths.subarray(1 << bits);
    const slotOf = (keyword: Text): number => hashHead(this.word(keyword, 0, 4) & headMask, bits);
    for (const keyword of keywords) {
      const slot = slotOf(keyword);
      lengths[slot] = Math.min(lengths[slot] || LONGEST_PREFIX, keyword.length);
    }
    for (const keyword of keywords) {
      const length = lengths[slotOf(keyword)];
      prefixes[hashPrefix(this.word(keyword, 0, length), this.word(keyword, 4, length), bits)] = 1;
    }
  }

  private fillNibbles(keywords: readonly Text[]): void {
    const nibbles = this.tables.subarray(this.kernel.constant('NIBBLES'));
    // Like keywords share a group, and so do short ones, which fit any byte after their end.
    const rank = (keyword: Text): number =>
      Math.min(keyword.length, LONGEST_HEAD) * 0x10000 +
      (this.word(keyword, 0, 1) << 8) +
      this.word(keyword, 1, 2);
    const sorted = [...keywords].sort((left, right) => rank(left) - rank(right));
    for (const [place, keyword] of sorted.entries()) {
      const group = 1 << Math.floor((8 * place) / sorted.length);
      for (let index = 0; index < LONGEST_HEAD; index++) {
        const wanted = this.word(keyword, index, index + 1);
        for (let byte = 0; byte < 256; byte++) {
          if (index < keyword.length && this.folds[byte] !== wanted) continue;
          nibbles[32 * index + (byte & 15)] |= group;
          nibbles[32 * index + 16 + (byte >> 4)] |= group;
        }
      }
    }
  }
}
