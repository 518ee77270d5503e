// Finds the old texts, and says what takes the place of each.
import { compileKeywords, type Keywords, type Match } from '../../index.js';
import { ExactShortcut } from '../exact-shortcut.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../files/bytes.js';
import { type Edits, type Output, rewrite } from '../files/rewrite.js';
import { spellingsOf, withCrlf } from '../files/spellings.js';
import type { Text } from '../files/text.js';
import { folderOf, type Matching, textOptionsOf } from '../matching.js';
import { inCaseOf } from './keep-case.js';
import type { Pairs } from './map.js';

/** The first byte of U+0300 to U+033F, the accents. */
const ACCENT_LEAD = 0xcc;
/** A text may spell a word in countless ways, and memory must not grow with it. */
const MOST_SPELLINGS = 2 ** 16;

interface Rule {
  text: string;
  /** Whoever writes a CR in a pair is taking charge of the line ends. */
  hasOwnLineEnds: boolean;
  /** An accent after the old text would move to another letter. */
  endsInLetter: boolean;
}

function newTextOf({ text, hasOwnLineEnds }: Rule, usesCrlf: boolean | undefined): string {
  return usesCrlf && !hasOwnLineEnds ? withCrlf(text) : text;
}

export class Replacer {
  readonly matcher: Keywords<Uint8Array>;
  private readonly shortcut: ExactShortcut | null;
  /** By keyword. */
  private readonly rules: Rule[];
  /**
   * The rules that go by a match's exact spelling: first those of old texts that match the same but
   * have different new ones, and then those that --keep-case has made.
   */
  private readonly spelledRules = new Map<string, Rule>();
  private readonly needsSpelling: boolean;

  constructor(
    pairs: Pairs,
    matching: Matching,
    private readonly keepsCase = false,
  ) {
    const rules = new Map<string, Rule>();
    for (const [old, text] of pairs) {
      const endsInLetter = /[a-z]$/i.test(old) || /\p{L}\p{M}*$/u.test(old.slice(-8));
      const rule = { text, hasOwnLineEnds: (old + text).includes('\r'), endsInLetter };
      for (const spelling of spellingsOf(old)) {
        if (spelling === old || !pairs.has(spelling)) rules.set(spelling, rule);
      }
    }
    const keywords = [...rules.keys()];
    const folded = keywords.map(folderOf(matching));
    const options = textOptionsOf(matching);
    // An accent on its own can be found only while it is apart from its letter.
    if (!matching.nfkc && keywords.some((keyword) => /^\p{M}/u.test(keyword)))
      options.normalize = undefined;
    this.matcher = compileKeywords(keywords, options);
    this.shortcut = ExactShortcut.of(keywords, matching);
    this.rules = [...rules.values()];

    const identities = matching.ignoreCase ? folded.map((text) => text.toLowerCase()) : folded;
    const someText = new Map(
      identities.map((identity, index) => [identity, this.rules[index].text]),
    );
    const contested = new Set(
      identities.filter((identity, index) => someText.get(identity) !== this.rules[index].text),
    );
    for (const [index, identity] of identities.entries()) {
      if (contested.has(identity)) this.spelledRules.set(keywords[index], this.rules[index]);
    }
    this.needsSpelling = keepsCase || contested.size > 0;
  }

  findAll(file: Buffer): Match[] {
    return this.shortcut?.findAll(file) ?? this.matcher.findAll(file);
  }

  /** As `replace`, for a whole file of UTF-8 and its matches. */
  replaceWhole(file: Buffer, matches: Match[], output: Output): number {
    const usesCrlf = file[file.indexOf(LINE_FEED) - 1] === CARRIAGE_RETURN;
    const encoded = new Map<Rule, Buffer>();
    let count = 0;
    let done = 0;
    for (let index = 0; index < matches.length; index++) {
      const { start, end, keywordIndex } = matches[index];
      const hasAccent = file[end] === ACCENT_LEAD && matches[index + 1]?.start !== end;
      const rule = this.ruleFor(
        this.needsSpelling ? file.toString('latin1', start, end) : '',
        keywordIndex,
      );
      if (rule.endsInLetter && hasAccent) continue;
      const insertion = encoded.get(rule) ?? Buffer.from(newTextOf(rule, usesCrlf));
      encoded.set(rule, insertion);
      output.keep(file, done, start);
      output.replace(file, start, end, insertion);
      done = end;
      count++;
    }
    output.keep(file, done, file.length);
    return count;
  }

  /** Gives the number of replacements. New line ends are like the text's first. */
  async replace(text: Text, output: Output): Promise<number> {
    let count = 0;
    let usesCrlf: boolean | undefined;
    let lastByte = 0;
    await rewrite(
      text,
      (edits) => {
        const scanner = this.scanner(text, edits, (rule) => newTextOf(rule, usesCrlf));
        return {
          push(chunk) {
            const index = usesCrlf === undefined ? chunk.indexOf(LINE_FEED) : -1;
            if (index >= 0) usesCrlf = (chunk[index - 1] ?? lastByte) === CARRIAGE_RETURN;
            lastByte = chunk[chunk.length - 1];
            scanner.push(chunk);
            count += edits.insertions.length;
          },
          end() {
            scanner.end();
            count += edits.insertions.length;
          },
        };
      },
      output,
    );
    return count;
  }

  /** `spelling` holds the bytes of the match as Latin-1. */
  private ruleFor(spelling: string, keywordIndex: number): Rule {
    if (!this.needsSpelling) return this.rules[keywordIndex];
    const match = Buffer.from(spelling, 'latin1').toString();
    let rule = this.spelledRules.get(match);
    if (rule || !this.keepsCase) return rule ?? this.rules[keywordIndex];
    rule = this.rules[keywordIndex];
    rule = { ...rule, text: inCaseOf(match, rule.text) };
    if (this.spelledRules.size < MOST_SPELLINGS) this.spelledRules.set(match, rule);
    return rule;
  }

  private scanner(text: Text, edits: Edits, textOf: (rule: Rule) => string) {
    const { needsSpelling } = this;
    let spelling = '';
    let isAfterLetter = false;
    return this.matcher.scanner<Buffer>({
      onText(chunk, start, end) {
        if (isAfterLetter && chunk[start] === ACCENT_LEAD) edits.dropLast();
        isAfterLetter = false;
        edits.decided += end - start;
      },
      onMatchText(chunk, start, end) {
        if (needsSpelling) spelling += chunk.toString('latin1', start, end);
      },
      onMatch: ({ start, end, keywordIndex }) => {
        const rule = this.ruleFor(spelling, keywordIndex);
        spelling = '';
        edits.decided = end;
        // Big5 has characters that stand for a letter and its accent, and cannot be parted.
        const isWhole = text.fileOffset(start) === text.fileOffset(start, Math.ceil);
        if (isWhole) edits.add(start, end, textOf(rule));
        isAfterLetter = isWhole && rule.endsInLetter;
      },
    });
  }
}
