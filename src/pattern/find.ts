// Searches of a whole text. A cursor can do them all, but takes some hundred nanoseconds to set up,
// so each first tries a built-in. Without a `searcher`, one is made only if it proves to be needed.
import { assertSequence, type Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { lengthOf, part, type Text, toBytes } from '../text/text.js';
import {
  builtInCount,
  builtInIndexOf,
  builtInLastIndexOf,
  builtInReach,
  builtInStart,
  firstUnit,
  LONGEST_FOR_BUILT_IN,
  LONGEST_MEASURED,
  measureGap,
  SHORT_TEXT,
  suitsBuiltIn,
} from './built-in.js';
import { countWithRegExp, findEnd, REGEXP_REACH } from './caseless.js';
import { PrefilterCursor } from './prefilter-cursor.js';
import { PreprocessedPattern } from './preprocessed.js';
import { PatternSearcher } from './searcher.js';

/** The next match is often close, so the built-in first looks ahead, for this many times its reach. */
const NEARBY_FACTOR = 2;
/** It looks further where the gap is guessed and not measured, as in a loop over the matches. */
const GUESSED_FACTOR = 4;
/** In a whole text up to this long, looking ahead pays only for a pattern as short as a common word. */
const ONE_PASS = 4096;
const COMMON_WORD = 4;
/** The built-ins search this far backwards in the time of our set-up and our first stretch. */
const NEARBY_BEHIND = 1024;
/** `findLast` steps back by four times as much each time. The longest step pays for a cursor many times over. */
const WIDEST_STEP_BACK = 2 ** 20;

function takesBuiltIn(text: Sequence, pattern: Sequence, searcher?: PatternSearcher): text is Text {
  return searcher?.isExact !== false && suitsBuiltIn(text, pattern);
}

/** The most units that a match can cover: a UTF-16 unit is up to three bytes. */
function spanOf(text: Sequence, pattern: Sequence): number {
  return (typeof pattern === 'string' && typeof text !== 'string' ? 3 : 1) * lengthOf(pattern);
}

/** Arguments that suit a built-in are valid, and checking them again would add a tenth to a search of 1 KiB. */
function cursorFor(text: Sequence, pattern: Sequence, searcher?: PatternSearcher): Cursor {
  if (searcher || !suitsBuiltIn(text, pattern))
    return (searcher ?? new PatternSearcher(pattern)).cursor(text);
  const units = typeof text === 'string' ? (pattern as string) : toBytes(pattern as Text);
  return new PrefilterCursor(new PreprocessedPattern(units, false), false);
}

/** A cursor that takes over at `from`, where the built-ins have just been judged too slow. */
function takeOver(
  text: Sequence,
  pattern: Sequence,
  from: unknown,
  searcher?: PatternSearcher,
): Cursor {
  const cursor = cursorFor(text, pattern, searcher);
  const length = lengthOf(text);
  cursor.feed(text, true, clampFrom(from, length, 0), length);
  const isJudged = length <= LONGEST_MEASURED && cursor instanceof PrefilterCursor;
  return isJudged ? cursor.postponeBuiltIn() : cursor;
}

/** The number of matches that do not overlap. */
export function countMatches(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number {
  const count = countWithBuiltIn(text, pattern, searcher);
  return count >= 0 ? count : takeOver(text, pattern, 0, searcher).countAll();
}

/** The starts of the matches that do not overlap. */
export function listStarts(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number[] {
  const starts: number[] = [];
  if (countWithBuiltIn(text, pattern, searcher, starts) >= 0) return starts;
  return takeOver(text, pattern, 0, searcher).collect().starts;
}

/** Lists the matches too, if `starts` is given. Gives -1 if a cursor would be quicker. */
function countWithBuiltIn(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
  starts?: number[],
) {
  if (takesBuiltIn(text, pattern, searcher)) {
    const from = builtInStart(text, pattern as Text);
    return from < 0 ? -1 : builtInCount(text, pattern as Text, from, starts);
  }
  if (typeof text !== 'string' || lengthOf(text) > REGEXP_REACH) return -1;
  const regExp = searcher?.requestRegExp();
  return regExp ? countWithRegExp(regExp, text, lengthOf(pattern), starts) : -1;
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

/** Lets the built-in look ahead from `from`, and a cursor search the rest. */
function findNearby(text: Text, pattern: Text, from: number, searcher?: PatternSearcher): number {
  const length = lengthOf(text);
  // In a loop over the matches, measuring each time would not pay.
  const measures = from === 0 && length <= LONGEST_MEASURED;
  const gap = measures ? measureGap(text, pattern, length) : 0;
  if (gap === length) return -1;
  const start = from + Math.max(gap, 0);
  const reach = gap < 0 ? 2 * SHORT_TEXT : builtInReach(text, pattern, gap);
  const isOnePass = from === 0 && length <= ONE_PASS && lengthOf(pattern) > COMMON_WORD;
  const to = start + (isOnePass ? 1 : measures ? NEARBY_FACTOR : GUESSED_FACTOR) * reach;
  if (to >= length && length <= LONGEST_FOR_BUILT_IN) return builtInIndexOf(text, pattern, start);
  if (isOnePass) return findWithCursor(text, pattern, start, searcher);
  const found = builtInIndexOf(part(text, start, to + spanOf(text, pattern)), pattern, 0);
  return found >= 0 ? start + found : findWithCursor(text, pattern, to, searcher);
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
  const to = start + NEARBY_FACTOR * REGEXP_REACH;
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
  const cursor = takeOver(text, pattern, from, searcher);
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
  let last = clampFrom(from, length, length);
  if (!takesBuiltIn(text, pattern, searcher)) {
    return searchBack(text, searcher ?? new PatternSearcher(pattern), last, 16);
  }
  if (length <= NEARBY_BEHIND) return builtInLastIndexOf(text, pattern as Text, last);
  let nearby = NEARBY_BEHIND;
  if (typeof text !== 'string' && length <= LONGEST_FOR_BUILT_IN) {
    // In bytes the built-in runs `memchr` backwards too, so the gap tells how quick it is.
    const stop = builtInLastIndexOf(text, firstUnit(text, pattern as Text), last);
    if (stop < 0) return -1;
    nearby = Math.max(nearby, builtInReach(text, pattern as Text, last - stop));
    last = stop;
  }
  const first = Math.max(0, last - nearby);
  const stretch = part(text, first, last + spanOf(text, pattern));
  const found = builtInLastIndexOf(stretch, pattern as Text, last - first);
  if (found >= 0) return first + found;
  return searchBack(text, searcher ?? new PatternSearcher(pattern), first - 1, 4 * NEARBY_BEHIND);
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
