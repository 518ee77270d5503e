import { compileKeywords, type Keywords, type Match } from '../../index.js';
import { folderOf, type Matching, textOptionsOf } from '../matching.js';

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
  /** Set if a line of ASCII has a match exactly when it holds this byte. */
  readonly onlyByte: number | undefined;

  constructor(patterns: string[], options: QueryOptions) {
    const { isHex, ignoreCase, wholeWord, overlap, skip } = options;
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
    const isPlain = !ignoreCase && !wholeWord && !skip && !this.hasEmptyPattern;
    if (isPlain && keywords.length === 1 && this.longest === 1)
      this.onlyByte = Buffer.from(keywords[0])[0];
  }

  /** A printer searches a line again, as keeping the matches of a long one would take much memory. */
  matchesIn(line: Buffer): Iterable<Match> {
    return line.length <= SHORT_LINE ? this.matcher.findAll(line) : this.matcher.matches(line);
  }
}
