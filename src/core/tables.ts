import { prefixTable, sameValueZero } from './kmp.js';
import { assertPattern, describe, type Sequence } from './sequence.js';

export const TABLE_STYLES = [
  'prefix',
  'prefix-minus-one',
  'prefix1',
  'next',
  'next1',
  'nextval',
  'nextval1',
] as const;

/** The ways in which textbooks write the same table. */
export type TableStyle = (typeof TABLE_STYLES)[number];

function assertTableStyle(style: unknown): asserts style is TableStyle {
  if (TABLE_STYLES.includes(style as TableStyle)) return;
  const choices = `use one of ${TABLE_STYLES.join(', ')}`;
  if (typeof style !== 'string') throw new TypeError(`The style is ${describe(style)}; ${choices}`);
  throw new RangeError(`Unknown table style ${JSON.stringify(style)}; ${choices}`);
}

/**
 * The table that KMP falls back by, in any textbook's style. O(pattern).
 *
 * @example
 * failureTable('abaabc'); // => [0, 0, 1, 1, 2, 0]
 * failureTable('abaabc', 'nextval1'); // => [0, 1, 0, 2, 1, 3]
 */
export function failureTable(pattern: Sequence, style: TableStyle = 'prefix'): number[] {
  assertPattern(pattern, 'pattern');
  assertTableStyle(style);
  const prefix = Array.from(prefixTable(pattern));
  // These two differ only in how a book numbers the positions.
  if (style === 'prefix' || style === 'prefix1') return prefix;
  if (style === 'prefix-minus-one') return prefix.map((length) => length - 1);

  // next[j] is where to resume after a mismatch at j; -1 means "move on in the text".
  const next = prefix.map((_, index) => (index === 0 ? -1 : prefix[index - 1]));
  if (style === 'nextval' || style === 'nextval1') {
    for (let index = 1; index < next.length; index++) {
      // Resuming at an equal element would fail in the same way, so go on to its fallback.
      if (sameValueZero(pattern[index], pattern[next[index]])) next[index] = next[next[index]];
    }
  }
  return style.endsWith('1') ? next.map((position) => position + 1) : next;
}

/**
 * Entry i is the length of the longest common prefix of the sequence and its suffix from i.
 * O(sequence).
 *
 * @example
 * zArray('aabxaab'); // => [7, 1, 0, 0, 3, 1, 0]
 */
export function zArray(sequence: Sequence): number[] {
  assertPattern(sequence, 'sequence');
  const z: number[] = sequence.length > 0 ? [sequence.length] : [];
  // [left, right) is the copy of a prefix that reaches furthest; what lies inside it is known.
  let left = 0;
  let right = 0;
  for (let index = 1; index < sequence.length; index++) {
    let end = index < right ? Math.min(right, index + z[index - left]) : index;
    while (end < sequence.length && sameValueZero(sequence[end], sequence[end - index])) end++;
    z.push(end - index);
    if (end > right) {
      left = index;
      right = end;
    }
  }
  return z;
}
