import { NativeBuffer } from '../simd/native.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { builtInIndexOf, SHORT_PATTERN, SHORT_TEXT } from './built-in.js';
import { regExpIndexOf } from './caseless.js';
import { KmpCursor } from './kmp-cursor.js';

/** A few close candidates say little about the text, so the mean gap leaves this many out. */
const FREE_CANDIDATES = 16;

/** The ways in which the runtime's own search serves KMP as a prefilter. */
export abstract class BuiltInCursor extends KmpCursor {
  /** Settles the starts up to the next match in a short string. False if no built-in suits. */
  protected searchShortString(from: number, limit: number): boolean {
    const { pattern } = this;
    if (limit - from > SHORT_TEXT) return false;
    const regExp = pattern.ignoreCase && pattern.requestRegExp();
    if (regExp === null || pattern.length > SHORT_PATTERN) return false;
    const text = part(this.text, 0, this.end) as string;
    const start = regExp
      ? regExpIndexOf(text, regExp, pattern.length, from)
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
   * Settles the starts from `from` to `to`. The candidates are where the built-in finds `piece`,
   * which lies at `offset` in the pattern. It gives up, with false, once they are less than
   * `leastGap` apart on average.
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
    const unitsCompared = takesText && offset === 0 ? width : 0;
    const stretch = part(this.text, from + offset, to + offset + width - 1);
    for (let next = 0, candidates = 0; this.count < this.capacity; candidates++) {
      if (next < (candidates - FREE_CANDIDATES) * leastGap) return false;
      const found = from + next < to ? builtInIndexOf(stretch, sought, next) : -1;
      const start = from + found;
      if (found < 0 || start >= to) {
        this.skipTo(to);
        break;
      }
      // Comparing is quicker than KMP. If it fails, KMP reads as far again, so the time stays linear.
      const canAccept = !this.overlap && start >= this.position;
      if (canAccept && this.pattern.occursAt(this.text, start, unitsCompared)) this.accept(start);
      else {
        this.skipTo(start);
        this.settle(start);
      }
      next = Math.max(found + 1, this.position - this.matched - from);
    }
    return true;
  }
}
