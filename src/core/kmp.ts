// Knuth-Morris-Pratt, whole. Everything else in this package is this idea made faster or wider.
//
// A border of a sequence is a proper prefix that is also a suffix: `ab` is a border of `abcab`.
// When the text stops agreeing with the pattern, the longest border of the part that did agree is
// the most that can still grow into a match. So the pattern slides, and the text never moves back.

export type Equals<T = unknown> = (textElement: T, patternElement: T) => boolean;

/** Equality as `Array.prototype.includes` has it: `NaN` equals itself, and `0` equals `-0`. */
export function sameValueZero(left: unknown, right: unknown): boolean {
  return left === right || (Number.isNaN(left) && Number.isNaN(right));
}

/**
 * One step of KMP: `matched` elements of the pattern agreed with the text; how many agree once
 * `element` has been read too?
 *
 * A step adds at most one to `matched` and each fallback takes at least one away, so n steps make
 * at most 2n comparisons.
 */
export function advance(
  matched: number,
  element: unknown,
  pattern: ArrayLike<unknown>,
  table: Int32Array,
  equals: Equals = sameValueZero,
): number {
  while (!equals(element, pattern[matched])) {
    if (matched === 0) return 0;
    matched = table[matched - 1];
  }
  return matched + 1;
}

/**
 * Entry i is the length of the longest border of the pattern's first i + 1 elements.
 * It is found by searching for the pattern in itself, which only needs the entries before i.
 */
export function prefixTable(
  pattern: ArrayLike<unknown>,
  equals: Equals = sameValueZero,
): Int32Array {
  const table = new Int32Array(pattern.length);
  for (let index = 1; index < pattern.length; index++) {
    table[index] = advance(table[index - 1], pattern[index], pattern, table, equals);
  }
  return table;
}
