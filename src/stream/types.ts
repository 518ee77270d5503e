import type { KeywordOptions, TextOptions } from '../api/types.js';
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

/**
 * An operation's options, without the needle's if that is compiled already. Like `PatternFor` it is
 * a lookup, so that TypeScript also resolves it in a caller's generic function.
 */
export type OptionsFor<Sought extends Needle, Options> = {
  compiled: Omit<Options, keyof NeedleOptions>;
  plain: Options;
}[Sought extends Matcher<Uint8Array> ? 'compiled' : 'plain'];

export interface SplitOptions extends NeedleOptions {
  /** Leaves each delimiter at the start of the record after it, or the end of the one before. */
  keep?: 'start' | 'end';
  /** The most units in a record, a kept delimiter included. 64 Mi by default. */
  maxLength?: number;
  /** What becomes of a longer record: an `error` (the default), or it is skipped, or truncated. */
  overflow?: 'error' | 'skip' | 'truncate';
}

export interface ReplaceOptions extends NeedleOptions {
  /** Replaces only this many matches, and passes the rest of the stream on unsearched. */
  limit?: number;
}

export interface RedactOptions extends NeedleOptions {
  /** What stands in for a secret. `***` by default. */
  mask?: Text;
  /** Also masks each secret in Base64 or hex, or with any of its characters escaped. */
  encoded?: boolean;
  /**
   * Also masks what programs print of a secret by itself: the secret trimmed, its lines and JSON
   * strings of 8 characters or more, and a password in it of 6 or more. The default under `encoded`.
   */
  parts?: boolean;
  /** Lets a finished line out at once, unless it ends in 8 or more characters of a secret or form. */
  live?: boolean;
}

export interface UntilOptions extends NeedleOptions {
  /** Lets the stop itself come out too. */
  keep?: boolean;
  /** Called with the stop that ended the stream. Not called if the source ends first. */
  onStop?: (match: Match) => void;
}

/** One literal value, one value per keyword, or a function that may be async. */
export type StreamReplacement<Chunk extends Text = Text> =
  Text | readonly Text[] | ((match: Match, matched: Chunk) => Text | PromiseLike<Text>);

/**
 * Each section's name, with the marker that opens it and the one that closes it. The functions take
 * any array as a `Pair`, because TypeScript forgets the length of one that is in a variable.
 */
export type SectionMarkers<
  Name extends string = string,
  Pair = readonly [opening: Text, closing: Text],
> = Readonly<Record<Name, Pair>>;

export interface SectionOptions<Name extends string = string> extends TextOptions {
  /** The section that is open at the start, as when a prompt ends in its opening marker. */
  startsInside?: Name;
  /** Sections that open only while nothing but white space has come. Later, their markers are text. */
  onlyAtStart?: readonly Name[];
}

/**
 * A marker, or some text: never empty, and with no `section` if it lies outside all of them.
 * A marker has no `text`, so check the `type` before you use that.
 */
export type SectionEvent<Chunk extends Text = Text, Name extends string = string> =
  // The index signature lets `const { type, text } = event` compile. So would `text?: undefined`,
  // but after `'text' in event` the text would then still seem to be optional.
  | { type: 'open' | 'close'; section: Name; [absent: `text${string}`]: never }
  | { type: 'text'; section: Name | undefined; text: Chunk };

/** An operation on text that arrives in chunks: strings, unless `Chunk` says that they are bytes. */
export interface TextProcessor<Chunk extends Text = string> {
  /** Gives the output that this chunk makes certain. The chunk's memory may then be reused. */
  push(chunk: Chunk): Chunk[];
  /** Ends the input, and gives what was held back. */
  end(): Chunk[];
}

export interface Stopper<Chunk extends Text = string> extends TextProcessor<Chunk> {
  /** The stop, once there is one. */
  readonly stop: Match | undefined;
}

export interface SectionParser<Chunk extends Text = string, Name extends string = string> {
  /** Gives the events that this chunk makes certain. The chunk's memory may then be reused. */
  push(chunk: Chunk): SectionEvent<Chunk, Name>[];
  /** Ends the input, and gives what was held back. */
  end(): SectionEvent<Chunk, Name>[];
}
