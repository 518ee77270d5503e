import { advance, prefixTable } from '../core/kmp.js';
import { assertSequence, describe, isBytes, type Sequence, slice } from '../core/sequence.js';
import { toBytes } from '../text/text.js';

/**
 * The length of the longest suffix of `left` that is a prefix of `right`. As in a search, a string
 * on the right of bytes is taken as UTF-8. O(the shorter of the two).
 *
 * @example
 * overlapLength('one two', 'two three'); // => 3
 */
export function overlapLength(left: Sequence, right: Sequence): number {
  assertSequence(left, 'left side');
  assertSequence(right, 'right side');
  if (isBytes(left) && typeof right === 'string') right = toBytes(right);
  if (typeof left !== typeof right) {
    throw new TypeError(
      `Cannot overlap ${describe(left)} with ${describe(right)}; use two strings or two arrays`,
    );
  }
  const longest = Math.min(left.length, right.length);
  const table = prefixTable(slice(right, 0, longest));
  let matched = 0;
  for (let index = left.length - longest; index < left.length; index++) {
    matched = advance(matched, left[index], right, table);
  }
  return matched;
}
