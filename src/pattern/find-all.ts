// All the matches in a whole text that do not overlap.
import type { Sequence } from '../core/sequence.js';
import type { Cursor } from '../scan/cursor.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { builtInCount, SHORT_TEXT } from './built-in.js';
import { regExpCount } from './caseless.js';
import { canUseBuiltIn, prefersBuiltIn, preprocess } from './choice.js';
import { PatternSearcher } from './searcher.js';
import { LONGEST_TILE, searchTile } from './tile.js';

export function countMatches(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number {
  const count = countWithoutCursor(text, pattern, searcher);
  return count >= 0 ? count : cursorOver(text, pattern, searcher).countAll();
}

/** As `countMatches`, where the built-in could search but is not preferred. */
export function countWithKernel(text: Text, pattern: Text): number {
  const count = countInTile(text, pattern);
  return count >= 0 ? count : cursorOver(text, pattern).countAll();
}

export function listStarts(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
): number[] {
  const starts: number[] = [];
  if (countWithoutCursor(text, pattern, searcher, starts) >= 0) return starts;
  return cursorOver(text, pattern, searcher).collect().starts;
}

/** The pieces between the matches of a short pattern. Undefined if the string needs a cursor. */
export function splitTile(text: string, pattern: string): string[] | undefined {
  const starts: number[] = [];
  if (countInTile(text, pattern, undefined, starts) < 0) return undefined;
  const pieces: string[] = [];
  let end = 0;
  for (const start of starts) {
    pieces.push(part(text, end, start) as string);
    end = start + lengthOf(pattern);
  }
  pieces.push(part(text, end, lengthOf(text)) as string);
  return pieces;
}

function cursorOver(
  text: Sequence,
  pattern: Sequence,
  searcher = new PatternSearcher(pattern),
): Cursor {
  return searcher.cursor(text).feed(text, true);
}

/** Lists the matches too, if `starts` is given. Gives -1 if the search is one for a cursor. */
function countWithoutCursor(
  text: Sequence,
  pattern: Sequence,
  searcher?: PatternSearcher,
  starts?: number[],
): number {
  if (canUseBuiltIn(text, pattern, searcher)) {
    if (prefersBuiltIn(text, pattern as Text)) return builtInCount(text, pattern as Text, starts);
    return countInTile(text, pattern as Text, searcher, starts);
  }
  const regExp = typeof text === 'string' && searcher?.requestRegExp();
  if (!regExp) return -1;
  if (lengthOf(text) <= SHORT_TEXT) return regExpCount(text, regExp, lengthOf(pattern), starts);
  return countInTile(text, pattern as Text, searcher, starts);
}

function countInTile(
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
