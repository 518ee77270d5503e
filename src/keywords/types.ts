import type { TextOptions } from '../scan/options.js';
import type { Match, Matcher } from '../scan/types.js';
import type { Text } from '../text/text.js';

/**
 * - `longest`: the leftmost match, and the longest keyword there. No overlaps.
 * - `first`: the leftmost match, and the earliest keyword in the list there. No overlaps.
 * - `overlapping`: every occurrence, ordered by end, then by start.
 * - `merged`: occurrences that overlap or touch are one match, of the longest keyword that starts it.
 */
export type KeywordMode = 'longest' | 'first' | 'overlapping' | 'merged';

export interface KeywordOptions extends TextOptions {
  /** `longest` by default. */
  mode?: KeywordMode;
}

/** Matches as three arrays of one length. Match `i` is entry `i` of each. */
export interface MatchArrays {
  start: Uint32Array;
  /** Exclusive. */
  end: Uint32Array;
  keywordIndex: Uint32Array;
}

/** Keywords that are prepared once, and all searched for in one pass. */
export interface Keywords<Searchable extends Text = Text> extends Matcher<Searchable> {
  findAll(text: Searchable): Match[];
  /** What `findAll` finds, without an object for each match. */
  findArrays(text: Searchable): MatchArrays;
  /** The number of matches of each keyword, by its index. O(text + matches + keywords). */
  countEach(text: Searchable): number[];
  /** The keywords, the options and the built tables, for `loadKeywords`. */
  save(): Uint8Array;
}
