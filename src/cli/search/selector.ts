// Which lines are selected. Whole blocks are searched, and line ends sought only after a match.
import { CARRIAGE_RETURN, LINE_FEED, NO_BYTES, withoutLineEnd } from '../files/bytes.js';
import type { Query } from './query.js';
import { Scan } from './scan.js';

export interface Selection {
  invert: boolean;
  wholeLine: boolean;
  wholeWord: boolean;
}

/** Where the empty pattern is a whole word: with no word character on either side. */
const WORD_GAP = '(?<![\\p{L}\\p{M}\\p{N}\\p{Pc}])(?![\\p{L}\\p{M}\\p{N}\\p{Pc}])';

/** Refilled for each block. A new array each time would be megabytes of garbage on short lines. */
class EndList {
  items = new Uint32Array(16);
  length = 0;

  push(end: number): void {
    if (this.length === this.items.length) {
      const larger = new Uint32Array(4 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = end;
  }
}

export class LineSelector {
  private readonly scan: Scan;
  private readonly matchesEmpty: ((line: Buffer) => boolean) | undefined;
  private block = NO_BYTES;
  /** The stream offset of the block. */
  private base = 0;
  /** The block carries on a line that was too long to come in one piece. */
  private continuesLine = false;
  /** Where the block's matching lines end. */
  private readonly matching = new EndList();
  private readonly judged = new EndList();
  /** Matches before this offset are in a line that has matched. Infinite until that line ends. */
  private skipUntil = 0;

  constructor(
    query: Query,
    private readonly selection: Selection,
  ) {
    this.scan = new Scan(query, (start, end) => this.onMatch(start, end));
    if (query.hasEmptyPattern) this.matchesEmpty = emptyPatternTest(selection);
  }

  /** Whether a line that has not ended yet is sure to be selected. */
  get isOpenLineSelected(): boolean {
    return this.skipUntil === Infinity && !this.selection.invert;
  }

  /** Takes whole lines, or a piece of one line. Gives the offsets just past the selected lines. */
  select(block: Buffer): Uint32Array {
    this.block = block;
    this.matching.length = 0;
    if (this.skipUntil === Infinity) this.acceptLine(0);
    this.scan.push(block);
    const isJudged = this.selection.invert || this.matchesEmpty;
    const { items, length } = isJudged ? this.judgeEveryLine() : this.matching;
    this.base += block.length;
    this.continuesLine = block[block.length - 1] !== LINE_FEED;
    return items.subarray(0, length);
  }

  private onMatch(start: number, end: number): void {
    if (end <= this.skipUntil) return;
    if (this.selection.wholeLine && !this.isWholeLine(start - this.base, end - this.base)) return;
    this.acceptLine(Math.max(end - this.base, 0));
  }

  private acceptLine(inside: number): void {
    const end = this.block.indexOf(LINE_FEED, inside) + 1;
    this.skipUntil = end > 0 ? this.base + end : Infinity;
    if (end > 0) this.matching.push(end);
  }

  private isWholeLine(start: number, end: number): boolean {
    const { block } = this;
    const isAtStart = start === 0 ? !this.continuesLine : block[start - 1] === LINE_FEED;
    return isAtStart && block[block[end] === CARRIAGE_RETURN ? end + 1 : end] === LINE_FEED;
  }

  private judgeEveryLine(): EndList {
    const { block, matching, judged, matchesEmpty } = this;
    judged.length = 0;
    for (let start = 0, next = 0; ; ) {
      const end = block.indexOf(LINE_FEED, start) + 1;
      if (end === 0) return judged;
      let isMatch = next < matching.length && matching.items[next] === end;
      if (isMatch) next++;
      else if (matchesEmpty) isMatch = matchesEmpty(block.subarray(start, end));
      if (isMatch !== this.selection.invert) judged.push(end);
      start = end;
    }
  }
}

function emptyPatternTest({ wholeLine, wholeWord }: Selection): (line: Buffer) => boolean {
  if (wholeLine) return (line) => withoutLineEnd(line).length === 0;
  if (!wholeWord) return () => true;
  const wordGap = new RegExp(WORD_GAP, 'u');
  return (line) => wordGap.test(withoutLineEnd(line).toString());
}
