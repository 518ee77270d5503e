import { isBytes, slice } from '../../core/sequence.js';
import type { Text } from '../../search/types.js';
import type { Needle, SplitOptions } from '../types.js';
import { Operation, type Outputs } from './operation.js';
import { checkCount, toMatcher } from './options.js';
import { copyAs, createBuilder, type TextBuilder } from './text-builder.js';

const DEFAULT_MAX_LENGTH = 64 * 1024 * 1024;

export class SplitOperation extends Operation<Text> {
  private readonly keep: SplitOptions['keep'];
  private readonly maxLength: number;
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
  }

  private get length(): number {
    return this.earlier.length + this.to - this.from;
  }

  protected override start(): void {
    this.earlier = createBuilder(this.empty);
    this.chunk = this.empty;
  }

  /** Records are views of one copy of their chunk, which costs far less than a copy each. */
  override push(chunk: Text): Outputs<Text> {
    return super.push(isBytes(chunk) ? copyAs(chunk, chunk) : chunk);
  }

  override *end(): Outputs<Text> {
    yield* super.end();
    if (this.earlier && this.length > 0) this.closeRecord();
    yield* this.drain();
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    if (chunk !== this.chunk || start !== this.to) {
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
  protected *drain(): Outputs<Text> {
    const { records } = this;
    this.records = [];
    yield* records;
    if (this.isTooLong) {
      const units = typeof this.empty === 'string' ? 'UTF-16 units' : 'bytes';
      throw new RangeError(
        `A record is longer than ${this.maxLength} ${units}; check the delimiter, or raise maxLength`,
      );
    }
  }

  private closeRecord(): void {
    if (this.isTooLong) return;
    const { earlier, chunk, from, to } = this;
    if (earlier.length > 0) earlier.append(chunk, from, to);
    this.records.push(earlier.length > 0 ? earlier.take() : slice(chunk, from, to));
    this.from = to;
  }
}
