import type { KeywordOptions } from '../keywords/types.js';
import type { Match, Matcher } from '../scan/types.js';
import type { Text } from '../text/text.js';

export type { Match, Text };

/** What a stream looks for: a pattern, a list of keywords or a compiled matcher. */
export type Needle = Text | (Iterable<Text> & object) | Matcher<Uint8Array>;

/** How a needle is compiled. A matcher that is compiled already takes none of these. */
export interface NeedleOptions extends KeywordOptions {
  /** Lets a match begin inside the one before it: the same as `mode: 'overlapping'`. */
  overlap?: boolean;
}

export interface SplitOptions extends NeedleOptions {
  /** Leaves each delimiter at the start of the record after it, or the end of the one before. */
  keep?: 'start' | 'end';
  /** The most units in a record, a kept delimiter included. 64 Mi by default. */
  maxLength?: number;
}

export interface ReplaceOptions extends NeedleOptions {
  /** Replaces only this many matches, and passes the rest of the stream on unsearched. */
  limit?: number;
}

export interface RedactOptions extends NeedleOptions {
  /** What stands in for a secret. `***` by default. */
  mask?: Text;
}

export interface UntilOptions extends NeedleOptions {
  /** Called with the stop that ended the stream. Not called if the source ends first. */
  onStop?: (match: Match) => void;
}

/** One literal value, one value per keyword, or a function that may be async. */
export type StreamReplacement<Chunk extends Text = Text> =
  Text | readonly Text[] | ((match: Match, matched: Chunk) => Text | PromiseLike<Text>);
