import { NativeBuffer } from '../simd/native.js';
import { lengthOf, part, type Text } from '../text/text.js';
import {
  builtInIndexOf,
  builtInReach,
  expectedGap,
  measureGap,
  SHORT_PATTERN,
  SHORT_TEXT,
  TINY_PATTERN,
} from './built-in.js';
import { findEnd, REGEXP_REACH } from './caseless.js';
import { KmpCursor } from './kmp-cursor.js';

/** The built-in is given at most this many units at a time, as the text may change. */
export const LONGEST_STRETCH = 2 ** 18;
/** A measured gap is taken to hold for this many more, and is then measured again. */
const TRUSTED_GAPS = 64;
/** The first few candidates do not decide, however close together they are. */
const FREE_CANDIDATES = 16;

/** The ways in which the runtime's own search serves KMP as a prefilter. */
export abstract class BuiltInCursor extends KmpCursor {
  /** Settles the starts up to the next match in a short string. False if no built-in suits. */
  protected searchShortString(from: number, limit: number): boolean {
    const { pattern } = this;
    if (limit - from > (pattern.ignoreCase ? REGEXP_REACH : SHORT_TEXT)) return false;
    const regExp = pattern.ignoreCase && pattern.requestRegExp();
    if (regExp === null || pattern.length > SHORT_PATTERN) return false;
    const text = part(this.text, 0, this.end) as string;
    const start = regExp
      ? findEnd(regExp, text, from) - pattern.length
      : builtInIndexOf(text, pattern.units, from);
    this.skipTo(start < 0 ? limit : start);
    if (start >= 0) this.settle(start);
    return true;
  }

  /** Reads on in the end of a chunk, where a match may begin that the next chunk completes. */
  protected settleTail(): void {
    const { text, pattern, position, end } = this;
    if (typeof text !== 'string' || pattern.ignoreCase || this.matched > 0) this.settle(end - 1);
    else {
      const start = builtInIndexOf(part(text, 0, end), pattern.firstCharacter, position);
      this.position = start < 0 ? end : start;
      if (start >= 0) this.settle(start);
    }
  }

  /**
   * Leaves a stretch to the built-in if the pattern's unit at `offset` is rare in the text ahead:
   * `leastGap` apart, or so rare that the built-in's reach covers all. False if it is not.
   */
  protected tryBuiltIn(offset: number, limit: number, leastGap: number): boolean {
    const { text, pattern } = this;
    const from = this.position - this.matched;
    const length = Math.min(limit - from, LONGEST_STRETCH);
    const suffix = part(pattern.units, offset, pattern.length);
    // It ends where its last match would, which is often the text's end and then needs no view.
    const stretch = part(text, from + offset, from + length + pattern.length - 1);
    const gap = Math.min(length, measureGap(stretch, suffix, length));
    if (gap < 0) return false;
    this.skipTo(from + gap);
    const expected = expectedGap(text, suffix, gap);
    const reachesAll = length - gap <= builtInReach(text, suffix, gap);
    if (expected < leastGap && !reachesAll) return false;
    const to = from + (reachesAll ? length : Math.min(length, gap + TRUSTED_GAPS * expected));
    return this.followBuiltIn(offset, part(suffix, 0, TINY_PATTERN), from + gap, to, leastGap);
  }

  /**
   * Settles the starts from `from` to `to`. The candidates are where the built-in finds `piece`,
   * which lies at `offset` in the pattern. It gives up, with false, once they are less than `leastGap`
   * apart on average.
   */
  protected followBuiltIn(
    offset: number,
    piece: Text,
    from: number,
    to: number,
    leastGap: number,
  ): boolean {
    // Without Buffer, bytes can only be searched for one byte.
    const takesText = typeof piece === 'string' || NativeBuffer;
    const sought = takesText ? piece : piece[0];
    const width = lengthOf(piece);
    const findsMatches = takesText && width === this.pattern.length && !this.overlap;
    const stretch = part(this.text, from + offset, to + offset + width - 1);
    for (let next = 0, candidates = 0; this.count < this.capacity; candidates++) {
      if (next < (candidates - FREE_CANDIDATES) * leastGap) return false;
      const found = from + next < to ? builtInIndexOf(stretch, sought, next) : -1;
      const start = from + found;
      if (found < 0 || start >= to) {
        this.skipTo(to);
        break;
      }
      if (findsMatches && start >= this.position) this.accept(start);
      else {
        this.skipTo(start);
        this.settle(start);
      }
      next = Math.max(found + 1, this.position - this.matched - from);
    }
    return true;
  }
}
