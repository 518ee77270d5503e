// A short pattern in one tile of a text, searched by the kernel without a cursor, which would take
// as long again to set up. Candidates are compared naively, at a bounded cost as in the built-in.
import { NativeBuffer } from '../simd/native.js';
import { kernelFor, MOST_CANDIDATES } from '../simd/pattern-kernel.js';
import { lengthOf, type Text } from '../text/text.js';
import type { PreprocessedPattern } from './preprocessed.js';

/** A shorter tile would save less than it costs to enter the kernel once more. */
export const SHORTEST_TILE = 1024;
/** In more text than this, a cursor's set-up no longer shows. */
export const LONGEST_TILE = 2 ** 14;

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
  // Without Buffer the text is a string, which would reach the kernel unit by unit.
  const kernel = NativeBuffer && kernelFor(text);
  if (!kernel) return -1;
  const total = kernel.find(pattern.window, text, from, length, MOST_CANDIDATES);
  if (kernel.examined < length) return -1;
  const { candidates } = kernel;
  const areMatches = pattern.fitsWindow;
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
