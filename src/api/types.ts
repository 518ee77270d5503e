import type { Piece, Sequence } from '../core/sequence.js';
import type { Match, Matcher } from '../scan/types.js';
import type { Text } from '../text/text.js';

/** Which spellings count as the same, and which occurrences count as matches. */
export interface TextOptions {
  /** Unicode simple case folding. On bytes, `true` folds only ASCII and `'unicode'` all letters. */
  ignoreCase?: boolean | 'unicode';
  /**
   * `NFC`: composed and decomposed spellings are equal. `NFKC`: so are full-width, half-width,
   * ligature, circled and styled forms. A match then covers whole characters with their marks.
   */
  normalize?: 'NFC' | 'NFKC';
  /** Ignores Latin, Greek and Cyrillic accents, and Arabic and Hebrew vowel points. Implies NFC. */
  ignoreAccents?: boolean;
  /** From one character to the text that it counts as, such as `{ 4: 'a', 賭: '赌', ß: 'ss' }`. */
  equivalents?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Any run of white space equals any other. */
  collapseSpaces?: boolean;
  /** Characters that may stand anywhere inside a match: listed, or as a test of one character. */
  skip?: string | RegExp;
  /** How many skipped characters may stand in a row. 16 by default. */
  maxSkip?: number;
  /** A keyword that starts or ends with a skipped character, as `c++` may, is found only as written. */
  literalEnds?: boolean;
  /**
   * `true`: only matches with no letter, mark, number or underscore directly before or after them.
   * `'auto'`: only matches that cut no word, which suits scripts without spaces too.
   * `'start'`: as `'auto'`, but a match may end anywhere.
   */
  wholeWord?: boolean | 'auto' | 'start';
  /** Allowed texts. A match that lies wholly inside an occurrence of one is not reported. */
  except?: Iterable<Text> & object;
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
  /** All matches, in the order that the mode gives them. O(text + matches). */
  findAll(text: Searchable): Match[];
  /** What `findAll` finds, without an object for each match. */
  findArrays(text: Searchable): MatchArrays;
  /** The number of matches of each keyword, by its index. O(text + matches + keywords). */
  countEach(text: Searchable): number[];
  /** The keywords, the options and the built tables, for `loadKeywords`. */
  save(): ReturnType<Uint8Array['slice']>;
}
