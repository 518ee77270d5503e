import { compileKeywords, type Keywords } from '../../index.js';
import { Canonicalizer } from './canonical.js';

export interface QueryOptions {
  /** The patterns are bytes, written in hexadecimal. */
  isHex: boolean;
  ignoreCase: boolean;
  wholeWord: boolean;
  overlap: boolean;
}

/** The patterns, compiled. */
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
    const keywords: (string | Buffer)[] = [];
    const seen = new Set(['']);
    for (const pattern of patterns) {
      // A list can have millions of patterns, and strings are much cheaper than a Buffer each.
      const text =
        canonicalizer?.pattern(pattern) ?? Buffer.from(pattern, 'hex').toString('latin1');
      const identity = ignoreCase ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text;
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
    this.matcher = compileKeywords(keywords, { ignoreCase, wholeWord, mode });
    this.canonicalizer = canonicalizer;
    this.hasEmptyPattern = patterns.includes('');
  }
}
