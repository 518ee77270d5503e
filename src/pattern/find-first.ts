// The first match in a whole text.
import type { Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import { shortLivedArray } from '../scan/cursor.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { builtInIndexOf, firstUnit, LONGEST_FOR_BUILT_IN, SHORT_TEXT } from './built-in.js';
import { regExpIndexOf } from './caseless.js';
import { builtInReach, canUseBuiltIn, preprocess, SETUP_STOPS, spanOf } from './choice.js';
import { expectDistance, noteDistance, slotOf } from './distances.js';
import { SAMPLE_LENGTH } from './frequency.js';
import { expectGap } from './gaps.js';
import { PatternSearcher } from './searcher.js';
import { LONGEST_TILE, searchTile, tileWidth } from './tile.js';

/** A `RegExp` goes first if the match is likely to lie well within this many units. */
const REGEXP_REACH = 3072;

/** The first match at or after `from`, or -1. */
export function findFirst(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher?: PatternSearcher,
): number {
  if (!canUseBuiltIn(text, pattern, searcher)) {
    const regExp = typeof text === 'string' && searcher?.requestRegExp();
    if (!regExp) return findWithCursor(text, pattern, from, searcher);
    return findWithRegExp(text, regExp, from, searcher as PatternSearcher);
  }
  const length = lengthOf(text);
  const start = clampFrom(from, length, 0);
  // A pattern of one unit mostly matches at the built-in's first stop.
  const isQuick = length - start <= SHORT_TEXT || lengthOf(pattern) === 1;
  return isQuick && length <= LONGEST_FOR_BUILT_IN
    ? builtInIndexOf(text, pattern as Text, start)
    : findAhead(text, pattern as Text, start, searcher);
}

/** The built-in looks some way ahead, unless the match is likely to be far. */
function findAhead(text: Text, pattern: Text, from: number, searcher?: PatternSearcher): number {
  const length = lengthOf(text);
  const sampleEnd = Math.min(from + SAMPLE_LENGTH, length);
  const gap = expectGap(text, firstUnit(text, pattern), from, sampleEnd);
  const isHuge = length > LONGEST_FOR_BUILT_IN;
  if (length - from <= SETUP_STOPS * gap && !isHuge) return builtInIndexOf(text, pattern, from);

  const slot = slotOf(pattern);
  const distance = expectDistance(slot);
  const to = from + builtInReach(text, gap, distance);
  let found = -1;
  if (to > from) {
    // The built-in gives wrong offsets in a huge text, but right ones in a part of it.
    const offset = isHuge ? from : 0;
    found = builtInIndexOf(part(text, offset, to + spanOf(text, pattern)), pattern, from - offset);
    if (found >= 0) found += offset;
  }
  if (found < 0 && to < length) found = findInTiles(text, pattern, to, distance, searcher);
  noteDistance(slot, (found < 0 ? length : found) - from);
  return found;
}

/** As `findAhead`, when case is ignored. */
function findWithRegExp(
  text: string,
  regExp: RegExp,
  start: unknown,
  searcher: PatternSearcher,
): number {
  const pattern = searcher.pattern as string;
  const length = lengthOf(text);
  const span = lengthOf(pattern);
  const from = clampFrom(start, length, 0);
  if (length - from <= SHORT_TEXT) return regExpIndexOf(text, regExp, span, from);

  const slot = slotOf(pattern);
  const distance = expectDistance(slot);
  // A search that finds nothing goes to the text's end, and must not pass for a close match.
  const isClose = 2 * distance < Math.min(length - from, REGEXP_REACH);
  const to = isClose ? from + REGEXP_REACH : from;
  let found = isClose ? regExpIndexOf(part(text, 0, to + span) as string, regExp, span, from) : -1;
  if (found < 0 && to < length) found = findInTiles(text, pattern, to, distance, searcher);
  noteDistance(slot, (found < 0 ? length : found) - from);
  return found;
}

/** The kernel searches ever wider tiles for a match about `distance` away, and a cursor the rest. */
function findInTiles(
  text: Text,
  pattern: Text,
  from: number,
  distance: number,
  searcher?: PatternSearcher,
): number {
  const preprocessed = preprocess(text, pattern, searcher);
  const starts = shortLivedArray();
  for (let width = tileWidth(distance); width <= LONGEST_TILE; width *= 2) {
    // With a step of the tile's width, no candidate after the first match is compared.
    const count = searchTile(text, preprocessed, from, from + width, width, starts);
    if (count > 0) return starts[0];
    if (count < 0) break;
    from += width;
    if (from >= lengthOf(text)) return -1;
  }
  return findWithCursor(text, pattern, from, searcher);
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
