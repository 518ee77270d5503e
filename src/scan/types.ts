import type { Piece, Sequence, TypedArray } from '../core/sequence.js';
import type { Text } from '../text/text.js';

/** Any array or typed array of these elements. */
export type Elements<Element = unknown> = readonly Element[] | (TypedArray & ArrayLike<Element>);

/**
 * What can be searched for in a `T`, or put into one. It is a lookup and not a plain conditional
 * type, so that TypeScript also resolves it in a caller's generic function.
 */
export type PatternFor<T extends Sequence> = {
  string: string;
  bytes: Text;
  array: Elements<T[number]>;
}[T extends string ? 'string' : T extends Uint8Array ? 'bytes' : 'array'];

export interface Match {
  start: number;
  /** Exclusive. */
  end: number;
  /** The keyword's place in its list; 0 for a single pattern. */
  keywordIndex: number;
}

/** One literal value, one value per keyword, or a function of the match and the matched text. */
export type Replacement<T extends Sequence> =
  PatternFor<T> | readonly PatternFor<T>[] | ((match: Match, matched: Piece<T>) => PatternFor<T>);

export interface ScannerHandlers<Chunk> {
  /** Each match, with offsets from the start of the stream. */
  onMatch?: (match: Match) => void;
  /** All that no match covers, in order, never an empty range. */
  onText?: (chunk: Chunk, start: number, end: number) => void;
  /** All that matches cover. Together with `onText` it sees the whole stream once, in order. */
  onMatchText?: (chunk: Chunk, start: number, end: number) => void;
}

export interface Scanner<Chunk> {
  /** Searches the next chunk. The chunk's memory may be reused as soon as this returns. */
  push(chunk: Chunk): void;
  /** Ends the stream, and delivers what was held back. */
  end(): void;
  /** Forgets the stream so far, so that a new one can start at offset 0. */
  reset(): void;
}

/** What a compiled pattern and compiled keywords both do. */
export interface Matcher<Searchable extends Sequence = Text> {
  /** Whether there is a match. It stops soon after the first. */
  includes(text: Searchable): boolean;
  /** The number of matches. */
  count(text: Searchable): number;
  /** The matches, found in small batches as they are asked for. */
  matches(text: Searchable): IterableIterator<Match>;
  /** A new text with each match replaced. An error if matches may overlap. */
  replaceAll<T extends Searchable>(text: T, replacement: Replacement<T>): Piece<T>;
  /** Searches a stream, with the same result however it is cut into chunks. */
  scanner<Chunk extends Searchable = Searchable>(handlers?: ScannerHandlers<Chunk>): Scanner<Chunk>;
}
