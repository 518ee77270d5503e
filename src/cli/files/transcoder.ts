import { isAscii } from 'node:buffer';
import { NO_BYTES } from './bytes.js';
import type { OffsetMap } from './offset-map.js';

/** What the first `sourceLength` bytes of a sequence turn into. */
export interface Conversion {
  bytes: Uint8Array;
  sourceLength: number;
  isInvalid?: true;
}

/** Converts the character that `bytes` begin with. Null asks for one more byte, unless `isLast`. */
export type Convert = (bytes: Buffer, isLast: boolean) => Conversion | null;

/** Sequences of up to two bytes have keys below this. */
const SHORT_KEYS = 0x20000;
/** More than any real text has, so only garbage ever empties the table of longer sequences. */
const LONG_SEQUENCES = 2 ** 16;
/** No character grows more than this: one byte to three of UTF-8. */
const GROWTH = 3;

/** Remembers what `convert` said of each sequence. A key is a 1 followed by the sequence's bytes. */
export class ConversionTable {
  private readonly short = new Array<Conversion | null | undefined>(SHORT_KEYS);
  private readonly long = new Map<number, Conversion | null>();

  constructor(readonly convert: Convert) {}

  get(key: number): Conversion | null | undefined {
    return key < SHORT_KEYS ? this.short[key] : this.long.get(key);
  }

  learn(key: number, sequence: Buffer): Conversion | null {
    const conversion = this.convert(sequence, false);
    if (this.long.size === LONG_SEQUENCES) this.long.clear();
    if (key < SHORT_KEYS) this.short[key] = conversion;
    else this.long.set(key, conversion);
    return conversion;
  }
}

/**
 * Converts a stream to UTF-8. It goes character by character because a bulk
 * decoder does not say which bytes each character came from, and offsets must be file positions.
 */
export class Transcoder {
  /** Whether the input has had bytes that are no character. */
  hasInvalid = false;
  /** The start of a character that the last chunk's edge cut. */
  private held = NO_BYTES;
  private output = NO_BYTES;
  private produced = 0;

  constructor(
    private readonly codec: { decoding: ConversionTable; extendsAscii: boolean },
    private readonly offsets?: OffsetMap,
  ) {}

  /** The result is good until the next call. An empty chunk ends the stream. */
  push(chunk: Buffer): Buffer {
    if (this.held.length === 0 && this.codec.extendsAscii && isAscii(chunk)) {
      this.produced += chunk.length;
      return chunk;
    }
    const input = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    if (this.output.length < input.length * GROWTH) {
      this.output = Buffer.allocUnsafe(input.length * GROWTH);
    }
    const { output, offsets } = this;
    let start = 0;
    let length = 0;
    while (start < input.length) {
      const conversion = this.characterAt(input, start, chunk.length === 0);
      if (!conversion) break;
      const { bytes, sourceLength } = conversion;
      if (conversion.isInvalid) this.hasInvalid = true;
      offsets?.add(this.produced + length, bytes.length, sourceLength);
      for (let index = 0; index < bytes.length; index++) output[length++] = bytes[index];
      start += sourceLength;
    }
    this.held = Buffer.from(input.subarray(start));
    this.produced += length;
    return output.subarray(0, length);
  }

  private characterAt(input: Buffer, start: number, isLast: boolean): Conversion | null {
    const table = this.codec.decoding;
    for (let key = 1, index = start; index < input.length; index++) {
      key = key * 256 + input[index];
      let conversion = table.get(key);
      if (conversion === undefined) {
        conversion = table.learn(key, input.subarray(start, index + 1));
      }
      if (conversion) return conversion;
    }
    return isLast ? table.convert(input.subarray(start), true) : null;
  }
}
