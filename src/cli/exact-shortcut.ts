// The command's matches are always loose, as composed and decomposed text count as the same. But a few
// rare characters aside, keywords of ASCII and Chinese are spelled in one way. An exact search will do
// for those, and is about twice as quick.

import type { BaseMatcher } from '../api/matcher.js';
import { compile, compileKeywords, type Match, type Pattern } from '../index.js';
import type { Cursor } from '../scan/cursor.js';
import { isAsciiText, NO_BYTES } from './files/bytes.js';
import type { Matching } from './matching.js';

const PLAIN_KEYWORDS = /^[ -~\t\u4e00-\u9fff]*$/;
/** NFC turns the Kelvin sign, and Greek's question mark and varia, into ASCII. */
const ASCII_ALIASES = ['\u212a', '\u037e', '\u1fef'];
/** Case folding does so with the long s. */
const LONG_S = '\u017f';
/** The blocks of compatibility ideographs, which NFC turns into ordinary ones. */
const IDEOGRAPH_ALIASES = [
  [0xf900, 0xfaff],
  [0x2f800, 0x2fa1f],
];
/** Each costs a pass over the text. With more, folding is quicker. */
const MOST_ALIASES = 4;
/** A second automaton for more keywords could take longer to build than it saves. */
const MOST_KEYWORDS = 100_000;

/** 1 for each byte that is a word character of ASCII. */
const IS_WORD = new Uint8Array(0x80).map((_, byte) => Number(/\w/.test(String.fromCharCode(byte))));

/** An exact search. In a text that it `serves`, the query's matches are among those that it finds. */
export class ExactShortcut {
  private readonly cursor: Cursor;
  /** The keyword, if there is only one and it is a single byte. */
  readonly onlyByte: number | undefined;
  /** An occurrence that is no whole word then overlaps none that is. */
  private readonly hasOnlyWords: boolean;

  private constructor(
    keywords: string[],
    private readonly matching: Matching,
    private readonly aliases: Pattern<Uint8Array>[],
  ) {
    const { ignoreCase, wholeWord } = matching;
    const matcher = compileKeywords(keywords, { ignoreCase }) as unknown as BaseMatcher;
    this.cursor = matcher.cursor(NO_BYTES);
    this.hasOnlyWords = wholeWord && !keywords.some((keyword) => /\W/.test(keyword));
    const isOneByte = keywords.length === 1 && Buffer.byteLength(keywords[0]) === 1;
    if (isOneByte && !ignoreCase && !wholeWord) this.onlyByte = keywords[0].charCodeAt(0);
  }

  static of(keywords: string[], matching: Matching): ExactShortcut | null {
    const { ignoreCase, ignoreAccents, nfkc, skip } = matching;
    if (ignoreAccents || nfkc || skip || keywords.length > MOST_KEYWORDS) return null;
    const letters = keywords.join('');
    const aliases = PLAIN_KEYWORDS.test(letters) && aliasesOf(letters, ignoreCase);
    if (!aliases || aliases.length > MOST_ALIASES) return null;
    return new ExactShortcut(
      keywords,
      matching,
      aliases.map((alias) => compile(alias)),
    );
  }

  serves(text: Buffer): boolean {
    return !this.aliases.some((alias) => alias.includes(text));
  }

  /** Starts a search for the occurrences, which ends the one before. */
  search(text: Buffer): Cursor {
    return this.cursor.reset().feed(text, true);
  }

  /** The query's matches, up to `most`, unless it takes the loose search to tell them. */
  findAll(text: Buffer, most = Infinity): Match[] | undefined {
    if (!this.serves(text)) return undefined;
    const matches: Match[] = [];
    for (const cursor = this.search(text); cursor.next(); ) {
      for (let index = 0; index < cursor.count; index++) {
        const match = cursor.matchAt(index);
        const isMatch = this.isMatch(text, match.start, match.end);
        if (isMatch === undefined) return undefined;
        if (isMatch && matches.push(match) === most) return matches;
      }
    }
    return matches;
  }

  /** Whether an occurrence is one of the query's matches, if the bytes beside it show that. */
  isMatch(text: Buffer, start: number, end: number): boolean | undefined {
    const after = end < text.length ? text[end] : 0;
    // What follows may be an accent.
    if (!this.matching.wholeWord) return after < 0x80 || text[end - 1] >= 0x80 || undefined;
    const before = start > 0 ? text[start - 1] : 0;
    if ((before | after) >= 0x80) return undefined;
    if (!IS_WORD[before] && !IS_WORD[after]) return true;
    return this.hasOnlyWords ? false : undefined;
  }
}

/** The other characters that the query takes for one of these. */
export function aliasesOf(letters: string, ignoreCase: boolean): string[] {
  const wanted = new Set(ignoreCase ? letters.toUpperCase() : letters);
  const candidates = [...ASCII_ALIASES];
  for (const [first, last] of isAsciiText(letters) ? [] : IDEOGRAPH_ALIASES) {
    for (let code = first; code <= last; code++) candidates.push(String.fromCodePoint(code));
  }
  const aliases = candidates.filter((alias) => wanted.has(alias.normalize()));
  return ignoreCase && wanted.has('S') ? [...aliases, LONG_S] : aliases;
}
