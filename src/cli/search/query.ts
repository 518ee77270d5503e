import { compileKeywords, type Keywords, type Match } from '../../index.js';
import { folderOf, type Matching, textOptionsOf } from '../matching.js';
import { ExactShortcut } from './exact-shortcut.js';

export interface QueryOptions extends Matching {
  /** The patterns are bytes, written in hexadecimal. */
  isHex: boolean;
  overlap: boolean;
}

/** Up to this length a line's matches are listed at once, which is quicker than one by one. */
const SHORT_LINE = 4096;

/** The patterns, compiled. */
export class Query {
  /** Without the empty pattern, and without those that only spell an earlier one differently. */
  readonly patterns: string[] = [];
  readonly hasEmptyPattern: boolean;
  /** The length in bytes of the longest keyword. */
  readonly longest: number = 0;
  readonly matcher: Keywords<Uint8Array>;
  /** By keyword: a pattern of several lines has a second keyword, with CRLF. */
  readonly patternOfKeyword: number[] = [];
  private compiledShortcut: ExactShortcut | null | undefined;

  constructor(
    patterns: string[],
    private readonly options: QueryOptions,
  ) {
    const { isHex, ignoreCase, wholeWord, overlap } = options;
    const fold = folderOf(options);
    const keywords: (string | Buffer)[] = [];
    const seen = new Set(['']);
    for (const pattern of patterns) {
      // A list can have millions of patterns, and strings are much cheaper than a Buffer each.
      const text = isHex ? Buffer.from(pattern, 'hex').toString('latin1') : pattern;
      const folded = isHex ? text : fold(text);
      const identity = ignoreCase ? folded.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : folded;
      if (seen.has(identity)) continue;
      seen.add(identity);
      const spellings = isHex
        ? [Buffer.from(text, 'latin1')]
        : new Set([text, text.replace(/(?<=[^\r])\n/g, '\r\n')]);
      for (const spelling of spellings) {
        keywords.push(spelling);
        this.patternOfKeyword.push(this.patterns.length);
        this.longest = Math.max(this.longest, Buffer.byteLength(spelling));
      }
      this.patterns.push(pattern);
    }
    const mode = overlap ? 'overlapping' : 'longest';
    const textOptions = isHex ? { ignoreCase, wholeWord } : textOptionsOf(options);
    this.matcher = compileKeywords(keywords, { ...textOptions, mode });
    this.hasEmptyPattern = patterns.includes('');
  }

  /** For selecting lines, if the query has one. It is compiled when it is first asked for. */
  get shortcut(): ExactShortcut | null {
    if (this.compiledShortcut === undefined) {
      const { patterns, options } = this;
      this.compiledShortcut = options.isHex ? null : ExactShortcut.of(patterns, options);
    }
    return this.compiledShortcut;
  }

  /** A printer searches a line again, as keeping the matches of a long one would take much memory. */
  matchesIn(line: Buffer): Iterable<Match> {
    return line.length <= SHORT_LINE ? this.matcher.findAll(line) : this.matcher.matches(line);
  }
}
