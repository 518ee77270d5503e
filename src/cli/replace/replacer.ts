import { compileKeywords, type Keywords } from '../../index.js';
import { ReplaceOperation } from '../../stream/operations/replace.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../files/bytes.js';
import { rewrite, type Write } from '../files/rewrite.js';
import { spellingsOf, withCrlf } from '../files/spellings.js';
import type { Text } from '../files/text.js';
import type { Pairs } from './map.js';

/**
 * Decomposed, `café` starts with `cafe`, and replacing that would move the accent to another letter.
 * These are the first bytes of what can complete each kind of last letter.
 */
const COMPLETIONS = [
  { last: /[A-Za-z\u00c0-\u04ff\u1e00-\u1fff]$/, prefixes: ['cc'] }, // accents
  { last: /[\u3041-\u30ff]$/, prefixes: ['e38299', 'e3829a'] }, // the voicing marks of kana
  { last: /[\u1161-\u1175]$/, prefixes: ['e186', 'e187'] }, // the finals of Hangul
];

/** A replacement, for each kind of line end. */
type Insertion = Record<'lf' | 'crlf', Buffer>;

export class Replacer {
  private readonly matcher: Keywords<Uint8Array>;
  /** By keyword. The keywords after these are matched only in order to be left as they are. */
  private readonly insertions: Insertion[];

  constructor(pairs: Pairs) {
    const spellings = new Map<string, Insertion>();
    for (const [old, replacement] of pairs) {
      const lf = Buffer.from(replacement);
      // Whoever writes a CR is taking charge of the line ends.
      const adapts = replacement.includes('\n') && !(old + replacement).includes('\r');
      const insertion = { lf, crlf: adapts ? Buffer.from(withCrlf(replacement)) : lf };
      for (const spelling of spellingsOf(old)) {
        if (spelling === old || !pairs.has(spelling)) spellings.set(spelling, insertion);
      }
    }
    const keywords = [...spellings.keys()];
    const incomplete = COMPLETIONS.flatMap(({ last, prefixes }) =>
      keywords
        .filter((keyword) => last.test(keyword))
        .flatMap((keyword) =>
          prefixes.map((hex) => Buffer.concat([Buffer.from(keyword), Buffer.from(hex, 'hex')])),
        ),
    );
    this.insertions = [...spellings.values()];
    this.matcher = compileKeywords([...keywords, ...incomplete]);
  }

  /** Gives the number of replacements. New line ends are like the text's first. */
  async replace(text: Text, write: Write): Promise<number> {
    let count = 0;
    let lineEnd: keyof Insertion | undefined;
    let lastByte = 0;
    const operation = new ReplaceOperation(this.matcher, ({ keywordIndex }, matched: Buffer) => {
      if (keywordIndex >= this.insertions.length) return matched;
      count++;
      return this.insertions[keywordIndex][lineEnd ?? 'lf'];
    });
    await rewrite(text, operation, write, (chunk) => {
      if (lineEnd) return;
      const index = chunk.indexOf(LINE_FEED);
      if (index >= 0) lineEnd = (chunk[index - 1] ?? lastByte) === CARRIAGE_RETURN ? 'crlf' : 'lf';
      lastByte = chunk[chunk.length - 1];
    });
    return count;
  }
}
