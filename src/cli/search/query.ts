import { compileKeywords, type Keywords, type Match } from '../../index.js';
import { ExactShortcut } from '../exact-shortcut.js';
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
  /** By keyword: a pattern of several lines has a second keyword, with CRLF. */
  readonly patternOfKeyword: number[] = [];
  private readonly keywords: (string | Buffer)[] = [];
  private compiledMatcher: Keywords<Uint8Array> | undefined;
  private compiledShortcut: ExactShortcut | null | undefined;

  constructor(
    patterns: string[],
    private readonly options: QueryOptions,
  ) {
    const { isHex, ignoreCase } = options;
    const fold = folderOf(options);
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
        this.keywords.push(spelling);
        this.patternOfKeyword.push(this.patterns.length);
        this.longest = Math.max(this.longest, Buffer.byteLength(spelling));
      }
      this.patterns.push(pattern);
    }
    this.hasEmptyPattern = patterns.includes('');
    // What the library refuses must be refused once, and not for each file.
    if (patterns.length > 1 || options.wholeWord || !this.shortcut) void this.matcher;
  }

  /** It is compiled when it is first asked for, which a search with a shortcut may never do. */
  get matcher(): Keywords<Uint8Array> {
    const { isHex, ignoreCase, wholeWord, overlap } = this.options;
    this.compiledMatcher ??= compileKeywords(this.keywords, {
      ...(isHex ? { ignoreCase, wholeWord } : textOptionsOf(this.options)),
      mode: overlap ? 'overlapping' : 'longest',
    });
    return this.compiledMatcher;
  }

  get shortcut(): ExactShortcut | null {
    if (this.compiledShortcut === undefined) {
      const { patterns, options } = this;
      this.compiledShortcut = options.isHex ? null : ExactShortcut.of(patterns, options);
    }
    return this.compiledShortcut;
  }

  /** Whether a keyword is in the text. */
  occursIn(text: Buffer): boolean {
    const matches = this.shortcut?.findAll(text, 1);
    return matches ? matches.length > 0 : this.matcher.includes(text);
  }

  /** A printer searches a line again, as keeping the matches of a long one would take much memory. */
  matchesIn(line: Buffer): Iterable<Match> {
    return line.length <= SHORT_LINE ? this.matcher.findAll(line) : this.matcher.matches(line);
  }
}
