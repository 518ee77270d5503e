// The first and the last match.
import { assertSequence, type Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import { part, type Text } from '../text/text.js';
import {
  builtInIndexOf,
  builtInLastIndexOf,
  builtInReach,
  LONGEST_FOR_BUILT_IN,
  suitsBuiltIn,
} from './built-in.js';
import { Needle } from './needle.js';

/** The most units that a pattern can cover: a UTF-16 unit is up to three bytes. */
function span(text: Sequence, pattern: Sequence): number {
  return typeof text === typeof pattern ? pattern.length : 3 * pattern.length;
}

/** In a text up to this long, asking the built-in first would cost more than it could save. */
const ONE_PASS = 4096;

/** A search of ours that ends in its first tile costs about this many times the built-in's reach. */
const LOOP_FACTOR = 6;

/** The first match at or after `from`. Without a `needle`, one is made only if it proves needed. */
export function findFirst(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  needle?: Needle,
): number {
  if (needle?.isExact === false || !suitsBuiltIn(text, pattern)) {
    return searchOn(text, needle ?? new Needle(pattern), from);
  }
  const start = clampFrom(from, text.length, 0);
  // For a single unit the built-in is `memchr`, which nothing beats.
  const reach = pattern.length === 1 ? LONGEST_FOR_BUILT_IN : builtInReach(text, pattern as Text);
  if (text.length <= reach) return builtInIndexOf(text, pattern as Text, start);
  if (start === 0 && text.length <= ONE_PASS)
    return searchOn(text, needle ?? new Needle(pattern), 0);
  // In a loop over the matches, the next is often close.
  const nearby = (start > 0 ? LOOP_FACTOR * reach : reach) + span(text, pattern);
  const found = builtInIndexOf(part(text, start, start + nearby), pattern as Text, 0);
  if (found >= 0) return start + found;
  if (start + nearby >= text.length) return -1;
  return searchOn(text, needle ?? new Needle(pattern), start + nearby - span(text, pattern));
}

function searchOn(text: Sequence, needle: Needle, from: unknown): number {
  const cursor = needle.cursor(text).feed(text, true, clampFrom(from, text.length, 0));
  return cursor.first() ? cursor.starts[0] : -1;
}

/** The built-ins search backwards naively, so they are given a shorter stretch. */
const NEARBY_BEHIND = 512;
/** Long enough to pay for a search's set-up many times over. */
const LONGEST_STRETCH = 2 ** 20;

/** The last match at or before `from`, as `findFirst` finds the first. */
export function findLast(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  needle?: Needle,
): number {
  assertSequence(text, 'text');
  const last = clampFrom(from, text.length, text.length);
  if (needle?.isExact === false || !suitsBuiltIn(text, pattern)) {
    return searchBack(text, needle ?? new Needle(pattern), last, 16);
  }
  if (text.length <= NEARBY_BEHIND) return builtInLastIndexOf(text, pattern as Text, last);
  const first = Math.max(0, last - NEARBY_BEHIND);
  const nearby = part(text, first, last + span(text, pattern));
  const found = builtInLastIndexOf(nearby, pattern as Text, last - first);
  if (found >= 0) return first + found;
  return searchBack(text, needle ?? new Needle(pattern), first - 1, ONE_PASS);
}

/**
 * Searches forwards, in stretches that step back from `last`. Each holds at least as many starts
 * as the pattern is long, so what neighbours share at most doubles the work.
 */
function searchBack(text: Sequence, needle: Needle, last: number, firstWidth: number): number {
  const reach = span(text, needle.pattern);
  for (let width = firstWidth; last >= 0; width = Math.min(4 * width, LONGEST_STRETCH)) {
    const first = Math.max(0, last - width - reach);
    const cursor = needle
      .cursor(text, true)
      .feed(text, true, first, Math.min(last + reach, text.length));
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
