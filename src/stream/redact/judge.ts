import { NO_KEYWORD } from '../../keywords/trie.js';
import type { Match } from '../../scan/types.js';
import type { SecretAutomaton } from './automaton.js';
import { BACKSLASH, isSkippable } from './escapes.js';
import type { Reading } from './reading.js';

/** In bytes. A shorter secret may well be the end of one line and the start of the next, by chance. */
const SHORTEST_WRAPPED = 8;

/** Decides which of the keywords that the readings end in are masked, and collects their ranges. */
export class Judge {
  /** In order. Ranges that overlap are joined, so they are few however the keywords nest. */
  readonly matches: Match[] = [];
  /** For each keyword that ends in a quote, a backslash or a line end, its last match. */
  private lastMatches: Map<number, Match> | undefined;
  /** The last run of backslashes in the text. */
  private backslashesStart = 0;
  private backslashesEnd = 0;

  constructor(private readonly automaton: SecretAutomaton) {}

  noteBackslash(offset: number): void {
    if (offset !== this.backslashesEnd) this.backslashesStart = offset;
    this.backslashesEnd = offset + 1;
  }

  /** A reading has come to the end of a keyword, with a character that lies from `start` to `end`. */
  judge(reading: Reading, code: number, start: number, end: number): void {
    const { keywords, longestKeywords, longestForms, optionalSpace } = this.automaton;
    const matchOf = (keywordIndex: number): Match => {
      const first = reading.to - keywords[keywordIndex].length;
      return { start: reading.offsets.startOf(first), end, keywordIndex };
    };
    const longest = longestKeywords[reading.node];
    // A secret from a file often ends in a line end. In `"a"` at the end of a line, the secret `a\n`
    // would take the closing quote, so it is left to the keyword `a`.
    if (reading.lastSkipped >= reading.to - 1 - optionalSpace[longest]) return;
    const { length } = keywords[longest];
    const isEscaped = reading.lastEscaped >= reading.to - length;
    const isWrapped = !isEscaped && reading.lastSkipped >= reading.to - length;
    const isChance = isWrapped && length < SHORTEST_WRAPPED;
    if (!isChance && isSkippable(code) && this.isRepeat(matchOf(longest), code, start)) return;
    // A secret that stands as it is belongs to the plain search, which also knows of whole words and
    // exceptions. Forms are only found here, so they count however they are written.
    const keyword = !isChance && (isEscaped || isWrapped) ? longest : longestForms[longest];
    if (keyword !== NO_KEYWORD) this.report(matchOf(keyword));
  }

  /**
   * Whether a match only stretches the one before over a character that is not the secret's. The secret
   * `a"` is found twice in the JSON `"a\""`, as a reading may skip the escaped quote and take the
   * closing one. So a later end counts only if its last character overlaps the earlier match.
   *
   * A last backslash may also just follow that match, as each layer of quoting doubles it. But one that
   * makes a run odd escapes what comes next, and is left.
   */
  private isRepeat(match: Match, code: number, start: number): boolean {
    this.lastMatches ??= new Map();
    const last = this.lastMatches.get(match.keywordIndex);
    if (last?.start === match.start) {
      const run = this.backslashesEnd === match.end ? match.end - this.backslashesStart : 0;
      const isOdd = run > 1 && run % 2 === 1;
      if (code === BACKSLASH ? start > last.end || isOdd : start >= last.end) return true;
    }
    this.lastMatches.set(match.keywordIndex, match);
    return false;
  }

  private report(match: Match): void {
    const { matches } = this;
    while (matches.length > 0 && matches[matches.length - 1].end >= match.start) {
      match.start = Math.min(match.start, (matches.pop() as Match).start);
    }
    matches.push(match);
  }
}
