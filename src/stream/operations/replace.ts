import { isBytes } from '../../core/sequence.js';
import { checkCount, checkText, type OptionTypes } from '../../scan/checks.js';
import { toInsertion, toInsertions } from '../../scan/replace.js';
import type { Match } from '../../scan/types.js';
import { copy, type Text } from '../../text/text.js';
import { copyBytes } from '../builders/byte-builder.js';
import { createBuilder, type TextBuilder } from '../builders/text-builder.js';
import { toMatcher } from '../needle.js';
import { REPLACE_OPTION_TYPES } from '../options.js';
import type { Needle, ReplaceOptions, StreamReplacement } from '../types.js';
import { RewriteOperation } from './rewrite.js';

type Replacer = (match: Match, matched: Text) => unknown;

/** Passes the text on, with a replacement in place of each match. */
export class ReplaceOperation extends RewriteOperation {
  private readonly replacement: Text | readonly Text[] | Replacer;
  private readonly keywordCount: number;
  /** How many more matches the `limit` allows. */
  private remaining: number;
  private replace!: (match: Match) => void;
  /** The text of the match that is being delivered, if a function is to be given it. */
  private matched: TextBuilder | undefined;

  constructor(
    needle: Needle,
    replacement: StreamReplacement<never>,
    options?: ReplaceOptions,
    driverTypes?: OptionTypes,
  ) {
    const matcher = toMatcher(needle, options, { ...REPLACE_OPTION_TYPES, ...driverTypes });
    matcher.refuseOverlaps('Replacing');
    super(matcher);
    this.replacement = replacement as typeof this.replacement;
    this.keywordCount = matcher.keywordCount;
    this.remaining = checkCount('limit', options?.limit ?? Number.POSITIVE_INFINITY);
    this.isSatisfied = this.remaining === 0;
    if (typeof replacement === 'function') return;
    for (const value of [replacement].flat()) checkText(value, 'The replacement');
    // Bytes take any text, so this only checks a list's length before the first chunk.
    toInsertions(new Uint8Array(0), replacement, this.keywordCount);
    this.replacement = Array.isArray(replacement)
      ? replacement.map((value) => copy(value))
      : copy(replacement as Text);
  }

  protected override start(): void {
    super.start();
    const { empty, replacement } = this;
    if (typeof replacement === 'function') {
      const matched = createBuilder(empty);
      this.matched = matched;
      this.replace = (match) => {
        const text = matched.take();
        this.insertLater(() => this.checkResult(replacement(match, text)));
      };
    } else {
      const insertionFor = toInsertions(empty, replacement, this.keywordCount);
      this.replace = (match) => this.pass(insertionFor(match) as Text);
    }
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    this.pass(chunk, start, end);
  }

  protected override onMatchText(chunk: Text, start: number, end: number): void {
    if (this.isSatisfied) this.pass(chunk, start, end);
    else this.matched?.append(chunk, start, end);
  }

  protected override onMatch(match: Match): void {
    if (this.isSatisfied) return;
    this.replace(match);
    this.isSatisfied = --this.remaining === 0;
  }

  private checkResult(result: unknown): Text | Promise<Text> {
    if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') {
      return Promise.resolve(result).then((value) => this.checkResult(value));
    }
    const insertion = toInsertion(this.empty, result) as Text;
    // A function may fill the same bytes anew for each match.
    return isBytes(result) ? copyBytes(result) : insertion;
  }
}
