// From selected lines to the lines that are shown: their numbers, and the context around them.
import { count } from '../../index.js';
import { lineStart, NO_BYTES } from '../files/bytes.js';

export interface Line {
  /** With its line end. */
  bytes: Buffer;
  /** Its offset in the text. */
  start: number;
  number: number;
  isSelected: boolean;
  /** The line shown before it is not the line before it. */
  followsGap: boolean;
  /** `bytes` is only the last piece of a line that is over the limit. */
  isCut: boolean;
}

/** The start of a line: its offset in the text, and the number of lines before it. */
export interface Place {
  offset: number;
  lines: number;
}

export interface ContextOptions {
  lineEnd: number;
  before: number;
  after: number;
  /** Without it, line numbers are not kept up. */
  showsLineNumbers: boolean;
}

export class Context {
  private block = NO_BYTES;
  /** The stream offset of the block. */
  private base: number;
  /** The next block carries on a line that was too long to come in one piece. */
  continuesLine = false;
  private linesSeen: number;
  /** The stream offset at which the line shown last ends. */
  private shownUntil = -1;
  /** How many lines of context the last selected line is still owed. */
  private owed = 0;
  /** Copies of the latest lines that were not shown, in case a selected line comes next. */
  private held: Line[] = [];

  constructor(
    private readonly options: ContextOptions,
    private readonly onLine: (line: Line) => void,
    start: Place = { offset: 0, lines: 0 },
  ) {
    this.base = start.offset;
    this.linesSeen = start.lines;
  }

  /** The end of the blocks so far. */
  get place(): Place {
    return { offset: this.base, lines: this.linesSeen };
  }

  get owesLines(): boolean {
    return this.owed > 0;
  }

  /** No line that is yet to be shown starts before this offset. */
  get earliestOffset(): number {
    return this.held[0]?.start ?? this.base;
  }

  /** Takes what a `LineSelector` took, and what it gave. */
  push(block: Buffer, ends: Uint32Array): void {
    const endsLine = block[block.length - 1] === this.options.lineEnd;
    this.block = block;
    let position = 0;
    for (const end of ends) {
      const start = lineStart(block, end - 1, this.options.lineEnd);
      if (position < start) this.pass(position, start);
      if (this.held.length > 0) for (const line of this.held.splice(0)) this.show(line);
      this.show(this.take(start, end, true));
      this.owed = this.options.after;
      position = end;
    }
    if (endsLine && position < block.length) this.pass(position, block.length);
    this.base += block.length;
    this.continuesLine = !endsLine;
  }

  /** Goes over lines that are not selected: shows the first few, and holds the last few. */
  private pass(from: number, to: number): void {
    const { block, held, options } = this;
    let position = from;
    for (; this.owed > 0 && position < to; this.owed--) {
      const end = block.indexOf(options.lineEnd, position) + 1;
      this.show(this.take(position, end, false));
      position = end;
    }

    let kept = to;
    for (let lines = 0; lines < options.before && kept > position; lines++) {
      kept = lineStart(block, kept - 1, options.lineEnd);
    }
    if (options.showsLineNumbers)
      this.linesSeen += count(block.subarray(position, kept), Uint8Array.of(options.lineEnd));
    while (kept < to) {
      const line = this.take(kept, block.indexOf(options.lineEnd, kept) + 1, false);
      kept += line.bytes.length;
      // Lines before the block's end are shown at once. The others must outlive it.
      if (to === block.length) line.bytes = Buffer.from(line.bytes);
      held.push(line);
    }
    if (held.length > options.before) held.splice(0, held.length - options.before);
  }

  private take(start: number, end: number, isSelected: boolean): Line {
    return {
      bytes: this.block.subarray(start, end),
      start: this.base + start,
      number: ++this.linesSeen,
      isSelected,
      followsGap: false,
      isCut: start === 0 && this.continuesLine,
    };
  }

  private show(line: Line): void {
    line.followsGap = line.start !== this.shownUntil;
    this.shownUntil = line.start + line.bytes.length;
    this.onLine(line);
  }
}
