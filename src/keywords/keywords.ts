import { describe, isBytes, type Sequence } from '../core/sequence.js';
import { Needle } from '../pattern/needle.js';
import { PatternMatcher } from '../pattern/pattern.js';
import { checkOptions, type OptionTypes } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { BaseMatcher } from '../scan/matcher.js';
import type { Match } from '../scan/types.js';
import type { Text } from '../text/text.js';
import { Automaton, allowsOverlaps, type Settings } from './automaton.js';
import { KeywordCursor } from './keyword-cursor.js';
import { encodeKeywords, readKeywords } from './list.js';
import type { KeywordOptions, Keywords } from './types.js';
import { WholeWordCursor } from './whole-word-cursor.js';

export const KEYWORD_OPTION_TYPES: OptionTypes = {
  mode: ['longest', 'first', 'overlapping'],
  ignoreCase: 'boolean',
  wholeWord: 'boolean',
};

class KeywordMatcher extends BaseMatcher implements Keywords {
  readonly keywordCount: number;
  readonly overlaps: boolean;
  /** A list of one is a pattern, and KMP's table is quicker to build and walk than a trie. */
  private readonly single: PatternMatcher | undefined;
  private readonly hasBytes: boolean;
  private forStrings: Automaton | undefined;
  private forBytes: Automaton | undefined;
  private twin: KeywordMatcher | undefined;

  constructor(
    private readonly keywords: readonly Text[],
    private readonly options: Settings,
  ) {
    super();
    this.keywordCount = keywords.length;
    this.overlaps = allowsOverlaps(options);
    this.hasBytes = keywords.some((keyword) => typeof keyword !== 'string');
    if (keywords.length === 1 && !options.wholeWord) {
      const needle = new Needle(keywords[0], { ignoreCase: options.ignoreCase });
      this.single = new PatternMatcher(needle, this.overlaps);
    }
  }

  cursor(text: Sequence): Cursor {
    this.checkText(text);
    if (this.single) return this.single.cursor(text);
    const automaton = this.automatonFor(text);
    return this.options.wholeWord ? new WholeWordCursor(automaton) : new KeywordCursor(automaton);
  }

  covering(): KeywordMatcher {
    this.twin ??= new KeywordMatcher(this.keywords, { ...this.options, mode: 'covering' });
    return this.twin;
  }

  override includes(text: Sequence): boolean {
    this.checkText(text);
    return this.single ? this.single.includes(text) : super.includes(text);
  }

  override count(text: Sequence): number {
    this.checkText(text);
    return this.single ? this.single.count(text) : super.count(text);
  }

  findAll(text: Text): Match[] {
    const cursor = this.search(text).collect();
    // Objects come last, into an array of the right size: the collector then has least to move.
    const matches = new Array<Match>(cursor.count);
    for (let index = 0; index < cursor.count; index++) matches[index] = cursor.matchAt(index);
    return matches;
  }

  private checkText(text: unknown): asserts text is Text {
    if (typeof text === 'string' ? !this.hasBytes : isBytes(text)) return;
    const accepted = this.hasBytes
      ? 'keywords that are bytes can be searched for in a Uint8Array'
      : 'keywords can be searched for in a string or a Uint8Array';
    throw new TypeError(`The text is ${describe(text)}; ${accepted}`);
  }

  private automatonFor(text: Text): Automaton {
    if (typeof text === 'string') {
      this.forStrings ??= new Automaton(() => this.keywords, this.options);
      return this.forStrings;
    }
    this.forBytes ??= new Automaton(() => encodeKeywords(this.keywords), this.options);
    return this.forBytes;
  }
}

/**
 * Prepares many keywords, to be searched for in one pass of O(text + matches). Building is
 * O(the keywords' total length), spent at the first search of each kind of text.
 *
 * @example
 * const pets = compileKeywords(['cat', 'dog']);
 * pets.findAll('a dog'); // => [{ start: 2, end: 5, keywordIndex: 1 }]
 * pets.replaceAll('cat and dog', ['dog', 'cat']); // => 'dog and cat'
 */
export function compileKeywords(
  keywords: Iterable<string> & object,
  options?: KeywordOptions,
): Keywords<Text>;
export function compileKeywords(
  keywords: Iterable<Text> & object,
  options?: KeywordOptions,
): Keywords<Uint8Array>;
export function compileKeywords(keywords: Iterable<Text>, options?: KeywordOptions): Keywords {
  checkOptions(options, KEYWORD_OPTION_TYPES);
  const { mode = 'longest', ignoreCase = false, wholeWord = false } = options ?? {};
  return new KeywordMatcher(readKeywords(keywords), { mode, ignoreCase, wholeWord });
}
