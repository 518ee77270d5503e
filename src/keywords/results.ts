// The forms in which a search's matches are handed over.
import type { Cursor } from '../scan/cursor.js';
import type { Match } from '../scan/types.js';
import type { MatchArrays } from './types.js';

/** An offset in `MatchArrays` has 32 bits. */
const LONGEST_FOR_ARRAYS = 2 ** 32 - 1;
/** Overlapping matches can far outnumber the units. This many take 3 GiB. */
const MOST_IN_ARRAYS = 2 ** 28;
/** Room beyond the estimate, as the matches are never quite evenly spread. */
const SPARE_ROOM = 1.25;

export function listMatches(cursor: Cursor): Match[] {
  cursor.collect();
  // Objects come last, into an array of the right size: the collector then has least to move.
  const matches = new Array<Match>(cursor.count);
  for (let index = 0; index < cursor.count; index++) matches[index] = cursor.matchAt(index);
  return matches;
}

export function countByKeyword(cursor: Cursor, keywordCount: number): number[] {
  const counts = new Array<number>(keywordCount).fill(0);
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) counts[cursor.keywordAt(index)]++;
  }
  return counts;
}

export function fillArrays(cursor: Cursor, textLength: number): MatchArrays {
  if (textLength > LONGEST_FOR_ARRAYS) {
    throw new RangeError(`The text has more than ${LONGEST_FOR_ARRAYS} bytes; use matches()`);
  }
  let arrays = resize(undefined, 0, 0);
  let used = 0;
  while (cursor.next()) {
    const needed = used + cursor.count;
    if (needed > MOST_IN_ARRAYS) {
      throw new RangeError(
        `More than ${MOST_IN_ARRAYS} matches do not fit the arrays; use count() or matches()`,
      );
    }
    if (needed > arrays.start.length) {
      // Copying costs as much as searching, so room is made for the whole text at the rate so far.
      const rest = (textLength - cursor.decided) / Math.max(cursor.decided, 1);
      const expected = Math.max(needed * (1 + SPARE_ROOM * rest), SPARE_ROOM * used);
      arrays = resize(arrays, used, Math.min(Math.ceil(expected), MOST_IN_ARRAYS));
    }
    copyBatch(cursor, arrays, used);
    used = needed;
  }
  const { start, end, keywordIndex } = arrays;
  if (start.length > 2 * used) return resize(arrays, used, used);
  return used === start.length
    ? arrays
    : {
        start: start.subarray(0, used),
        end: end.subarray(0, used),
        keywordIndex: keywordIndex.subarray(0, used),
      };
}

function resize(arrays: MatchArrays | undefined, used: number, length: number): MatchArrays {
  const copyOf = (array: Uint32Array | undefined): Uint32Array => {
    const resized = new Uint32Array(length);
    if (array && used > 0) resized.set(array.subarray(0, used));
    return resized;
  };
  return {
    start: copyOf(arrays?.start),
    end: copyOf(arrays?.end),
    keywordIndex: copyOf(arrays?.keywordIndex),
  };
}

function copyBatch(cursor: Cursor, { start, end, keywordIndex }: MatchArrays, to: number): void {
  for (let index = 0; index < cursor.count; index++) {
    start[to + index] = cursor.starts[index];
    end[to + index] = cursor.endAt(index);
    keywordIndex[to + index] = cursor.keywordAt(index);
  }
}
