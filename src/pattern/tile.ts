// A short pattern in one tile of a text, searched by the kernel without a cursor, which would take
// as long again to set up. Candidates are compared naively, so a tile with many is left to a cursor.
import { MOST_CANDIDATES } from '../simd/pattern-kernel.js';
import { lengthOf, type Text } from '../text/text.js';
import { kernelBesideBuiltIn } from './built-in.js';
import type { PreprocessedPattern } from './preprocessed.js';

/** A tile reaches this far past the likely match, which costs less than entering the kernel again. */
const MARGIN = 512;
/** In more text than this, a cursor's set-up no longer shows. */
export const LONGEST_TILE = 2 ** 14;
/** The most comparisons for each unit of a tile. KMP needs no more. */
const MOST_COMPARISONS = 2;

/** The first tile of a search for a match about `distance` away. It leaves room to double once. */
export function tileWidth(distance: number): number {
  return Math.min(distance + MARGIN, LONGEST_TILE / 2);
}

/**
 * Counts the matches that start from `from` to before `to`, at least `step` apart, and lists them in
 * `starts` if that is given. Gives -1, and lists none, without a kernel or if the candidates are dense.
 */
export function searchTile(
  text: Text,
  pattern: PreprocessedPattern,
  from: number,
  to: number,
  step: number,
  starts?: number[],
): number {
  const length = Math.min(to, lengthOf(text) - pattern.length + 1) - from;
  if (length <= 0) return 0;
  const kernel = kernelBesideBuiltIn(text);
  if (!kernel) return -1;
  const total = kernel.find(pattern.window, text, from, length, MOST_CANDIDATES);
  const areMatches = pattern.fitsWindow;
  const comparisons = areMatches ? 0 : (total - 1) * pattern.length;
  if (kernel.examined < length || comparisons > MOST_COMPARISONS * length) return -1;
  const { candidates } = kernel;
  let count = 0;
  for (let index = 0, next = 0; index < total; index++) {
    const start = from + candidates[index];
    if (start < next || !(areMatches || pattern.occursAt(text, start))) continue;
    starts?.push(start);
    count++;
    next = start + step;
  }
  return count;
}
