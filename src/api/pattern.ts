import type { Equals } from '../core/kmp.js';
import {
  assertPattern,
  assertSequence,
  type Piece,
  type Sequence,
  slice,
} from '../core/sequence.js';
import { findFirstLoosely, findLastLoosely } from '../loose/find.js';
import { LooseCursor } from '../loose/loose-cursor.js';
import { LoosePlan } from '../loose/plan.js';
import { countMatches, listStarts } from '../pattern/find-all.js';
import { findFirst } from '../pattern/find-first.js';
import { findLast } from '../pattern/find-last.js';
import { PatternSearcher, unsuitedOption } from '../pattern/searcher.js';
import {
  checkOptions,
  checkPairing,
  checkResultCount,
  clampFrom,
  type OptionTypes,
  refuseEmptyInStream,
} from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import type { Elements, Scanner, ScannerHandlers } from '../scan/types.js';
import { copy, type Text } from '../text/text.js';
import { BaseMatcher, type Definition } from './matcher.js';
import { type Copied, copyOptions, looseOption, settingsOf, TEXT_OPTION_TYPES } from './options.js';
import type { ArrayOptions, Pattern, PatternOptions, TextOptions } from './types.js';

const PATTERN_OPTION_TYPES: OptionTypes = {
  overlap: 'boolean',
  ...TEXT_OPTION_TYPES,
  equals: 'function',
};

/** What a pattern does alike whichever engine finds it. */
export abstract class BasePattern extends BaseMatcher implements Pattern<Sequence> {
  readonly keywordCount = 1;

  constructor(
    protected readonly pattern: Sequence,
    readonly overlaps: boolean,
  ) {
    super();
  }

  abstract indexOf(text: Sequence, from?: number): number;
  abstract lastIndexOf(text: Sequence, from?: number): number;

  override includes(text: Sequence): boolean {
    return this.indexOf(text) >= 0;
  }

  findAll(text: Sequence): number[] {
    return this.search(text).collect().starts;
  }

  split<T extends Sequence>(text: T): Piece<T>[] {
    this.refuseOverlaps('split');
    const pieces: Piece<T>[] = [];
    const cursor = this.search(text);
    let pieceStart = 0;
    while (cursor.next()) {
      checkResultCount(pieces.length + cursor.count + 1, ArrayBuffer.isView(text));
      for (let index = 0; index < cursor.count; index++) {
        pieces.push(slice(text, pieceStart, cursor.starts[index]));
        pieceStart = cursor.endAt(index);
      }
    }
    // The empty pattern splits between units only, as it does with the built-in.
    if (this.pattern.length === 0) return pieces.slice(1);
    pieces.push(slice(text, pieceStart, text.length));
    return pieces;
  }

  override scanner<Chunk extends Sequence>(handlers?: ScannerHandlers<Chunk>): Scanner<Chunk> {
    refuseEmptyInStream(this.pattern);
    return super.scanner(handlers);
  }
}

export class ExactPattern extends BasePattern {
  constructor(
    private readonly searcher: PatternSearcher,
    overlaps = false,
  ) {
    super(searcher.pattern, overlaps);
  }

  cursor(text: Sequence): Cursor {
    return this.searcher.cursor(text, this.overlaps);
  }

  covering(): ExactPattern {
    return new ExactPattern(this.searcher, true);
  }

  definition(): Definition {
    return { keywords: [this.pattern], options: { ignoreCase: this.searcher.ignoreCase } };
  }

  indexOf(text: Sequence, from?: number): number {
    return findFirst(text, this.pattern, from, this.searcher);
  }

  lastIndexOf(text: Sequence, from?: number): number {
    return findLast(text, this.pattern, from, this.searcher);
  }

  occursIn(text: Text): boolean {
    return this.includes(text);
  }

  override count(text: Sequence): number {
    return this.overlaps ? super.count(text) : countMatches(text, this.pattern, this.searcher);
  }

  override findAll(text: Sequence): number[] {
    return this.overlaps ? super.findAll(text) : listStarts(text, this.pattern, this.searcher);
  }
}

/** A pattern under the options for text as people write it. */
class LoosePattern extends BasePattern {
  constructor(
    pattern: Text,
    private readonly options: Copied<TextOptions>,
    private readonly plan: LoosePlan,
    overlaps = false,
  ) {
    super(pattern, overlaps);
  }

  cursor(text: Sequence): Cursor {
    this.checkText(text);
    return new LooseCursor(this.plan.passesFor(text), this.overlaps ? 'covering' : 'longest');
  }

  covering(): LoosePattern {
    return new LoosePattern(this.pattern as Text, this.options, this.plan, true);
  }

  definition(): Definition {
    return { keywords: [this.pattern], options: this.options };
  }

  indexOf(text: Sequence, from?: number): number {
    this.checkText(text);
    return findFirstLoosely(this.plan, text, clampFrom(from, text.length, 0));
  }

  lastIndexOf(text: Sequence, from?: number): number {
    this.checkText(text);
    return findLastLoosely(this.plan, text, clampFrom(from, text.length, text.length));
  }

  private checkText(text: Sequence): asserts text is Text {
    if (checkPairing(text, this.pattern, 'pattern') !== 'array') return;
    throw unsuitedOption(text, true, looseOption(this.options) as string);
  }
}

/** Checks a pattern's options, and chooses what searches for it. */
export function choosePattern(pattern: Sequence, options?: PatternOptions<never>): BasePattern {
  if (options === undefined) return new ExactPattern(new PatternSearcher(pattern));
  assertPattern(pattern, 'pattern');
  checkOptions(options, PATTERN_OPTION_TYPES);
  const { overlap, equals, ...textOptions } = copyOptions(options);
  const loose = looseOption(textOptions);
  if (loose) {
    const isArray = checkPairing(pattern, pattern, 'pattern') === 'array';
    if (isArray || equals) throw unsuitedOption(pattern, isArray, loose);
  }
  // The empty pattern matches everywhere, under any options.
  if (!loose || pattern.length === 0) {
    const ignoreCase = !!options.ignoreCase;
    return new ExactPattern(
      new PatternSearcher(pattern, ignoreCase, equals as Equals | undefined),
      overlap,
    );
  }
  const plan = new LoosePlan([pattern as Text], settingsOf(textOptions));
  plan.refuseEmptied(() => 'The pattern');
  return new LoosePattern(pattern as Text, textOptions, plan, overlap);
}

/**
 * Prepares a pattern for many searches. O(pattern), spent at the first search of each kind of
 * text. The pattern is copied, so changing it afterwards has no effect.
 *
 * @example
 * const warning = compile('warning', { ignoreCase: true });
 * warning.findAll('Warning! WARNING!'); // => [0, 9]
 */
export function compile(pattern: string, options?: PatternOptions): Pattern<Text>;
export function compile(
  pattern: Uint8Array,
  options?: PatternOptions<number>,
): Pattern<Elements<number>>;
export function compile(pattern: Text, options?: PatternOptions): Pattern<Uint8Array>;
export function compile<Element>(
  pattern: Elements<Element>,
  options?: ArrayOptions<Element>,
): Pattern<Elements<Element>>;
export function compile(pattern: Sequence, options?: PatternOptions<never>): Pattern<Sequence> {
  assertSequence(pattern, 'pattern');
  return choosePattern(copy(pattern), options);
}
