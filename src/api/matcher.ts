import type { Piece, Sequence } from '../core/sequence.js';
import type { Cursor } from '../scan/cursor.js';
import { replaceMatches } from '../scan/replace.js';
import { StreamScanner } from '../scan/scanner.js';
import type { Match, Matcher, Scanner, ScannerHandlers } from '../scan/types.js';
import type { TextOptions } from './types.js';

/** What a matcher was made from: `compileKeywords` finds the same occurrences with these. */
export interface Definition {
  keywords: readonly Sequence[];
  options: TextOptions;
}

/**
 * Marks a matcher. A program may hold the ESM and the CommonJS build at once, and `instanceof` knows
 * only its own. Raise the number when streams come to need more of a matcher or of its cursors.
 */
const BRAND = /* @__PURE__ */ Symbol.for('kmp-search.matcher.1');

/** Whether this is a compiled pattern or keyword set, from any copy of the library. */
export function isMatcher(value: unknown): value is BaseMatcher {
  return (value as Partial<BaseMatcher> | undefined)?.brand === BRAND;
}

/** All that one pattern and many keywords do alike, written once on a cursor. */
export abstract class BaseMatcher implements Matcher<Sequence> {
  abstract readonly keywordCount: number;
  /** Whether a match may begin inside another. */
  abstract readonly overlaps: boolean;

  /** A new search of texts of this one's kind, which has not been fed yet. Checks the text. */
  abstract cursor(text: Sequence): Cursor;

  /**
   * The same pattern or keywords, reporting the longest occurrence that ends at each place. Those cover all that
   * any occurrence covers, and there are never more of them than units of text.
   */
  abstract covering(): BaseMatcher;

  abstract definition(): Definition;

  get brand(): symbol {
    return BRAND;
  }

  includes(text: Sequence): boolean {
    return this.search(text).first();
  }

  count(text: Sequence): number {
    return this.search(text).countAll();
  }

  matches(text: Sequence): IterableIterator<Match> {
    // Not itself a generator, so that a wrong text throws here and not at the first `next`.
    return iterate(this.search(text));
  }

  replaceAll<T extends Sequence>(text: T, replacement: unknown): Piece<T> {
    this.refuseOverlaps('replaceAll');
    return replaceMatches(text, this.search(text), replacement, this.keywordCount) as Piece<T>;
  }

  scanner<Chunk extends Sequence>(handlers?: ScannerHandlers<Chunk>): Scanner<Chunk> {
    return new StreamScanner(this, handlers);
  }

  refuseOverlaps(operation: string): void {
    if (this.overlaps) {
      throw new TypeError(
        `${operation} needs matches that do not overlap; ` +
          "leave out overlap: true or mode: 'overlapping'",
      );
    }
  }

  protected search(text: Sequence): Cursor {
    return this.cursor(text).feed(text, true);
  }
}

function* iterate(cursor: Cursor): IterableIterator<Match> {
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) yield cursor.matchAt(index);
  }
}
