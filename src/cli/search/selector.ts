// Which lines are selected. Whole blocks are searched, and line ends sought only after a match.
import type { Scanner } from '../../index.js';
import { codePointAt, widthIn } from '../../text/characters.js';
import { NO_WORD, WordKinds } from '../../text/word-kinds.js';
import type { ExactShortcut } from '../exact-shortcut.js';
import { CARRIAGE_RETURN, LINE_FEED, lineStart, NO_BYTES, withoutLineEnd } from '../files/bytes.js';
import { type LineKernel, loadLines } from '../files/line-kernel.js';
import type { Query } from './query.js';

export interface Selection {
  lineEnd: number;
  invert: boolean;
  wholeLine: boolean;
  wholeWord: boolean;
}

/** Where selected lines are closer than this many bytes, the kernel beats seeking each one. */
const DENSE_SPACING = 1024;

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

  view(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}

export class LineSelector {
  private scanner: Scanner<Buffer> | undefined;
  /** How many bytes the scanner had before the block. */
  private scanned = 0;
  private readonly matchesEmpty: ((line: Buffer) => boolean) | undefined;
  private block = NO_BYTES;
  /** The block carries on a line that was too long to come in one piece. */
  private continuesLine = false;
  /** Whether many lines of the last block matched. */
  private isDense = false;
  /** Set while matches are only marked, for it to find their lines. */
  private kernel: LineKernel | undefined;
  private readonly matching = new EndList();
  private readonly judged = new EndList();
  /** Matches before this offset are in a line that has matched. Infinite until that line ends. */
  private skipUntil = 0;

  constructor(
    private readonly query: Query,
    private readonly selection: Selection,
  ) {
    if (query.hasEmptyPattern) this.matchesEmpty = emptyPatternTest(selection);
  }

  /** Whether a line that has not ended yet is sure to be selected. */
  get isOpenLineSelected(): boolean {
    return this.skipUntil === Infinity && !this.selection.invert;
  }

  /** Takes whole lines, or a piece of one line. Gives the offsets just past the selected lines. */
  select(block: Buffer): Uint32Array {
    const { lineEnd, invert } = this.selection;
    const endsLine = block[block.length - 1] === lineEnd;
    const isWhole = endsLine && !this.continuesLine;
    const wantsKernel = isWhole && !this.matchesEmpty && (invert || this.isDense);
    this.block = block;
    this.kernel = wantsKernel ? loadLines(block, lineEnd) : undefined;
    this.matching.length = 0;
    const hasMatched = this.skipUntil === Infinity;
    if (hasMatched) this.acceptLine(0);
    else this.skipUntil = -Infinity;

    const { shortcut } = this.query;
    const isExact = shortcut && isWhole && shortcut.serves(block);
    let ends = isExact ? this.selectByByte(shortcut.onlyByte) : undefined;
    if (!ends) {
      // The rest of a long line that has matched is not searched, so the next starts afresh.
      if (isExact) this.searchExactly(shortcut);
      else if (hasMatched) this.scanner = undefined;
      else this.searchFolded();
      ends = this.kernel?.selectByMarks(invert);
      ends ??= (invert || this.matchesEmpty ? this.judgeEveryLine() : this.matching).view();
    }
    this.continuesLine = !endsLine;
    // The line that a chunk's edge has cut comes alone, and says little.
    if (block.length > DENSE_SPACING) this.isDense = ends.length * DENSE_SPACING > block.length;
    return ends;
  }

  /** Gives nothing if the kernel cannot do the search as well. */
  private selectByByte(byte: number | undefined): Uint32Array | undefined {
    const { invert, wholeLine } = this.selection;
    if (!this.kernel || byte === undefined || wholeLine) return undefined;
    return this.kernel.selectByByte(byte, invert, (end) => this.hasMatch(end) !== invert);
  }

  private searchFolded(): void {
    if (!this.scanner) this.scanned = 0;
    this.scanner ??= this.query.matcher.scanner({
      onMatch: ({ start, end }) => this.onMatch(start - this.scanned, end - this.scanned),
    });
    this.scanner.push(this.block);
    this.scanned += this.block.length;
  }

  private searchExactly(shortcut: ExactShortcut): void {
    const { block } = this;
    /** The end of the last line that has been searched with folding. */
    let verified = 0;
    for (const cursor = shortcut.search(block); cursor.next(); ) {
      const { starts, count } = cursor;
      for (let index = 0; index < count; index++) {
        const end = cursor.endAt(index);
        const isMatch = shortcut.isMatch(block, starts[index], end);
        if (isMatch === false) continue;
        if (!isMatch) {
          if (end < verified) continue;
          verified = block.indexOf(this.selection.lineEnd, end) + 1;
          if (!this.hasMatch(verified)) continue;
        }
        this.onMatch(starts[index], end);
      }
    }
  }

  /** Searches, with folding, the line that ends here. */
  private hasMatch(end: number): boolean {
    const { block } = this;
    return this.query.matcher.includes(
      block.subarray(lineStart(block, end - 1, this.selection.lineEnd), end),
    );
  }

  private onMatch(start: number, end: number): void {
    if (end <= this.skipUntil) return;
    if (this.selection.wholeLine && !this.isWholeLine(start, end)) return;
    if (this.kernel) this.kernel.mark(start);
    else this.acceptLine(Math.max(end, 0));
  }

  private acceptLine(inside: number): void {
    const end = this.block.indexOf(this.selection.lineEnd, inside) + 1;
    this.skipUntil = end > 0 ? end : Infinity;
    if (end > 0) this.matching.push(end);
  }

  private isWholeLine(start: number, end: number): boolean {
    const { block } = this;
    const { lineEnd } = this.selection;
    const isAtStart = start === 0 ? !this.continuesLine : block[start - 1] === lineEnd;
    const isCrlf = block[end] === CARRIAGE_RETURN && block[end + 1] === LINE_FEED;
    return isAtStart && block[isCrlf ? end + 1 : end] === lineEnd;
  }

  private judgeEveryLine(): EndList {
    const { block, matching, judged, matchesEmpty } = this;
    judged.length = 0;
    for (let start = 0, next = 0; ; ) {
      const end = block.indexOf(this.selection.lineEnd, start) + 1;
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
  // The empty pattern is a whole word where it has no word on either side.
  const words = new WordKinds(false);
  return (line) => {
    const { length } = withoutLineEnd(line);
    words.enter(line, 0, NO_WORD);
    for (let gap = 0; gap <= length; gap += widthIn(line, codePointAt(line, gap))) {
      if (words.before(gap) === NO_WORD && words.after(gap) === NO_WORD) return true;
    }
    return false;
  };
}
