import { assertSequence, type Piece, type Sequence, slice } from '../core/sequence.js';
import { checkResultCount, refuseEmptyInStream } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { EndingCursor } from '../scan/loose/ending-cursor.js';
import { learnLetters } from '../scan/loose/learn-letters.js';
import { BaseMatcher, type Definition } from '../scan/matcher.js';
import { optionsOf } from '../scan/options.js';
import type {
  ArrayOptions,
  Elements,
  Pattern,
  PatternOptions,
  Scanner,
  ScannerHandlers,
} from '../scan/types.js';
import type { Text } from '../text/text.js';
import { copy } from '../text/text.js';
import { builtInCount, builtInStarts, isShortSearch } from './built-in.js';
import { findFirst, findLast } from './find.js';
import { Needle } from './needle.js';

export class PatternMatcher extends BaseMatcher implements Pattern<Sequence> {
  readonly keywordCount = 1;

  constructor(
    private readonly needle: Needle,
    readonly overlaps = false,
  ) {
    super();
  }

  cursor(text: Sequence): Cursor {
    const plan = this.needle.loosePlan(text);
    if (!plan) return this.needle.cursor(text, this.overlaps);
    return new EndingCursor(plan, this.overlaps ? 'covering' : 'apart');
  }

  covering(): PatternMatcher {
    return new PatternMatcher(this.needle, true);
  }

  definition(): Definition {
    const { pattern, ignoreCase, settings } = this.needle;
    return { keywords: [pattern], options: settings ? optionsOf(settings) : { ignoreCase } };
  }

  indexOf(text: Sequence, from?: number): number {
    return findFirst(text, this.needle.pattern, from, this.needleFor(text));
  }

  lastIndexOf(text: Sequence, from?: number): number {
    return findLast(text, this.needle.pattern, from, this.needleFor(text));
  }

  override includes(text: Sequence): boolean {
    return this.indexOf(text) >= 0;
  }

  override count(text: Sequence): number {
    if (this.isForBuiltIn(text)) return builtInCount(text as Text, this.needle.pattern as Text);
    return super.count(text);
  }

  findAll(text: Sequence): number[] {
    if (this.isForBuiltIn(text)) return builtInStarts(text as Text, this.needle.pattern as Text);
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
        const { start, end } = cursor.matchAt(index);
        pieces.push(slice(text, pieceStart, start));
        pieceStart = end;
      }
    }
    // The empty pattern splits between units only, as it does with the built-in.
    if (this.needle.pattern.length === 0) return pieces.slice(1);
    pieces.push(slice(text, pieceStart, text.length));
    return pieces;
  }

  override scanner<Chunk extends Sequence>(handlers?: ScannerHandlers<Chunk>): Scanner<Chunk> {
    refuseEmptyInStream(this.needle.pattern);
    return super.scanner(handlers);
  }

  /** `find.ts` leaves this out, to keep a bundle of `indexOf` alone small. */
  private needleFor(text: Sequence): Needle {
    const plan = this.needle.loosePlan(text);
    if (plan) learnLetters(plan);
    return this.needle;
  }

  private isForBuiltIn(text: Sequence): boolean {
    return this.needle.isExact && !this.overlaps && isShortSearch(text, this.needle.pattern);
  }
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
  return new PatternMatcher(new Needle(copy(pattern), options), options?.overlap);
}
