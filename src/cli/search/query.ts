// The patterns, compiled, and the search for them in a stream of UTF-8.
import { compileKeywords, type Keywords, type Scanner } from '../../index.js';
import { Blocks, CHARACTER_STARTS } from '../input/blocks.js';
import { OffsetMap } from '../input/offset-map.js';
import { Canonicalizer } from './canonical.js';

export interface QueryOptions {
  /** The patterns are bytes, written in hexadecimal. */
  isHex: boolean;
  ignoreCase: boolean;
  wholeWord: boolean;
  overlap: boolean;
}

/** `pattern` is an index into `Query.patterns`. */
export type OnMatch = (start: number, end: number, pattern: number) => void;

export class Query {
  /** Without the empty pattern, and without those that only spell an earlier one differently. */
  readonly patterns: string[] = [];
  readonly hasEmptyPattern: boolean;
  /** The length in bytes of the longest keyword. */
  readonly longest: number = 0;
  readonly matcher: Keywords;
  readonly canonicalizer: Canonicalizer | undefined;
  /** By keyword: a pattern of several lines has a second keyword, with CRLF. */
  readonly patternOfKeyword: number[] = [];

  constructor(patterns: string[], { isHex, ignoreCase, wholeWord, overlap }: QueryOptions) {
    const canonicalizer = isHex ? undefined : new Canonicalizer(patterns, ignoreCase);
    const keywords: Buffer[] = [];
    const seen = new Set(['']);
    for (const pattern of patterns) {
      const bytes = canonicalizer?.pattern(pattern) ?? Buffer.from(pattern, 'hex');
      const identity =
        ignoreCase && !isHex ? bytes.toString().toLowerCase() : bytes.toString('latin1');
      if (seen.has(identity)) continue;
      seen.add(identity);
      const withCrlf = pattern.replace(/(?<=[^\r])\n/g, '\r\n');
      const spellings =
        canonicalizer && withCrlf !== pattern ? [bytes, canonicalizer.pattern(withCrlf)] : [bytes];
      for (const spelling of spellings) {
        keywords.push(spelling);
        this.patternOfKeyword.push(this.patterns.length);
        this.longest = Math.max(this.longest, spelling.length);
      }
      this.patterns.push(pattern);
    }
    const mode = overlap ? 'overlapping' : 'longest';
    this.matcher = compileKeywords(keywords, { ignoreCase, wholeWord, mode });
    this.canonicalizer = canonicalizer;
    this.hasEmptyPattern = patterns.includes('');
  }

  /** Searches one line, or any other text that is all there. */
  find(bytes: Buffer, onMatch: OnMatch): void {
    const scan = new Scan(this, onMatch);
    scan.push(bytes);
    scan.end();
  }
}

/** Text is rewritten in slices of this size, so that a long line does not need a long copy. */
const SLICE_SIZE = 2 ** 18;
/** To judge a word's end, the matcher may wait for one more character. */
const LOOKAHEAD = 4;

/** One search of a stream. By the time a line's end has been pushed, its matches are reported. */
export class Scan {
  private readonly scanner: Scanner<Buffer>;
  private readonly characters = new Blocks(CHARACTER_STARTS, (block) => this.search(block));
  private readonly offsets = new OffsetMap();
  /** How many bytes the scanner has had, in canonical spelling. */
  private length = 0;

  constructor(
    private readonly query: Query,
    onMatch: OnMatch,
  ) {
    const { offsets } = this;
    this.scanner = query.matcher.scanner({
      onMatch({ start, end, keywordIndex }) {
        const pattern = query.patternOfKeyword[keywordIndex];
        onMatch(offsets.toSource(start), offsets.toSource(end, Math.ceil), pattern);
      },
    });
  }

  /** No match that is yet to be reported starts before this offset. */
  get settled(): number {
    return this.offsets.toSource(this.length - this.query.longest - LOOKAHEAD);
  }

  push(chunk: Buffer): void {
    if (!this.query.canonicalizer) this.search(chunk);
    else {
      for (let start = 0; start < chunk.length; start += SLICE_SIZE) {
        this.characters.push(chunk.subarray(start, start + SLICE_SIZE));
      }
    }
  }

  end(): void {
    this.characters.flush();
    this.scanner.end();
  }

  private search(block: Buffer): void {
    const { canonicalizer, longest } = this.query;
    this.offsets.forget(this.length - longest - LOOKAHEAD);
    const bytes = canonicalizer?.affects(block)
      ? canonicalizer.rewrite(block, this.offsets, this.length)
      : block;
    this.length += bytes.length;
    this.scanner.push(bytes);
  }
}
