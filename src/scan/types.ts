import type { Piece, Sequence, TypedArray } from '../core/sequence.js';
import type { Text } from '../text/text.js';
import type { TextOptions } from './options.js';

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
  count(text: Searchable): number;
  /** The matches, found in small batches as they are asked for. */
  matches(text: Searchable): IterableIterator<Match>;
  /** A new text with each match replaced. An error if matches may overlap. */
  replaceAll<T extends Searchable>(text: T, replacement: Replacement<T>): Piece<T>;
  /** Searches a stream, with the same result however it is cut into chunks. */
  scanner<Chunk extends Searchable = Searchable>(handlers?: ScannerHandlers<Chunk>): Scanner<Chunk>;
}

export interface PatternOptions<Element = unknown> extends TextOptions {
  /** Lets a match begin inside the one before it. */
  overlap?: boolean;
  /**
   * Compares the elements of arrays, in place of SameValueZero. It must be an equivalence, and is
   * also called on two elements of the pattern.
   */
  equals?: (left: Element, right: Element) => boolean;
}

/** The options that are not about text. */
export type ArrayOptions<Element> = Pick<
  PatternOptions<Element>,
  'overlap' | 'equals' | 'ignoreCase'
>;

/** A pattern that is prepared once, for many searches. */
export interface Pattern<Searchable extends Sequence = Text> extends Matcher<Searchable> {
  /** The first start at or after `from`, or -1. */
  indexOf(text: Searchable, from?: number): number;
  /** The last start at or before `from`, or -1. */
  lastIndexOf(text: Searchable, from?: number): number;
  /** The starts of all matches, ascending. */
  findAll(text: Searchable): number[];
  /** The pieces between matches. An error if matches may overlap. */
  split<T extends Searchable>(text: T): Piece<T>[];
}
