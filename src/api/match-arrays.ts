import type { Cursor } from '../scan/cursor.js';
import type { MatchArrays } from './types.js';

/** An offset in `MatchArrays` has 32 bits. */
const LONGEST_FOR_ARRAYS = 2 ** 32 - 1;
/** Overlapping matches can far outnumber the units. This many take 3 GiB. */
const MOST_IN_ARRAYS = 2 ** 28;
/** Room beyond the estimate, as the matches are never quite evenly spread. */
const SPARE_ROOM = 1.5;
/** The rate in a small share of the text says little about the rest. */
const MOST_GROWTH = 256;
/** Untouched room costs only address space, so arrays are cut to size past this many times theirs. */
const MOST_ROOM = 4;

/** Three arrays that grow together. */
class Columns {
  private arrays: MatchArrays;
  private used = 0;

  constructor(private readonly textLength: number) {
    const none = new Uint32Array(0);
    this.arrays = { start: none, end: none, keywordIndex: none };
  }

  addBatch(cursor: Cursor): void {
    const to = this.reserve(cursor.count, cursor.decided);
    const { start, end, keywordIndex } = this.arrays;
    for (let index = 0; index < cursor.count; index++) {
      start[to + index] = cursor.starts[index];
      end[to + index] = cursor.endAt(index);
      keywordIndex[to + index] = cursor.keywordAt(index);
    }
  }

  take(): MatchArrays {
    const { used, arrays } = this;
    if (arrays.start.length > MOST_ROOM * used) this.change((array) => array.slice(0, used));
    else if (arrays.start.length > used) this.change((array) => array.subarray(0, used));
    return this.arrays;
  }

  /** Gives the place for more matches, which were found by the time so many units were read. */
  private reserve(count: number, read: number): number {
    const { used, textLength } = this;
    const needed = used + count;
    if (needed > MOST_IN_ARRAYS) {
      throw new RangeError(
        `More than ${MOST_IN_ARRAYS} matches do not fit the arrays; use count() or matches()`,
      );
    }
    if (needed > this.arrays.start.length) {
      // Copying costs as much as searching, so room is made for the whole text at the rate so far.
      const growth =
        read < textLength ? Math.min((SPARE_ROOM * textLength) / read, MOST_GROWTH) : 1;
      const length = Math.min(Math.ceil(needed * growth), MOST_IN_ARRAYS);
      this.change((array) => {
        const longer = new Uint32Array(length);
        if (used > 0) longer.set(array.subarray(0, used));
        return longer;
      });
    }
    this.used = needed;
    return used;
  }

  private change(replace: (array: Uint32Array) => Uint32Array): void {
    const { start, end, keywordIndex } = this.arrays;
    this.arrays = { start: replace(start), end: replace(end), keywordIndex: replace(keywordIndex) };
  }
}

/** All that a fed cursor finds in a whole text of this length. */
export function fillArrays(cursor: Cursor, textLength: number): MatchArrays {
  if (textLength > LONGEST_FOR_ARRAYS) {
    throw new RangeError(`The text has more than ${LONGEST_FOR_ARRAYS} bytes; use matches()`);
  }
  const columns = new Columns(textLength);
  while (cursor.next()) columns.addBatch(cursor);
  return columns.take();
}
