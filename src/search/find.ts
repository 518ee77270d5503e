// The first and the last match. Apart from the rest, so that a bundle with only these stays small.
import { assertSequence, type Sequence } from '../core/sequence.js';
import {
  builtInIndexOf,
  builtInLastIndexOf,
  isShortSearch,
  part,
  SHORT_TEXT,
  suitsBuiltIn,
} from './built-in.js';
import { clampFrom } from './checks.js';
import type { Needle } from './needle.js';
import type { Text } from './types.js';

/** The most units that a pattern can cover: a UTF-16 unit is up to three bytes. */
function span(text: Sequence, pattern: Sequence): number {
  return typeof text === typeof pattern ? pattern.length : 3 * pattern.length;
}

/**
 * Asks the built-in about the short stretch at `from`, so that a loop over close matches pays for
 * no set-up. Gives undefined when that does not settle it.
 */
export function findNearby(text: unknown, pattern: unknown, from: unknown): number | undefined {
  if (!suitsBuiltIn(text, pattern)) return undefined;
  const start = clampFrom(from, text.length, 0);
  if (text.length <= SHORT_TEXT) return builtInIndexOf(text, pattern as Text, start);
  const found = builtInIndexOf(part(text, start, start + SHORT_TEXT), pattern as Text, 0);
  if (found >= 0) return start + found;
  return start + SHORT_TEXT >= text.length ? -1 : undefined;
}

export function findFirst(text: Sequence, needle: Needle, from: unknown): number {
  const cursor = needle.cursor(text);
  cursor.feed(text, true, clampFrom(from, text.length, 0));
  return cursor.next() ? cursor.starts[0] : -1;
}

/** Wide enough to pay for a search's set-up many times over. */
const WIDEST_WINDOW = 2 ** 20;

/**
 * Searches forwards, in windows that step back from `from`. A window holds at least as many starts
 * as the pattern is long, so what neighbours share at most doubles the work. `needle` must overlap.
 */
export function findLast(text: Sequence, needle: Needle, from: unknown): number {
  assertSequence(text, 'text');
  let last = clampFrom(from, text.length, text.length);
  const { pattern } = needle;
  if (needle.isExact && isShortSearch(text, pattern)) {
    return builtInLastIndexOf(text, pattern as Text, last);
  }
  const reach = span(text, pattern);
  for (let width = 64; last >= 0; width = Math.min(4 * width, WIDEST_WINDOW)) {
    const first = Math.max(0, last - width - reach);
    const cursor = needle.cursor(text).feed(text, true, first, Math.min(last + reach, text.length));
    let found = -1;
    while (cursor.next()) {
      for (let index = 0; index < cursor.count && cursor.starts[index] <= last; index++) {
        found = cursor.starts[index];
      }
    }
    if (found >= 0) return found;
    last = first - 1;
  }
  return -1;
}
