// Every input becomes UTF-8 here, whatever it was saved as.
import { NO_BYTES } from './bytes.js';
import type { Codec } from './codec.js';
import { compressionOf, showsCompression } from './compression.js';
import {
  detectEncoding,
  guessWideEncoding,
  type Hints,
  SAMPLE_SIZE,
  showsEncoding,
  UTF8,
} from './detect-encoding.js';
import type { EncodingCheck } from './encoding-check.js';
import { OffsetMap } from './offset-map.js';
import { type Read, Reader, readHead, type Source } from './read.js';
import { Transcoder } from './transcoder.js';
import { LONGEST_DOUBT, Utf8Trial } from './utf8-trial.js';

export interface ReadOptions extends Hints {
  /** Takes the bytes as they are, mark and all. */
  isRaw?: boolean;
  /** What becomes of gzip. Unless it is ignored, other formats draw a warning. */
  compressed: 'decompress' | 'ignore' | 'refuse';
  /** Keeps what `fileOffset` needs. */
  tracksOffsets?: boolean;
  encodingCheck?: EncodingCheck;
  onWarning?(source: Source, message: string): void;
  /** Lets a damaged input end like any other. Without it, reading throws. */
  onDamage?(source: Source, error: Error): void;
}

/** Opens a source as text for as long as `use` runs, and then closes its reader. */
export async function withText<Result>(
  source: Source,
  options: ReadOptions,
  use: (text: Text) => Promise<Result>,
  reader = new Reader(source),
): Promise<Result> {
  try {
    return await use(await openText(source, () => reader.read(), options, reader));
  } finally {
    reader.close();
  }
}

/**
 * The same, but a small file of UTF-8 goes whole to `useBytes` first, and `useText` runs only if that
 * gives nothing. Most files of a tree are such, and setting up a `Text` takes longer than searching one.
 */
export function withBytesOrText<Result>(
  source: Source,
  options: ReadOptions,
  useBytes: (file: Buffer) => Result | undefined,
  useText: (text: Text) => Promise<Result>,
): Result | Promise<Result> {
  const reader = new Reader(source);
  let reading: Promise<Result> | undefined;
  try {
    const file = reader.peekWhole();
    const result = file && isPlain(file, options) ? useBytes(file) : undefined;
    if (result !== undefined) return result;
    reading = withText(source, options, useText, reader);
    return reading;
  } finally {
    if (!reading) reader.close();
  }
}

/** Whether a whole file is its own text, with no doubt about that. */
function isPlain(file: Buffer, options: ReadOptions): boolean {
  if (compressionOf(file)) return false;
  const { encoding, mark } = detectEncoding(file, options);
  return encoding === UTF8 && mark.length === 0 && !options.encodingCheck?.mayDoubt(file);
}

/** The text of the chunks that `read` gives. Without their `reader`, gzip is refused. */
export async function openText(
  source: Source,
  read: Read,
  options: ReadOptions,
  reader?: Reader,
): Promise<Text> {
  const isEnough = (head: Buffer) =>
    showsCompression(head) &&
    (!!options.isRaw || !!compressionOf(head) || showsEncoding(head, options));
  let head = await readHead(read, isEnough);
  const isGzip = options.compressed !== 'ignore' && compressionOf(head)?.name === 'gzip';
  if (isGzip) {
    if (options.compressed === 'refuse' || !reader)
      throw new Error('is compressed; pass it through gunzip first');
    read = await decompress(reader, head, options);
    head = await readHead(read, isEnough);
  }
  const format = options.compressed !== 'ignore' && !options.isRaw && compressionOf(head);
  if (format) {
    const advice = `pass it through ${format.command} first`;
    options.onWarning?.(
      source,
      `is compressed (${format.name}) and was searched as it is; ${advice}`,
    );
  }
  return new Text(source, head, read, options, isGzip ? undefined : reader);
}

async function decompress(reader: Reader, head: Buffer, options: ReadOptions): Promise<Read> {
  const { gunzip, gunzipSmall } = await import('./gunzip.js');
  const small = head.length === reader.size && gunzipSmall(head);
  if (small) return small;
  return gunzip(head, () => reader.read(), {
    onDamage(error) {
      if (!options.onDamage) throw error;
      options.onDamage(reader.source, error);
    },
    onGarbage() {
      const advice = 'search it with --no-decompress';
      options.onWarning?.(reader.source, `what follows the gzip data was skipped; ${advice}`);
    },
  });
}

/** One input as chunks of UTF-8, without its byte order mark. */
export class Text {
  /** A legacy encoding gives way to UTF-8 if the first bytes beyond ASCII turn out to be that. */
  encoding: string = UTF8;
  readonly byteOrderMark = NO_BYTES;
  /** The file, if it can be read at any position and holds the text as it is. */
  readonly plainFile: Reader | undefined;
  /** The input's size in bytes, if it is a file and not compressed. */
  readonly size: number | undefined;
  private rival: string | undefined;
  private trial: Utf8Trial | undefined;
  /** Text has been encoded on the assumption that the trial will fail. */
  private isAssumed = false;
  private codec: Codec | undefined;
  /** Chunks that have been read, and not yet given. */
  private readonly ahead: Buffer[] = [];
  /**
   * The start of a pipe, while that is too short to rule out UTF-16 and UTF-32. No chunk is given
   * while it looks like either.
   */
  private sample: Buffer | undefined;
  private readonly offsets = new OffsetMap();

  constructor(
    readonly source: Source,
    head: Buffer,
    private readonly read: Read,
    private readonly options: ReadOptions,
    reader?: Reader,
  ) {
    if (!options.isRaw) {
      const { encoding, mark, rival } = detectEncoding(head, options);
      this.encoding = encoding;
      this.rival = rival;
      // As in grep, the mark of a UTF-8 file can be searched for.
      const isMarkText =
        mark.length > 0 &&
        encoding === UTF8 &&
        options.needles?.some((needle) => needle[0] === '\ufeff');
      if (!isMarkText) this.byteOrderMark = mark;
      if (rival === UTF8) this.trial = new Utf8Trial(encoding);
      const isDefault =
        mark.length === 0 && (rival === UTF8 || (encoding === UTF8 && !options.encoding));
      if (isDefault && !reader?.size && !options.hasNulLineEnds) this.sample = NO_BYTES;
      this.examineEncoding(head);
    }
    if (head.length > this.byteOrderMark.length)
      this.ahead.push(head.subarray(this.byteOrderMark.length));
    if (reader?.canSeek && this.encoding === UTF8) this.plainFile = reader;
    this.size = reader?.size || undefined;
  }

  /** Makes the chunks of a plain file begin at this offset. */
  skipTo(offset: number): void {
    this.ahead.length = 0;
    this.plainFile?.advanceTo(this.fileOffset(offset));
  }

  /**
   * The chunks are cut anywhere, and each is good until the next is asked for. `onRead` first sees
   * the bytes as they were saved.
   */
  async *chunks(onRead?: (saved: Buffer) => void): AsyncGenerator<Buffer> {
    const { encoding: given, encodingCheck, tracksOffsets } = this.options;
    let encoding: string | undefined;
    let decoder: Transcoder | undefined;
    let check: ReturnType<EncodingCheck['watch']> | undefined;
    for (;;) {
      if (this.ahead.length === 0) this.ahead.push(this.examineEncoding(await this.read()));
      while (this.sample?.length && !showsEncoding(this.sample, this.options))
        await this.readAhead();
      if (this.trial?.hasBegun) await this.awaitVerdict();
      if (encoding !== this.encoding) {
        encoding = this.encoding;
        this.codec = encoding === UTF8 ? undefined : (await import('./codec.js')).codecOf(encoding);
        decoder =
          this.codec && new Transcoder(this.codec, tracksOffsets ? this.offsets : undefined);
        // Whoever names UTF-8 outright knows that some bytes may not be.
        const reading = { source: this.source, encoding, given, rival: this.rival, decoder };
        check = given === UTF8 ? undefined : encodingCheck?.watch(reading);
      }
      const chunk = this.ahead.shift() as Buffer;
      const decoded = decoder ? decoder.push(chunk) : chunk;
      if (check) await check(chunk);
      onRead?.(chunk);
      if (decoded.length > 0) yield decoded;
      if (chunk.length === 0) return;
    }
  }

  /** Reads ahead until it is known how `encode` must write what is not ASCII. */
  async settleEncoding(): Promise<void> {
    if (this.isAssumed) return;
    await this.awaitVerdict();
    this.isAssumed = this.trial !== undefined;
  }

  /** New text, as this input would hold it. */
  encode(text: string): Buffer {
    return this.encoding === UTF8 || !this.codec ? Buffer.from(text) : this.codec.encode(text);
  }

  /** The position in the file of an offset in the text. `round` is for one inside a character. */
  fileOffset(offset: number, round = Math.floor): number {
    return this.byteOrderMark.length + this.offsets.toSource(offset, round);
  }

  /** Says that no file offset before this one will be asked for. */
  forget(offset: number): void {
    this.offsets.forget(offset);
  }

  /** Gives up on ASCII that does not end, which says nothing. */
  private async awaitVerdict(): Promise<void> {
    for (let length = 0; this.trial && (this.trial.hasBegun || length < LONGEST_DOUBT); ) {
      length += await this.readAhead();
    }
  }

  /** Gives the number of bytes read. */
  private async readAhead(): Promise<number> {
    const { ahead } = this;
    // The next read would overwrite it.
    if (ahead.length > 0) ahead.push(Buffer.from(ahead.pop() as Buffer));
    const chunk = this.examineEncoding(await this.read());
    ahead.push(chunk);
    return chunk.length;
  }

  /** Takes in what a chunk shows of the encoding. */
  private examineEncoding(chunk: Buffer): Buffer {
    if (this.sample) {
      const sample = Buffer.concat([this.sample, chunk.subarray(0, SAMPLE_SIZE)]);
      this.sample = sample.length < SAMPLE_SIZE && chunk.length > 0 ? sample : undefined;
      const isTelling = !this.sample || showsEncoding(sample, this.options);
      const wide = isTelling && guessWideEncoding(sample);
      if (wide)
        throw new Error(`its first bytes did not show that it is ${wide}; use --encoding ${wide}`);
    }
    const isUtf8 = this.trial?.push(chunk);
    if (isUtf8 !== undefined) this.trial = undefined;
    if (!isUtf8) return chunk;
    if (this.isAssumed) {
      const ascii = `${LONGEST_DOUBT / 2 ** 20} MiB of ASCII`;
      throw new Error(`turns out to be UTF-8 after more than ${ascii}; leave out --encoding`);
    }
    this.encoding = UTF8;
    this.rival = undefined;
    return chunk;
  }
}
