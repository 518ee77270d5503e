import { isBytes, slice } from '../../core/sequence.js';
import type { Text } from '../../text/text.js';
import type { Needle, SplitOptions } from '../types.js';
import { Operation, type Outputs } from './operation.js';
import { checkCount, toMatcher } from './options.js';
import { copyAs, createBuilder, type TextBuilder } from './text-builder.js';

const DEFAULT_MAX_LENGTH = 64 * 1024 * 1024;
/** The built-in `split` makes all of a chunk's records at once, so it gets no longer chunk. */
const LONGEST_SPLIT_AT_ONCE = 256 * 1024;

export class SplitOperation extends Operation<Text[]> {
  private readonly keep: SplitOptions['keep'];
  private readonly maxLength: number;
  /** A delimiter of one exact unit, such as a line feed. No chunk edge can cut it. */
  private readonly unit: string | undefined;
  private records: Text[] = [];
  /** The open record is `earlier`, then a range of `chunk`. Most are only the range: no copy. */
  private earlier!: TextBuilder;
  private chunk!: Text;
  private from = 0;
  private to = 0;
  /** A delimiter may arrive in several ranges, of which only the first starts a record. */
  private isInDelimiter = false;
  private isTooLong = false;

  constructor(delimiter: Needle, options?: SplitOptions) {
    const matcher = toMatcher(delimiter, options, { keep: ['start', 'end'], maxLength: 'number' });
    matcher.refuseOverlaps('splitStream');
    super(matcher);
    this.keep = options?.keep;
    this.maxLength = checkCount('maxLength', options?.maxLength ?? DEFAULT_MAX_LENGTH);
    const isPlain = !(options?.keep || options?.ignoreCase || options?.wholeWord);
    if (isPlain && typeof delimiter === 'string' && delimiter.length === 1) this.unit = delimiter;
  }

  private get length(): number {
    return this.earlier.length + this.to - this.from;
  }

  protected override start(): void {
    this.earlier = createBuilder(this.empty);
    this.chunk = this.empty;
  }

  override push(chunk: Text): Outputs<Text[]> {
    if (this.unit && typeof this.empty === 'string' && typeof chunk === 'string') {
      const room = Math.min(this.maxLength - this.length, LONGEST_SPLIT_AT_ONCE);
      if (chunk.length <= room) return this.pushPieces(chunk.split(this.unit));
    }
    // Records are views of one copy of their chunk, which costs far less than a copy each.
    return super.push(isBytes(chunk) ? copyAs(chunk, chunk) : chunk);
  }

  override *end(): Outputs<Text[]> {
    yield* super.end();
    if (this.earlier && this.length > 0) this.closeRecord();
    yield* this.drain();
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    if (start !== this.to || chunk !== this.chunk) {
      if (this.to > this.from) this.earlier.append(this.chunk, this.from, this.to);
      this.chunk = chunk;
      this.from = start;
    }
    this.to = end;
    if (this.length > this.maxLength) this.isTooLong = true;
  }

  protected override onMatchText(chunk: Text, start: number, end: number): void {
    if (this.keep === 'start' && !this.isInDelimiter && this.length > 0) this.closeRecord();
    if (this.keep) this.onText(chunk, start, end);
    this.isInDelimiter = true;
  }

  protected override onMatch(): void {
    if (this.keep !== 'start') this.closeRecord();
    this.isInDelimiter = false;
  }

  /** The records before one that is too long still leave, as they would in smaller chunks. */
  protected *drain(): Outputs<Text[]> {
    const { records } = this;
    this.records = [];
    if (records.length > 0) yield records;
    if (this.isTooLong) {
      const units = typeof this.empty === 'string' ? 'UTF-16 units' : 'bytes';
      throw new RangeError(
        `A record is longer than ${this.maxLength} ${units}; check the delimiter, or raise maxLength`,
      );
    }
  }

  /** Takes a chunk as the built-in split it, which for short lines is twice as fast as a scanner. */
  private *pushPieces(pieces: string[]): Outputs<Text[]> {
    const last = pieces.pop() as string;
    if (pieces.length > 0) {
      this.onText(pieces[0], 0, pieces[0].length);
      pieces[0] = this.takeRecord() as string;
      yield pieces;
    }
    this.onText(last, 0, last.length);
  }

  private closeRecord(): void {
    if (!this.isTooLong) this.records.push(this.takeRecord());
  }

  private takeRecord(): Text {
    const { earlier, chunk, from, to } = this;
    this.from = to;
    if (earlier.length === 0) return slice(chunk, from, to);
    earlier.append(chunk, from, to);
    return earlier.take();
  }
}
