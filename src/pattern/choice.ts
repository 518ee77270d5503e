// Chooses what searches a whole text for a short pattern. There are three ways:
//
//   the built-in   needs no set-up, but slows down at each stop (gaps.ts)
//   one tile       enters the kernel, which takes as long as a dozen stops (tile.ts)
//   a cursor       does every search, but takes some hundred nanoseconds to set up
//
// The one-shot functions pass no `searcher`, and one is made only if a cursor is needed.
import type { Sequence } from '../core/sequence.js';
import { TILE_LENGTH } from '../simd/pattern-kernel.js';
import { lengthOf, type Text, toBytes } from '../text/text.js';
import { BREAK_EVEN_GAP, firstUnit, SHORT_TEXT, suitsBuiltIn } from './built-in.js';
import { expectGap } from './gaps.js';
import { PreprocessedPattern } from './preprocessed.js';
import type { PatternSearcher } from './searcher.js';
import { LONGEST_TILE } from './tile.js';

/** Entering the kernel takes as long as this many of the built-in's stops. */
export const SETUP_STOPS = 12;
/** In bytes it counts for fewer, as calling the built-in is slow too. */
const SETUP_STOPS_IN_BYTES = 4;
/** A tile runs on past the first match, so the kernel has about this many times as much to search. */
const OVERRUN = 3;
/** After this many stops without a match, entering the kernel adds little to the time spent. */
const MOST_STOPS = 64;

/** Whether the built-in can do this search. The arguments are then valid too. */
export function canUseBuiltIn(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): text is Text {
  return searcher?.isExact !== false && suitsBuiltIn(text, pattern);
}

/** Whether the built-in is done with `length` units before the kernel would be. */
function isBuiltInQuicker(text: Text, gap: number, length: number): boolean {
  const setUp = typeof text === 'string' ? SETUP_STOPS : SETUP_STOPS_IN_BYTES;
  return length <= gap * (setUp + length / BREAK_EVEN_GAP);
}

/** Whether the built-in should find all the matches, given that it can. */
export function prefersBuiltIn(text: Text, pattern: Text): boolean {
  const length = lengthOf(text);
  if (length <= SHORT_TEXT) return true;
  if (length > TILE_LENGTH) return false;
  const gap = expectGap(text, firstUnit(text, pattern), 0, length);
  // In a longer text, a cursor makes better use of the built-in, unless that hardly stops.
  return length <= LONGEST_TILE ? isBuiltInQuicker(text, gap, length) : length <= SETUP_STOPS * gap;
}

/** How far the built-in should look for one match that is likely to be `distance` away, or 0. */
export function builtInReach(text: Text, gap: number, distance: number): number {
  return isBuiltInQuicker(text, OVERRUN * gap, distance) ? MOST_STOPS * gap : 0;
}

/** Does without a searcher, whose checks would add a tenth to a search of 1 KiB. */
export function preprocess(
  text: Text,
  pattern: Text,
  searcher?: PatternSearcher,
): PreprocessedPattern {
  if (searcher) return searcher.preprocessFor(text);
  return new PreprocessedPattern(typeof text === 'string' ? pattern : toBytes(pattern), false);
}

/** The most units that a match can cover: a UTF-16 unit is up to three bytes. */
export function spanOf(text: Sequence, pattern: Sequence): number {
  return (typeof pattern === 'string' && typeof text !== 'string' ? 3 : 1) * lengthOf(pattern);
}
