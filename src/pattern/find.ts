// Searches of a whole text. A cursor can do them all, but takes some hundred nanoseconds to set up,
// so a short pattern goes first to the built-in or straight to the kernel, whichever is the quicker.
// Without a `searcher`, one is made only if it proves to be needed.
import { assertSequence, type Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import { type Cursor, shortLivedArray } from '../scan/cursor.js';
import { lengthOf, part, type Text, toBytes } from '../text/text.js';
import {
  BREAK_EVEN_GAP,
  builtInCount,
  builtInIndexOf,
  builtInLastIndexOf,
  firstUnit,
  LONGEST_FOR_BUILT_IN,
  lastByte,
  SHORT_TEXT,
  suitsBuiltIn,
} from './built-in.js';
import { countWithRegExp, findEnd, REGEXP_REACH } from './caseless.js';
import { SAMPLE_LENGTH } from './frequency.js';
import { expectGap } from './gaps.js';
import { PreprocessedPattern } from './preprocessed.js';
import { PatternSearcher } from './searcher.js';
import { LONGEST_TILE, searchTile } from './tile.js';

/** Entering the kernel takes as long as this many more of the built-in's stops than calling that does. */
const SETUP_STOPS_IN_STRING = 12;
const SETUP_STOPS_IN_BYTES = 4;
/** The next match is often close, so the built-in first looks ahead, until it has spent twice our set-up. */
const NEARBY_STOPS = 32;
/** V8 searches a string backwards unit by unit, as slowly as if it stopped after this many. */
const GAP_BEHIND = 24;
/** A shorter tile would save less than it costs to enter the kernel once more. */
const SHORTEST_TILE = 2048;
/** `searchBack` steps back by four times as much each time. The longest step pays for a cursor many times over. */
const WIDEST_STEP_BACK = 2 ** 20;

function takesBuiltIn(text: Sequence, pattern: Sequence, searcher?: PatternSearcher): text is Text {
  return searcher?.isExact !== false && suitsBuiltIn(text, pattern);
}

/** The most units that a match can cover: a UTF-16 unit is up to three bytes. */
function spanOf(text: Sequence, pattern: Sequence): number {
  return (typeof pattern === 'string' && typeof text !== 'string' ? 3 : 1) * lengthOf(pattern);
}

/** Whether the built-in is done with `length` units before the kernel would be. */
function isBuiltInQuicker(text: Text, gap: number, length: number): boolean {
  const setUp = typeof text === 'string' ? SETUP_STOPS_IN_STRING : SETUP_STOPS_IN_BYTES;
  return length <= gap * (setUp + length / BREAK_EVEN_GAP);
}

/** Whether the built-in should search all of a text that suits it. */
export function leavesToBuiltIn(text: Text, pattern: Text): boolean {
  const length = lengthOf(text);
  if (length <= SHORT_TEXT) return true;
  if (length > LONGEST_TILE) return false;
  return isBuiltInQuicker(text, expectGap(text, firstUnit(text, pattern), 0, length), length);
}

/** Arguments that suit a built-in are valid, and checking them again would add a tenth to a search of 1 KiB. */
function preprocess(text: Text, pattern: Text, searcher?: PatternSearcher): PreprocessedPattern {
  if (searcher) return searcher.preprocessFor(text);
  return new PreprocessedPattern(typeof text === 'string' ? pattern : toBytes(pattern), false);
}

function cursorFrom(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher = new PatternSearcher(pattern),
): Cursor {
  return searcher.cursor(text).feed(text, true, clampFrom(from, lengthOf(text), 0));
}

/** The number of matches that do not overlap. */
export function countMatches(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number {
  const count = countShort(text, pattern, searcher);
  return count >= 0 ? count : cursorFrom(text, pattern, 0, searcher).countAll();
}

/** The starts of the matches that do not overlap. */
export function listStarts(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number[] {
  const starts: number[] = [];
  if (countShort(text, pattern, searcher, starts) >= 0) return starts;
  return cursorFrom(text, pattern, 0, searcher).collect().starts;
}

/** Lists the matches too, if `starts` is given. Gives -1 if a cursor would be quicker. */
function countShort(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
  starts?: number[],
): number {
  if (takesBuiltIn(text, pattern, searcher)) {
    if (leavesToBuiltIn(text, pattern as Text)) return builtInCount(text, pattern as Text, starts);
    return countInTile(text, pattern as Text, searcher, starts);
  }
  if (typeof text !== 'string' || lengthOf(text) > REGEXP_REACH) return -1;
  const regExp = searcher?.requestRegExp();
  return regExp ? countWithRegExp(regExp, text, lengthOf(pattern), starts) : -1;
}

/** As `countShort`, for a text that suits the built-in but is not left to it. */
export function countInTile(
  text: Text,
  pattern: Text,
  searcher?: PatternSearcher,
  starts?: number[],
): number {
  const length = lengthOf(text);
  if (length > LONGEST_TILE) return -1;
  const preprocessed = preprocess(text, pattern, searcher);
  // A cursor counts one byte without listing it.
  if (!starts && preprocessed.length === 1 && typeof text !== 'string') return -1;
  return searchTile(text, preprocessed, 0, length, preprocessed.length, starts);
}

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
    return findNearbyWithRegExp(text, regExp, from, searcher as PatternSearcher);
  }
  const length = lengthOf(text);
  const start = clampFrom(from, length, 0);
  // For a single unit the built-in is `memchr`, which nothing beats.
  const isQuick = length - start <= SHORT_TEXT || lengthOf(pattern) === 1;
  return isQuick && length <= LONGEST_FOR_BUILT_IN
    ? builtInIndexOf(text, pattern as Text, start)
    : findNearby(text, pattern as Text, start, searcher);
}

/** Lets the built-in look ahead from `from`, then the kernel in tiles that double, and then a cursor. */
function findNearby(text: Text, pattern: Text, from: number, searcher?: PatternSearcher): number {
  const length = lengthOf(text);
  const gap = expectGap(
    text,
    firstUnit(text, pattern),
    from,
    Math.min(from + SAMPLE_LENGTH, length),
  );
  let to = from + NEARBY_STOPS * gap;
  if (to >= length && length <= LONGEST_FOR_BUILT_IN) return builtInIndexOf(text, pattern, from);
  const found = builtInIndexOf(part(text, from, to + spanOf(text, pattern)), pattern, 0);
  if (found >= 0) return from + found;
  const preprocessed = preprocess(text, pattern, searcher);
  const starts = shortLivedArray();
  for (let width = Math.max(to - from, SHORTEST_TILE); width <= LONGEST_TILE; width *= 2) {
    const count = searchTile(text, preprocessed, to, to + width, 1, starts);
    if (count > 0) return starts[0];
    if (count < 0) break;
    to += width;
    if (to >= length) return -1;
  }
  return findWithCursor(text, pattern, to, searcher);
}

/** As `findNearby`, when case is ignored. */
function findNearbyWithRegExp(
  text: string,
  regExp: RegExp,
  from: unknown,
  searcher: PatternSearcher,
): number {
  const { pattern } = searcher;
  const length = lengthOf(text);
  const span = lengthOf(pattern);
  const start = clampFrom(from, length, 0);
  const to = start + 2 * REGEXP_REACH;
  const end = findEnd(regExp, part(text, 0, to + span) as string, start);
  if (end >= 0) return end - span;
  return to + span >= length ? -1 : findWithCursor(text, pattern, to, searcher);
}

function findWithCursor(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher?: PatternSearcher,
): number {
  const cursor = cursorFrom(text, pattern, from, searcher);
  return cursor.first() ? cursor.starts[0] : -1;
}

/** The last match at or before `from`, or -1. */
export function findLast(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher?: PatternSearcher,
): number {
  assertSequence(text, 'text');
  const length = lengthOf(text);
  const last = clampFrom(from, length, length);
  if (!takesBuiltIn(text, pattern, searcher)) {
    return searchBack(text, searcher ?? new PatternSearcher(pattern), last, 16);
  }
  return length <= 2 * SHORT_TEXT
    ? builtInLastIndexOf(text, pattern as Text, last)
    : findBehind(text, pattern as Text, last, searcher);
}

/** As `findNearby`, backwards. The built-in goes on while it is the quicker, as a cursor only reads forwards. */
function findBehind(text: Text, pattern: Text, last: number, searcher?: PatternSearcher): number {
  const span = spanOf(text, pattern);
  let width: number;
  let gap = GAP_BEHIND;
  do {
    if (typeof text !== 'string')
      gap = expectGap(text, lastByte(pattern), Math.max(0, last - SAMPLE_LENGTH), last);
    width = NEARBY_STOPS * gap;
    const first = Math.max(0, last - width);
    const found = builtInLastIndexOf(part(text, first, last + span), pattern, last - first);
    if (found >= 0) return first + found;
    if (first === 0) return -1;
    last = first - 1;
  } while (gap >= BREAK_EVEN_GAP);
  const preprocessed = preprocess(text, pattern, searcher);
  const starts = shortLivedArray();
  for (width = Math.max(width, SHORTEST_TILE); width <= LONGEST_TILE; width *= 2) {
    const first = Math.max(0, last - width);
    const count = searchTile(text, preprocessed, first, last + 1, 1, starts);
    if (count > 0) return starts[count - 1];
    if (count < 0) break;
    if (first === 0) return -1;
    last = first - 1;
  }
  return searchBack(text, searcher ?? new PatternSearcher(pattern), last, width);
}

/**
 * Searches forwards, in stretches that step back from `last`. Each holds at least as many starts
 * as the pattern is long, so what neighbours share at most doubles the work.
 */
function searchBack(
  text: Sequence,
  searcher: PatternSearcher,
  last: number,
  firstWidth: number,
): number {
  const span = spanOf(text, searcher.pattern);
  for (let width = firstWidth; last >= 0; width = Math.min(4 * width, WIDEST_STEP_BACK)) {
    const first = Math.max(0, last - width - span);
    const end = Math.min(last + span, lengthOf(text));
    const cursor = searcher.cursor(text, true).feed(text, true, first, end);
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
