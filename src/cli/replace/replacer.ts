// Finds the old texts, and says what takes the place of each.
import { compileKeywords, type Keywords } from '../../index.js';
import { lazyTest, startsWithMark } from '../../text/characters.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../files/bytes.js';
import { type Edits, type Output, rewrite } from '../files/rewrite.js';
import { spellingsOf, withCrlf } from '../files/spellings.js';
import type { Text } from '../files/text.js';
import { folderOf, type Matching, textOptionsOf } from '../matching.js';
import type { Pairs } from './map.js';

/** The first byte of U+0300 to U+033F, the accents. */
const ACCENT_LEAD = 0xcc;

const endsInLetter = lazyTest('\\p{L}\\p{M}*$');

interface Rule {
  /** The new text, for each kind of line end. */
  lf: string;
  crlf: string;
  /** An accent after the old text would move to another letter. */
  endsInLetter: boolean;
}

export interface Tally {
  replacements: number;
  /** The text holds a NUL. */
  isBinary: boolean;
}

export class Replacer {
  private readonly matcher: Keywords<Uint8Array>;
  /** By keyword. */
  private readonly rules: Rule[];
  /** By spelling, if some old texts match the same but have different new ones. */
  private readonly exactRules: Map<string, Rule> | undefined;

  constructor(pairs: Pairs, matching: Matching) {
    const rules = new Map<string, Rule>();
    for (const [old, lf] of pairs) {
      // Whoever writes a CR is taking charge of the line ends.
      const crlf = (old + lf).includes('\r') ? lf : withCrlf(lf);
      const rule = { lf, crlf, endsInLetter: endsInLetter(old.slice(-8)) };
      for (const spelling of spellingsOf(old)) {
        if (spelling === old || !pairs.has(spelling)) rules.set(spelling, rule);
      }
    }
    const keywords = [...rules.keys()];
    const folded = keywords.map(folderOf(matching));
    const options = textOptionsOf(matching);
    // An accent on its own can be found only while it is apart from its letter.
    if (!matching.nfkc && keywords.some((keyword) => startsWithMark(keyword)))
      options.normalize = undefined;
    this.matcher = compileKeywords(keywords, options);
    this.rules = [...rules.values()];
    const newTexts = new Map<string, string>();
    for (const [index, keyword] of folded.entries()) {
      const identity = matching.ignoreCase ? keyword.toLowerCase() : keyword;
      const { lf } = this.rules[index];
      if ((newTexts.get(identity) ?? lf) !== lf) this.exactRules = rules;
      newTexts.set(identity, lf);
    }
  }

  /** New line ends are like the text's first. */
  async replace(text: Text, output: Output): Promise<Tally> {
    const tally = { replacements: 0, isBinary: false };
    let lineEnd: 'lf' | 'crlf' | undefined;
    let lastByte = 0;
    await rewrite(
      text,
      (edits) => {
        const scanner = this.scanner(text, edits, (rule) => rule[lineEnd ?? 'lf']);
        return {
          push(chunk) {
            tally.isBinary ||= chunk.includes(0);
            const index = lineEnd ? -1 : chunk.indexOf(LINE_FEED);
            if (index >= 0)
              lineEnd = (chunk[index - 1] ?? lastByte) === CARRIAGE_RETURN ? 'crlf' : 'lf';
            lastByte = chunk[chunk.length - 1];
            scanner.push(chunk);
            tally.replacements += edits.insertions.length;
          },
          end() {
            scanner.end();
            tally.replacements += edits.insertions.length;
          },
        };
      },
      output,
    );
    return tally;
  }

  private scanner(text: Text, edits: Edits, newTextOf: (rule: Rule) => string) {
    const { rules, exactRules } = this;
    let matched: Buffer[] = [];
    let isAfterLetter = false;
    return this.matcher.scanner<Buffer>({
      onText(chunk, start, end) {
        if (isAfterLetter && chunk[start] === ACCENT_LEAD) edits.dropLast();
        isAfterLetter = false;
        edits.decided += end - start;
      },
      onMatchText:
        exactRules &&
        ((chunk, start, end) => matched.push(Buffer.from(chunk.subarray(start, end)))),
      onMatch({ start, end, keywordIndex }) {
        const rule = exactRules?.get(Buffer.concat(matched).toString()) ?? rules[keywordIndex];
        if (exactRules) matched = [];
        edits.decided = end;
        // Big5 has characters that stand for a letter and its accent, and cannot be parted.
        const isWhole = text.fileOffset(start) === text.fileOffset(start, Math.ceil);
        if (isWhole) edits.add(start, end, newTextOf(rule));
        isAfterLetter = isWhole && rule.endsInLetter;
      },
    });
  }
}
