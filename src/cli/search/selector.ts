// Which lines are selected. Whole blocks are searched, and line ends sought only after a match.
import type { Scanner } from '../../index.js';
import { IS_FOREIGN, LINE_TILE_LENGTH, lineKernel } from '../../simd/line-kernel.js';
import { codePointAt, widthIn } from '../../text/characters.js';
import { NO_WORD, WordKinds } from '../../text/word-kinds.js';
import { CARRIAGE_RETURN, LINE_FEED, lineStart, NO_BYTES, withoutLineEnd } from '../files/bytes.js';
import { LineEnds, LineIndex } from './line-ends.js';
import type { Query } from './query.js';

export interface Selection {
  lineEnd: number;
  invert: boolean;
  wholeLine: boolean;
  wholeWord: boolean;
}

/** Seeking a line's end takes about as long as listing those of this many bytes. */
const BYTES_PER_SEEK = 1024;
/** So many matching lines show how dense they are. */
const DENSITY_SAMPLE = 64;
/** With more lines beyond ASCII in a block, searching each alone would lose what the kernel wins. */
const MOST_FOREIGN_LINES = 2048;

export class LineSelector {
  /** All lines of the last block, if so many mattered that they were listed. Otherwise empty. */
  readonly index: LineIndex;
  private readonly scanner: Scanner<Buffer>;
  private readonly matchesEmpty: ((line: Buffer) => boolean) | undefined;
  private block = NO_BYTES;
  /** How many bytes the scanner had before the block. */
  private base = 0;
  /** The block carries on a line that was too long to come in one piece. */
  private continuesLine = false;
  private readonly matching = new LineEnds();
  private readonly judged = new LineEnds();
  /** The line in the index that had the last match. */
  private line = 0;
  /** Matches before this offset are in a line that has matched. Infinite until that line ends. */
  private skipUntil = 0;

  constructor(
    private readonly query: Query,
    private readonly selection: Selection,
  ) {
    this.index = new LineIndex(selection.lineEnd);
    this.scanner = query.matcher.scanner({ onMatch: ({ start, end }) => this.onMatch(start, end) });
    if (query.hasEmptyPattern) this.matchesEmpty = emptyPatternTest(selection);
  }

  /** Whether a line that has not ended yet is sure to be selected. */
  get isOpenLineSelected(): boolean {
    return this.skipUntil === Infinity && !this.selection.invert;
  }

  /** Takes whole lines, or a piece of one line. Gives the offsets just past the selected lines. */
  select(block: Buffer): Uint32Array {
    this.block = block;
    this.matching.length = this.judged.length = this.index.length = this.line = 0;
    if (this.selectByKernel()) return this.judged.view();
    if (this.skipUntil === Infinity) this.acceptLine(0);
    this.scanner.push(block);
    this.base += block.length;
    this.continuesLine = block[block.length - 1] !== this.selection.lineEnd;
    return (
      this.selection.invert || this.matchesEmpty ? this.judgeEveryLine() : this.matching
    ).view();
  }

  /** False if the block is left to the scanner. */
  private selectByKernel(): boolean {
    const { block, judged } = this;
    const { onlyByte, matcher } = this.query;
    const { lineEnd, invert, wholeLine } = this.selection;
    const isSuited = !wholeLine && !this.continuesLine && block.length >= LINE_TILE_LENGTH;
    const kernel = onlyByte !== undefined && isSuited && lineKernel();
    if (!kernel) return false;
    for (let from = 0, foreignLines = 0; from < block.length; ) {
      const to = lineStart(block, Math.min(from + LINE_TILE_LENGTH, block.length), lineEnd);
      if (to <= from) return false;
      const ends = kernel.select(block.subarray(from, to), onlyByte, lineEnd, invert);
      for (let index = 0; index < ends.length; index++) {
        const isForeign = ends[index] >= IS_FOREIGN;
        const end = from + (ends[index] & (IS_FOREIGN - 1));
        if (isForeign && ++foreignLines > MOST_FOREIGN_LINES) return false;
        // There the byte may be part of a letter with an accent.
        const line = isForeign && block.subarray(lineStart(block, end - 1, lineEnd), end);
        if (!line || matcher.includes(line) !== invert) judged.push(end);
      }
      from = to;
    }
    return true;
  }

  private onMatch(start: number, end: number): void {
    if (end <= this.skipUntil) return;
    if (this.selection.wholeLine && !this.isWholeLine(start - this.base, end - this.base)) return;
    this.acceptLine(Math.max(end - this.base, 0));
  }

  private acceptLine(inside: number): void {
    const { block, index, matching } = this;
    if (matching.length === DENSITY_SAMPLE && inside < DENSITY_SAMPLE * BYTES_PER_SEEK)
      index.build(block);
    let end: number;
    if (index.length === 0) end = block.indexOf(this.selection.lineEnd, inside) + 1;
    else {
      while (index.items[this.line] <= inside) this.line++;
      end = index.items[this.line];
    }
    this.skipUntil = end > 0 ? this.base + end : Infinity;
    if (end > 0) matching.push(end);
  }

  private isWholeLine(start: number, end: number): boolean {
    const { block } = this;
    const { lineEnd } = this.selection;
    const isAtStart = start === 0 ? !this.continuesLine : block[start - 1] === lineEnd;
    const isCrlf = block[end] === CARRIAGE_RETURN && block[end + 1] === LINE_FEED;
    return isAtStart && block[isCrlf ? end + 1 : end] === lineEnd;
  }

  private judgeEveryLine(): LineEnds {
    const { block, index, matching, judged, matchesEmpty } = this;
    if (index.length === 0) index.build(block);
    judged.length = 0;
    for (let line = 0, start = 0, next = 0; line < index.length; line++) {
      const end = index.items[line];
      let isMatch = next < matching.length && matching.items[next] === end;
      if (isMatch) next++;
      else if (matchesEmpty) isMatch = matchesEmpty(block.subarray(start, end));
      if (isMatch !== this.selection.invert) judged.push(end);
      start = end;
    }
    return judged;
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
