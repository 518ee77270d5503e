// The first match in a whole text.
import type { Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import { shortLivedArray } from '../scan/cursor.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { builtInIndexOf, firstUnit, LONGEST_FOR_BUILT_IN, SHORT_TEXT } from './built-in.js';
import { findEnd, REGEXP_REACH } from './caseless.js';
import { builtInReach, preprocess, SETUP_STOPS, spanOf, takesBuiltIn } from './choice.js';
import { expectDistance, noteDistance, slotOf } from './distances.js';
import { SAMPLE_LENGTH } from './frequency.js';
import { expectGap } from './gaps.js';
import { PatternSearcher } from './searcher.js';
import { LONGEST_TILE, SHORTEST_TILE, searchTile } from './tile.js';

/** A `RegExp` finds a match up to this far away before a cursor is through its first tile. */
const NEAR_FOR_REGEXP = 3 * REGEXP_REACH;

/** The first match at or after `from`, or -1. */
export function findFirst(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher?: PatternSearcher,
): number {
  if (!takesBuiltIn(text, pattern, searcher)) {
    const regExp = typeof text === 'string' && searcher?.requestRegExp();
    if (!regExp) return findWithCursor(text, pattern, from, searcher);
    return findWithRegExp(text, regExp, from, searcher as PatternSearcher);
  }
  const length = lengthOf(text);
  const start = clampFrom(from, length, 0);
  // For a single unit the built-in is `memchr`, which nothing beats.
  const isQuick = length - start <= SHORT_TEXT || lengthOf(pattern) === 1;
  return isQuick && length <= LONGEST_FOR_BUILT_IN
    ? builtInIndexOf(text, pattern as Text, start)
    : findAhead(text, pattern as Text, start, searcher);
}

/** Lets the built-in look ahead from `from`, unless the match is likely to be far. */
function findAhead(text: Text, pattern: Text, from: number, searcher?: PatternSearcher): number {
  const length = lengthOf(text);
  const sampleEnd = Math.min(from + SAMPLE_LENGTH, length);
  const gap = expectGap(text, firstUnit(text, pattern), from, sampleEnd);
  const takesAll = length <= LONGEST_FOR_BUILT_IN;
  if (takesAll && length - from <= SETUP_STOPS * gap) return builtInIndexOf(text, pattern, from);

  const slot = slotOf(pattern);
  const distance = expectDistance(slot);
  const to = from + builtInReach(text, gap, distance);
  let found = -1;
  if (takesAll && to >= length) found = builtInIndexOf(text, pattern, from);
  else {
    if (to > from) found = builtInIndexOf(part(text, from, to + spanOf(text, pattern)), pattern, 0);
    found =
      found >= 0
        ? from + found
        : findInTiles(text, pattern, to, Math.max(to - from, distance), searcher);
  }
  noteDistance(slot, (found < 0 ? length : found) - from);
  return found;
}

/** Has the kernel search tiles that double, and a cursor the rest. */
function findInTiles(
  text: Text,
  pattern: Text,
  from: number,
  firstWidth: number,
  searcher?: PatternSearcher,
): number {
  const preprocessed = preprocess(text, pattern, searcher);
  const starts = shortLivedArray();
  for (let width = Math.max(firstWidth, SHORTEST_TILE); width <= LONGEST_TILE; width *= 2) {
    // With a step of the tile's width, no candidate after the first match is compared.
    const count = searchTile(text, preprocessed, from, from + width, width, starts);
    if (count > 0) return starts[0];
    if (count < 0) break;
    from += width;
    if (from >= lengthOf(text)) return -1;
  }
  return findWithCursor(text, pattern, from, searcher);
}

/** As `findAhead`, when case is ignored. */
function findWithRegExp(
  text: string,
  regExp: RegExp,
  from: unknown,
  searcher: PatternSearcher,
): number {
  const pattern = searcher.pattern as string;
  const length = lengthOf(text);
  const span = lengthOf(pattern);
  const start = clampFrom(from, length, 0);
  if (length - start <= REGEXP_REACH) return Math.max(findEnd(regExp, text, start) - span, -1);

  const slot = slotOf(pattern);
  const to = start + (expectDistance(slot) <= NEAR_FOR_REGEXP ? 2 * NEAR_FOR_REGEXP : 0);
  let found = to > start ? findEnd(regExp, part(text, 0, to + span) as string, start) - span : -1;
  if (found < 0) found = to < length ? findWithCursor(text, pattern, to, searcher) : -1;
  noteDistance(slot, (found < 0 ? length : found) - start);
  return found;
}

function findWithCursor(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher = new PatternSearcher(pattern),
): number {
  const cursor = searcher.cursor(text).feed(text, true, clampFrom(from, lengthOf(text), 0));
  return cursor.first() ? cursor.starts[0] : -1;
}
