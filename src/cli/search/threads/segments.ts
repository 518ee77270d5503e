// A large file in segments, which threads search independently.
import { isUtf8 } from 'node:buffer';
import { readChunk } from '../../files/read.js';
import { matchesBeyondAscii } from '../../matching.js';
import { Context, type Line } from '../context.js';
import type { Query } from '../query.js';
import { LineSelector } from '../selector.js';
import type { Settings } from '../settings.js';

/** A segment is the lines that start in this many bytes: a millisecond or two of work. */
const SEGMENT_SIZE = 2 ** 22;
/** A read goes this far past a segment, for the end of its last line. */
const OVERHANG = 2 ** 14;
/** Half a chunk, so that what was read is still in a near cache when it is searched. */
const READ_SIZE = 2 ** 19;
/** With more than this to print from one segment, printing is the work, and it takes one thread. */
const MOST_BYTES = 2 ** 20;
const MOST_LINES = 2 ** 15;

/** All that a thread needs to know. */
export interface Job {
  descriptor: number;
  /** Where the text starts in the file. */
  start: number;
  size: number;
  patterns: string[];
  settings: Settings;
}

export interface Segment {
  /** How many lines are selected. */
  count: number;
  /** Its size, in bytes and, if lines are numbered, in lines. */
  length: number;
  lines: number;
  /** The lines to print, one after another. */
  bytes: Uint8Array;
  /** For each of them its length, and its offset and number within the segment. */
  index: Uint32Array;
}

export class SegmentSearcher {
  private readonly selector: LineSelector;
  private readonly checksUtf8: boolean;
  private readonly bytes = Buffer.allocUnsafeSlow(MOST_BYTES);
  private readonly index = new Uint32Array(3 * MOST_LINES);
  private byteCount = 0;
  private indexCount = 0;
  private isFull = false;

  constructor(
    private readonly job: Job,
    query: Query,
  ) {
    this.selector = new LineSelector(query, job.settings);
    this.checksUtf8 = matchesBeyondAscii(job.patterns, job.settings);
  }

  /**
   * Gives nothing for a segment that needs more care than this: one with a very long line, a NUL,
   * invalid UTF-8, much to print, or the end of the file.
   */
  search(number: number): Segment | undefined {
    const { descriptor, start, settings } = this.job;
    const end = start + (number + 1) * SEGMENT_SIZE;
    const first = number === 0 ? start : this.nextLineStart(end - SEGMENT_SIZE);
    if (first === undefined) return undefined;

    const context = new Context(settings, (line) => this.keep(line));
    this.byteCount = this.indexCount = 0;
    this.isFull = false;
    let count = 0;
    let position = first;
    while (position < end) {
      const chunk = readChunk(descriptor, position, Math.min(end - position + OVERHANG, READ_SIZE));
      const length =
        chunk.indexOf(settings.lineEnd, end - position - 1) + 1 ||
        chunk.lastIndexOf(settings.lineEnd) + 1;
      const block = chunk.subarray(0, length);
      if (length === 0 || (settings.seeksNul && block.includes(0))) return undefined;
      if (this.checksUtf8 && !isUtf8(block)) return undefined;
      const ends = this.selector.select(block);
      count += ends.length;
      if (settings.report === 'results') context.push(block, ends);
      if (this.isFull) return undefined;
      position += length;
    }
    return {
      count,
      length: position - first,
      lines: context.place.lines,
      bytes: new Uint8Array(this.bytes.subarray(0, this.byteCount)),
      index: this.index.slice(0, this.indexCount),
    };
  }

  private nextLineStart(position: number): number | undefined {
    const index = readChunk(this.job.descriptor, position - 1, OVERHANG).indexOf(
      this.job.settings.lineEnd,
    );
    return index < 0 ? undefined : position + index;
  }

  private keep({ bytes, start, number }: Line): void {
    const { index } = this;
    this.isFull ||= this.indexCount === index.length || this.byteCount + bytes.length > MOST_BYTES;
    if (this.isFull) return;
    this.bytes.set(bytes, this.byteCount);
    this.byteCount += bytes.length;
    index[this.indexCount++] = bytes.length;
    index[this.indexCount++] = start;
    index[this.indexCount++] = number;
  }
}
