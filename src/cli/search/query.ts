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
    const keywords: Buffer[] = [];
    const seen = new Set(['']);
    for (const pattern of patterns) {
      const bytes = canonicalizer?.pattern(pattern) ?? Buffer.from(pattern, 'hex');
      let identity = bytes.toString('latin1');
      if (ignoreCase) identity = identity.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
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
}
