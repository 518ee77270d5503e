// The command's matches are always loose, as composed and decomposed text count as the same. But a few
// rare characters aside, keywords of ASCII and Chinese are spelled in one way. An exact search will do
// for those, and is about twice as quick.

import type { BaseMatcher } from '../api/matcher.js';
import { compile, compileKeywords, type Keywords, type Pattern } from '../index.js';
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

/**
 * An exact search that finds all of the query's matches in a text that it `serves`. It finds more
 * only where a match ends in ASCII and what follows does not, as that may be an accent. It knows
 * nothing of words, so under -w it can only rule a text out.
 */
export class ExactShortcut {
  private readonly matcher: Keywords<Uint8Array>;
  readonly cursor: Cursor;
  /** The keyword, if there is only one and it is a single byte. */
  readonly onlyByte: number | undefined;

  private constructor(
    keywords: string[],
    ignoreCase: boolean,
    private readonly aliases: Pattern<Uint8Array>[],
  ) {
    this.matcher = compileKeywords(keywords, { ignoreCase });
    this.cursor = (this.matcher as unknown as BaseMatcher).cursor(NO_BYTES);
    const isOneByte = keywords.length === 1 && Buffer.byteLength(keywords[0]) === 1;
    if (isOneByte && !ignoreCase) this.onlyByte = keywords[0].charCodeAt(0);
  }

  static of(keywords: string[], matching: Matching): ExactShortcut | null {
    const { ignoreCase, ignoreAccents, nfkc, skip } = matching;
    if (ignoreAccents || nfkc || skip || keywords.length > MOST_KEYWORDS) return null;
    const letters = keywords.join('');
    const aliases = PLAIN_KEYWORDS.test(letters) && aliasesOf(letters, ignoreCase);
    if (!aliases || aliases.length > MOST_ALIASES) return null;
    return new ExactShortcut(
      keywords,
      ignoreCase,
      aliases.map((alias) => compile(alias)),
    );
  }

  /** True of most texts without a match, and of none that has one. */
  rulesOut(text: Buffer): boolean {
    return this.serves(text) && !this.matcher.includes(text);
  }

  serves(text: Buffer): boolean {
    return !this.aliases.some((alias) => alias.includes(text));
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
