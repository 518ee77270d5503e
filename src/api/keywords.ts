import { describe, isBytes, type Piece, type Sequence } from '../core/sequence.js';
import { type KeywordList, readKeywords } from '../keywords/list.js';
import type { Prepared } from '../loose/plan.js';
import { checkOptions } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { replaceMatches } from '../scan/replace.js';
import type { Match } from '../scan/types.js';
import { lengthOf, NO_BYTES, type Text } from '../text/text.js';
import { chooseSearcher, type KeywordSearcher } from './keyword-searchers.js';
import { fillArrays } from './match-arrays.js';
import { BaseMatcher } from './matcher.js';
import { type Copied, copyOptions, KEYWORD_OPTION_TYPES } from './options.js';
import { countByKeyword, listMatches } from './results.js';
import { writeSaved } from './saved/save.js';
import type { KeywordOptions, Keywords, MatchArrays } from './types.js';

/** A message is a text so short that making a cursor would take a good share of the search. */
const LONGEST_MESSAGE = 4096;

const findsAny = (cursor: Cursor): boolean => cursor.first();
const countAll = (cursor: Cursor): number => cursor.countAll();

/** What users hold. It checks what they pass in, and leaves the searching to a searcher. */
class KeywordMatcher extends BaseMatcher implements Keywords {
  readonly keywordCount: number;
  readonly overlaps: boolean;
  /** A cursor for strings and one for bytes, which messages take turns on. */
  private readonly reusedCursors: (Cursor | undefined)[] = [];
  /** The last list of replacements that passed its checks, which on a message cost more than the search. */
  private checkedReplacements: unknown;
  private coveringSet: KeywordMatcher | undefined;

  constructor(
    private readonly list: KeywordList,
    private readonly options: Copied<KeywordOptions>,
    private readonly searcher: KeywordSearcher,
  ) {
    super();
    this.keywordCount = list.length;
    this.overlaps = searcher.overlaps;
  }

  cursor(text: Sequence): Cursor {
    this.checkText(text);
    return this.searcher.cursor(text);
  }

  covering(): KeywordMatcher {
    this.coveringSet ??= new KeywordMatcher(this.list, this.options, this.searcher.covering());
    return this.coveringSet;
  }

  definition(): { keywords: readonly Text[]; options: KeywordOptions } {
    return { keywords: this.list.all(), options: this.options };
  }

  override includes(text: Sequence): boolean {
    this.checkText(text);
    const known = this.searcher.occursIn?.(text);
    if (known !== undefined) return known;
    // A merged match is not known until it ends, but its first part is enough here.
    return (this.options.mode === 'merged' ? this.covering() : this).searchAtOnce(text, findsAny);
  }

  override count(text: Sequence): number {
    this.checkText(text);
    return this.searcher.count?.(text) ?? this.searchAtOnce(text, countAll);
  }

  findAll(text: Text): Match[] {
    this.checkText(text);
    return this.searchAtOnce(text, listMatches);
  }

  findArrays(text: Text): MatchArrays {
    this.checkText(text);
    return this.searchAtOnce(text, (cursor) => fillArrays(cursor, text.length));
  }

  countEach(text: Text): number[] {
    this.checkText(text);
    return this.searchAtOnce(text, (cursor) => countByKeyword(cursor, this.keywordCount));
  }

  override replaceAll<T extends Sequence>(text: T, replacement: unknown): Piece<T> {
    const isList = Array.isArray(replacement);
    const isKnownGood = isList
      ? replacement === this.checkedReplacements && replacement.length === this.keywordCount
      : typeof replacement === 'string' || typeof replacement === 'function';
    const isMessage = typeof text === 'string' && lengthOf(text) <= LONGEST_MESSAGE;
    if (!isMessage || !isKnownGood) {
      const replaced = super.replaceAll(text, replacement);
      if (isMessage && isList) this.checkedReplacements = replacement;
      return replaced;
    }
    this.refuseOverlaps('replaceAll');
    this.checkText(text);
    if (this.searcher.occursIn?.(text) === false) return text as Piece<T>;
    // Only the entries that are used are checked again, as the list may be far the longer.
    return this.replaceInMessage(text, isList ? byKeyword(replacement) : replacement) as Piece<T>;
  }

  save(): ReturnType<Keywords['save']> {
    const { list, options, searcher } = this;
    // Asking for a cursor builds the tables for that kind of text.
    if (!list.hasBytes && !options.except?.some(isBytes)) searcher.cursor('');
    searcher.cursor(NO_BYTES);
    return writeSaved(list, options, searcher.prepared);
  }

  private replaceInMessage(text: string, replacement: unknown): Sequence {
    return this.searchAtOnce(text, (cursor) =>
      replaceMatches(text, cursor, replacement, this.keywordCount),
    );
  }

  /** A search that is over when `read` returns, so that its cursor can be reused. */
  private searchAtOnce<Result>(text: Text, read: (cursor: Cursor) => Result): Result {
    if (lengthOf(text) > LONGEST_MESSAGE) return read(this.search(text));
    const kind = typeof text === 'string' ? 0 : 1;
    const cursor = this.reusedCursors[kind] ?? this.searcher.cursor(text);
    // A replacement function may search too. The cursor is put back only afterwards, without the text.
    this.reusedCursors[kind] = undefined;
    const result = read(cursor.feed(text, true));
    this.reusedCursors[kind] = cursor.reset();
    return result;
  }

  private checkText(text: unknown): asserts text is Text {
    const { hasBytes } = this.list;
    if (typeof text === 'string' ? !hasBytes : isBytes(text)) return;
    const accepted = hasBytes
      ? 'keywords that are bytes can be searched for in a Uint8Array'
      : 'keywords can be searched for in a string or a Uint8Array';
    throw new TypeError(`The text is ${describe(text)}; ${accepted}`);
  }
}

/** Written inside `replaceAll`, this closure would make every call of it allocate a scope. */
function byKeyword(replacements: unknown[]): (match: Match) => unknown {
  return (match) => replacements[match.keywordIndex];
}

/** With `prepared`, the keywords have been compiled before. */
export function createKeywords(
  list: KeywordList,
  options: Copied<KeywordOptions>,
  prepared?: Prepared,
): Keywords {
  return new KeywordMatcher(list, options, chooseSearcher(list, options, prepared));
}

/**
 * Prepares many keywords, to be searched for in one pass of O(text + matches). Building is
 * O(the keywords' total length), spent at the first search of each kind of text.
 *
 * @example
 * const pets = compileKeywords(['cat', 'dog']);
 * pets.findAll('a dog'); // => [{ start: 2, end: 5, keywordIndex: 1 }]
 * pets.replaceAll('cat and dog', ['dog', 'cat']); // => 'dog and cat'
 * pets.countEach('dog eat dog'); // => [0, 2]
 */
export function compileKeywords(
  keywords: Iterable<string> & object,
  options?: KeywordOptions,
): Keywords<Text>;
export function compileKeywords(
  keywords: Iterable<Text> & object,
  options?: KeywordOptions,
): Keywords<Uint8Array>;
export function compileKeywords(keywords: Iterable<Text>, options: KeywordOptions = {}): Keywords {
  checkOptions(options, KEYWORD_OPTION_TYPES);
  return createKeywords(readKeywords(keywords), copyOptions(options));
}
