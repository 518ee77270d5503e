import type { Match, Matcher } from '../scan/types.js';
import type { Text } from '../text/text.js';

/**
 * - `longest`: the leftmost match, and the longest keyword there. No overlaps.
 * - `first`: the leftmost match, and the earliest keyword in the list there. No overlaps.
 * - `overlapping`: every occurrence, ordered by end, then by start.
 */
export type KeywordMode = 'longest' | 'first' | 'overlapping';

export interface KeywordOptions {
  /** `longest` by default. */
  mode?: KeywordMode;
  /** Unicode simple case folding on strings, ASCII folding on bytes. */
  ignoreCase?: boolean;
  /** Only matches with no letter, mark, number or underscore directly before or after them. */
  wholeWord?: boolean;
}

/** Keywords that are prepared once, and all searched for in one pass. */
export interface Keywords<Searchable extends Text = Text> extends Matcher<Searchable> {
  findAll(text: Searchable): Match[];
}
