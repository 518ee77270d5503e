// The one-shot functions. Each is O(text + pattern + matches).
import type { Piece, Sequence } from '../core/sequence.js';
import { builtInCount, suitsBuiltIn } from '../pattern/built-in.js';
import { prefersBuiltIn } from '../pattern/choice.js';
import { countMatches, countWithKernel, listStarts, splitTile } from '../pattern/find-all.js';
import { findFirst } from '../pattern/find-first.js';
import { findLast } from '../pattern/find-last.js';
import type { PatternFor, Replacement } from '../scan/types.js';
import type { Text } from '../text/text.js';
import { recallPattern } from './recall.js';
import type { ArrayOptions, PatternOptions } from './types.js';

/** The options for a kind of text. It indexes an object type for the reason that `PatternFor` does. */
type OptionsFor<T extends Sequence> = {
  text: PatternOptions<T[number]>;
  array: ArrayOptions<T[number]>;
}[T extends Text ? 'text' : 'array'];

/** Whether the built-in could search this string, as the options ask for nothing more. */
function isPlainString(text: Sequence, pattern: Sequence, options: unknown): text is string {
  return options === undefined && typeof text === 'string' && suitsBuiltIn(text, pattern);
}

/**
 * The start of the first match at or after `from`, or -1. O(pattern + the text up to the match).
 *
 * @example
 * indexOf('to be or not to be', 'be', 4); // => 16
 * indexOf([1, 2, 3, 4], [3, 4]); // => 2
 */
export function indexOf<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  from?: number,
  options?: OptionsFor<T>,
): number {
  if (options === undefined) return findFirst(text, pattern, from);
  return recallPattern(pattern, options).indexOf(text, from);
}

/**
 * The start of the last match at or before `from`, or -1. O(pattern + the text back to the match).
 *
 * @example
 * lastIndexOf('to be or not to be', 'to'); // => 13
 */
export function lastIndexOf<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  from?: number,
  options?: OptionsFor<T>,
): number {
  if (options === undefined) return findLast(text, pattern, from);
  return recallPattern(pattern, options).lastIndexOf(text, from);
}

/**
 * Whether the pattern occurs. O(pattern + the text up to the match).
 *
 * @example
 * includes(Uint8Array.of(0x89, 0x50, 0x4e, 0x47), 'PNG'); // => true
 */
export function includes<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  options?: OptionsFor<T>,
): boolean {
  return indexOf(text, pattern, 0, options) >= 0;
}

/**
 * The starts of all matches, ascending. O(text + pattern).
 *
 * @example
 * findAll('aaaa', 'aa'); // => [0, 2]
 * findAll('aaaa', 'aa', { overlap: true }); // => [0, 1, 2]
 */
export function findAll<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  options?: OptionsFor<T>,
): number[] {
  if (options === undefined) return listStarts(text, pattern);
  return recallPattern(pattern, options).findAll(text);
}

/**
 * The number of matches. O(text + pattern).
 *
 * @example
 * count('Ada, ada, ADA', 'ada', { ignoreCase: true }); // => 3
 */
export function count<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  options?: OptionsFor<T>,
): number {
  if (options !== undefined) return recallPattern(pattern, options).count(text);
  if (!suitsBuiltIn(text, pattern)) return countMatches(text, pattern);
  // The calls on the way from `countMatches` to the built-in would add a quarter to its time.
  const sought = pattern as Text;
  return prefersBuiltIn(text, sought) ? builtInCount(text, sought) : countWithKernel(text, sought);
}

/**
 * The pieces between matches, of the text's own kind. Those of a typed array are views of it.
 * O(text + pattern).
 *
 * @example
 * split('a----b', '--'); // => ['a', '', 'b']
 * split([1, 0, 2, 3], [0]); // => [[1], [2, 3]]
 */
export function split<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  options?: OptionsFor<T>,
): Piece<T>[] {
  if (isPlainString(text, pattern, options)) {
    const separator = pattern as string;
    const pieces = prefersBuiltIn(text, separator)
      ? text.split(separator)
      : splitTile(text, separator);
    if (pieces) return pieces as Piece<T>[];
  }
  return recallPattern(pattern, options).split(text);
}

/**
 * A new text with each match replaced. The replacement is literal: `$&` stays `$&`.
 * O(text + pattern + result).
 *
 * @example
 * replaceAll('1 + 1', '1', '$&'); // => '$& + $&'
 * replaceAll('a-a', 'a', (match) => `<${match.start}>`); // => '<0>-<2>'
 */
export function replaceAll<T extends Sequence>(
  text: T,
  pattern: PatternFor<T>,
  replacement: Replacement<T>,
  options?: OptionsFor<T>,
): Piece<T> {
  const isLiteral = typeof replacement === 'string' && !replacement.includes('$');
  if (isLiteral && isPlainString(text, pattern, options)) {
    const sought = pattern as string;
    if (prefersBuiltIn(text, sought)) return text.replaceAll(sought, replacement) as Piece<T>;
    // Adding the pieces up copies none of them, as `join` would.
    const pieces = splitTile(text, sought);
    if (pieces) return pieces.reduce((result, piece) => result + replacement + piece) as Piece<T>;
  }
  return recallPattern(pattern, options).replaceAll(text, replacement);
}
