// All the matches in a whole text that do not overlap.
import type { Sequence } from '../core/sequence.js';
import type { Cursor } from '../scan/cursor.js';
import { lengthOf, part, type Text } from '../text/text.js';
import { builtInCount } from './built-in.js';
import { countWithRegExp, REGEXP_REACH } from './caseless.js';
import { leavesToBuiltIn, preprocess, takesBuiltIn } from './choice.js';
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

/** As `countMatches`, for a text that suits the built-in but is not left to it. */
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

/** Lists the matches too, if `starts` is given. Gives -1 if a cursor would be quicker. */
function countWithoutCursor(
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
