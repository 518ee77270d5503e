import { NativeBuffer } from '../simd/native.js';
import { part, unitAt } from '../text/text.js';
import { builtInIndexOf, builtInReach, measureGap, SHORT_PATTERN, SHORT_TEXT } from './built-in.js';
import { findEnd, REGEXP_REACH } from './caseless.js';
import { KmpCursor } from './kmp-cursor.js';

/** The built-in is given at most this many units at a time, as the text may change. */
export const LONGEST_STRETCH = 2 ** 18;
/** A candidate from the built-in costs about as much as the kernel takes for this many units. */
const CANDIDATE_COST = 300;
/** The first few candidates do not decide, however close together they are. */
const FREE_CANDIDATES = 16;

/** The ways in which the runtime's own search serves KMP as a prefilter. */
export abstract class BuiltInCursor extends KmpCursor {
  /** Settles the starts up to the next match in a short string. False if no built-in suits. */
  protected searchShortString(from: number, limit: number): boolean {
    const { plan } = this;
    if (limit - from > (plan.ignoreCase ? REGEXP_REACH : SHORT_TEXT)) return false;
    const regExp = plan.ignoreCase && plan.requestRegExp();
    if (regExp === null || plan.length > SHORT_PATTERN) return false;
    const text = part(this.text, 0, this.end) as string;
    const start = regExp
      ? findEnd(regExp, text, from) - plan.length
      : builtInIndexOf(text, plan.pattern, from);
    this.skipTo(start < 0 ? limit : start);
    if (start >= 0) this.settle(start);
    return true;
  }

  /** Reads on in the end of a chunk, where a match may begin that the next chunk completes. */
  protected settleTail(): void {
    const { text, plan, position, end } = this;
    if (typeof text !== 'string' || plan.ignoreCase || this.matched > 0) this.settle(end - 1);
    else {
      const start = builtInIndexOf(part(text, 0, end), plan.firstCharacter, position);
      this.position = start < 0 ? end : start;
      if (start >= 0) this.settle(start);
    }
  }

  /**
   * Leaves a stretch to the built-in if the pattern's unit at `offset` is rare in the text ahead:
   * so rare that the built-in's reach is `leastReach`, or all that is left. False if it is not.
   */
  protected tryBuiltIn(offset: number, limit: number, leastReach: number): boolean {
    const from = this.position - this.matched;
    const length = Math.min(limit - from, LONGEST_STRETCH);
    const unit = unitAt(this.plan.pattern, offset);
    const gap = measureGap(part(this.text, from + offset, from + offset + length), unit, length);
    if (gap < 0) return false;
    const reach = Math.min(builtInReach(this.text, unit, gap), length - gap);
    if (reach < Math.min(leastReach, length - gap)) return false;
    return this.followBuiltIn(offset, from + gap, from + gap + reach, CANDIDATE_COST);
  }

  /**
   * Settles the starts from `from` to `to`. The candidates are where the built-in finds the pattern
   * from `offset` on. It gives up, with false, once they are on average less than `cost` apart.
   */
  protected followBuiltIn(offset: number, from: number, to: number, cost: number): boolean {
    const { pattern, length } = this.plan;
    const width = Math.min(length - offset, SHORT_PATTERN);
    const takesText = typeof pattern === 'string' || NativeBuffer;
    const piece = takesText ? part(pattern, offset, offset + width) : pattern[offset];
    const findsMatches = takesText && width === length && !this.overlap;
    const stretch = part(this.text, from + offset, to + offset + width - 1);
    for (let next = 0, paid = -FREE_CANDIDATES * cost; this.count < this.capacity; paid += cost) {
      if (next < paid) return false;
      const found = from + next < to ? builtInIndexOf(stretch, piece, next) : -1;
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
