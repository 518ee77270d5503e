import { TEXT_OPTION_TYPES } from '../../api/options.js';
import { slice } from '../../core/sequence.js';
import { checkCount, type OptionTypes } from '../../scan/checks.js';
import type { Text } from '../../text/text.js';
import { PieceBuilder } from '../builders/piece-builder.js';
import { toMatcher } from '../needle.js';
import { pickOptions, SPLIT_OPTION_TYPES } from '../options.js';
import type { Needle, SplitOptions } from '../types.js';
import { Operation } from './operation.js';

const DEFAULT_MAX_LENGTH = 64 * 1024 * 1024;
/** The built-in `split` makes all of a chunk's records at once, so it gets no longer chunk. */
const LONGEST_SPLIT_AT_ONCE = 256 * 1024;

/** Collects the text between two delimiters, and gives it as one record. */
export class SplitOperation extends Operation<Text> {
  override readonly copiesChunks = true;
  private readonly keep: SplitOptions['keep'];
  private readonly maxLength: number;
  private readonly overflow: SplitOptions['overflow'];
  /** A delimiter of one exact unit, such as a line feed. No chunk edge can cut it. */
  private readonly unit: string | undefined;
  private record!: PieceBuilder;
  /** A delimiter may arrive in several ranges, of which only the first starts a record. */
  private isInDelimiter = false;
  /** The open record has grown past `maxLength`, and the rest of it is not kept. */
  private isTooLong = false;

  constructor(delimiter: Needle, options: SplitOptions = {}, driverTypes?: OptionTypes) {
    const matcher = toMatcher(delimiter, options, { ...SPLIT_OPTION_TYPES, ...driverTypes });
    matcher.refuseOverlaps('Splitting');
    super(matcher);
    this.keep = options.keep;
    this.maxLength = checkCount('maxLength', options.maxLength ?? DEFAULT_MAX_LENGTH);
    this.overflow = options.overflow ?? 'error';
    const isLoose = Object.values(pickOptions(options, TEXT_OPTION_TYPES)).some(Boolean);
    const isPlain = !isLoose && !options.keep && options.mode !== 'merged';
    if (isPlain && typeof delimiter === 'string' && delimiter.length === 1) this.unit = delimiter;
  }

  protected override start(): void {
    this.record = new PieceBuilder(this.empty);
  }

  override feed(chunk: Text): void {
    if (this.unit && typeof this.empty === 'string' && typeof chunk === 'string') {
      const room = Math.min(this.maxLength - this.record.length, LONGEST_SPLIT_AT_ONCE);
      if (chunk.length <= room && !this.isTooLong) {
        this.feedPieces(chunk.split(this.unit));
        return;
      }
    }
    super.feed(chunk);
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    if (this.isTooLong) return;
    // One unit too many shows whether a cut would fall inside a surrogate pair.
    const tooFar = start + this.maxLength - this.record.length + 1;
    this.record.append(chunk, start, Math.min(end, tooFar));
    if (end >= tooFar) this.cutShort();
  }

  protected override onMatchText(chunk: Text, start: number, end: number): void {
    if (this.keep === 'start' && !this.isInDelimiter) this.closeRecord(false);
    if (this.keep) this.onText(chunk, start, end);
    this.isInDelimiter = true;
  }

  protected override onMatch(): void {
    if (this.keep !== 'start') this.closeRecord(true);
    this.isInDelimiter = false;
  }

  /** Throws for a record that is too long. Only now have the records before it been read. */
  protected override catchUp(): boolean {
    if (!this.isTooLong || this.overflow !== 'error') return false;
    const units = typeof this.empty === 'string' ? 'UTF-16 units' : 'bytes';
    throw new RangeError(
      `A record is longer than ${this.maxLength} ${units}; ` +
        'check the delimiter, or raise maxLength or set overflow',
    );
  }

  protected override flush(): void {
    if (this.isDone) this.closeRecord(false);
  }

  /** Takes the result of the built-in `split`, which on short lines is twice as fast as a search. */
  private feedPieces(pieces: string[]): void {
    const last = pieces.pop() as string;
    if (pieces.length > 0) {
      this.onText(pieces[0], 0, pieces[0].length);
      pieces[0] = this.record.take() as string;
      this.emitAll(pieces);
    }
    this.onText(last, 0, last.length);
  }

  /** A truncated record leaves at once, as its delimiter may never come. */
  private cutShort(): void {
    this.isTooLong = true;
    const record = this.record.take();
    if (this.overflow !== 'truncate') return;
    let length = this.maxLength;
    if (typeof record === 'string' && (record.codePointAt(length - 1) ?? 0) > 0xffff) length--;
    if (length > 0 || !this.keep) this.emit(slice(record, 0, length));
  }

  private closeRecord(mayBeEmpty: boolean): void {
    if (this.isTooLong) this.isTooLong = this.overflow === 'error';
    else if (mayBeEmpty || this.record.length > 0) this.emit(this.record.take());
  }
}
