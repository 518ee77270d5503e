// The last match in a whole text.
import { assertSequence, type Sequence } from '../core/sequence.js';
import { clampFrom } from '../scan/checks.js';
import { shortLivedArray } from '../scan/cursor.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { BREAK_EVEN_GAP, builtInLastIndexOf, lastByte, SHORT_TEXT } from './built-in.js';
import { builtInReach, canUseBuiltIn, preprocess, spanOf } from './choice.js';
import { expectDistance, noteDistance, slotOf } from './distances.js';
import { SAMPLE_LENGTH } from './frequency.js';
import { expectGap } from './gaps.js';
import { PatternSearcher } from './searcher.js';
import { LONGEST_TILE, searchTile, tileWidth } from './tile.js';

/** V8 searches a string backwards unit by unit, as slowly as if it stopped at this gap. */
const GAP_IN_STRING = 18;
/** An array or a long pattern may be slow to compare, so a cursor first looks only this far back. */
const FIRST_STEP_BACK = 16;
/** A longer step would save little set-up, and search more text before the match. */
const LONGEST_STEP_BACK = 2 ** 16;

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
  if (!canUseBuiltIn(text, pattern, searcher)) {
    return searchBack(text, searcher ?? new PatternSearcher(pattern), last, FIRST_STEP_BACK);
  }
  if (last <= SHORT_TEXT) return builtInLastIndexOf(text, pattern as Text, last);
  const slot = slotOf(pattern as Text);
  const found = findBehind(text, pattern as Text, last, expectDistance(slot), searcher);
  noteDistance(slot, last - found);
  return found;
}

/** Lets the built-in look back from `last`, for as long as it is the quicker. */
function findBehind(
  text: Text,
  pattern: Text,
  last: number,
  distance: number,
  searcher?: PatternSearcher,
): number {
  const span = spanOf(text, pattern);
  // Each stretch is reported in full to `expectGap`, which then notices when the text changes.
  for (let reach = SAMPLE_LENGTH; ; ) {
    const gap =
      typeof text === 'string'
        ? GAP_IN_STRING
        : expectGap(text, lastByte(pattern), Math.max(0, last - reach), last);
    reach = builtInReach(text, gap, distance);
    if (reach === 0) return findInTiles(text, pattern, last, distance, searcher);
    const first = Math.max(0, last - reach);
    const found = builtInLastIndexOf(part(text, first, last + span), pattern, last - first);
    if (found >= 0) return first + found;
    if (first === 0) return -1;
    last = first - 1;
    if (gap < BREAK_EVEN_GAP) return findInTiles(text, pattern, last, reach, searcher);
  }
}

/** The kernel searches ever wider tiles for a match about `distance` back, and a cursor the rest. */
function findInTiles(
  text: Text,
  pattern: Text,
  last: number,
  distance: number,
  searcher?: PatternSearcher,
): number {
  const preprocessed = preprocess(text, pattern, searcher);
  const starts = shortLivedArray();
  let width = tileWidth(distance);
  for (; width <= LONGEST_TILE; width *= 2) {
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
 * A cursor searches forwards, in stretches that step back from `last`. Each holds at least as
 * many starts as the pattern is long, so what neighbours share at most doubles the work.
 */
function searchBack(
  text: Sequence,
  searcher: PatternSearcher,
  last: number,
  firstWidth: number,
): number {
  const span = spanOf(text, searcher.pattern);
  // One cursor for all stretches, as it learns which bytes are rare in this text.
  const cursor = searcher.cursor(text, true);
  for (let width = firstWidth; last >= 0; width = Math.min(4 * width, LONGEST_STEP_BACK)) {
    const first = Math.max(0, last - width - span);
    const end = Math.min(last + span, lengthOf(text));
    cursor.reset().feed(text, true, first, end);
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
