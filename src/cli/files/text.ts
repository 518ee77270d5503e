// Every input becomes UTF-8 here, whatever it was saved as.
import { NO_BYTES, startsWith } from './bytes.js';
import { BYTE_ORDER_MARKS, detectEncoding, UTF8 } from './detect-encoding.js';
import type { EncodingCheck } from './encoding-check.js';
import { OffsetMap } from './offset-map.js';
import { type Read, type Reader, readHead, type Source, withReader } from './read.js';
import { Transcoder } from './transcoder.js';

const GZIP_SIGNATURE = Buffer.of(0x1f, 0x8b, 0x08);
const SIGNATURES = [GZIP_SIGNATURE, ...BYTE_ORDER_MARKS.map(({ mark }) => mark)];

export interface TextOptions {
  /** The encoding of an input that does not show its own. */
  encoding?: string;
  /** Takes the bytes as they are, mark and all. */
  isRaw?: boolean;
  gzip: 'decompress' | 'ignore' | 'refuse';
  /** Keeps what `fileOffset` needs. */
  tracksOffsets?: boolean;
  /** Decodes so that encoding the result gives the same bytes back. */
  isLossless?: boolean;
  encodingCheck?: EncodingCheck;
}

/** Opens a source as text for as long as `use` runs. */
export function withText<Result>(
  source: Source,
  options: TextOptions,
  use: (text: Text) => Promise<Result>,
): Promise<Result> {
  return withReader(source, async (reader) => {
    const read = () => reader.read();
    const head = await readHead(read, SIGNATURES);
    if (options.gzip === 'ignore' || !startsWith(head, GZIP_SIGNATURE)) {
      return use(new Text(source, head, read, options, reader));
    }
    if (options.gzip === 'refuse') throw new Error('is compressed; pass it through gunzip first');
    const { gunzip, gunzipSmall } = await import('./gunzip.js');
    const inflate = (head.length === reader.size && gunzipSmall(head)) || gunzip(head, read);
    return use(new Text(source, await readHead(inflate, SIGNATURES), inflate, options));
  });
}

/** One input as chunks of UTF-8, without its byte order mark. */
export class Text {
  readonly encoding: string = UTF8;
  readonly mark = NO_BYTES;
  /** The file, if it can be read at any position and holds the text as it is. */
  readonly plainFile: Reader | undefined;
  private readonly offsets = new OffsetMap();

  constructor(
    private readonly source: Source,
    private head: Buffer,
    private readonly read: Read,
    private readonly options: TextOptions,
    reader?: Reader,
  ) {
    if (!options.isRaw) {
      ({ encoding: this.encoding, mark: this.mark } = detectEncoding(head, options.encoding));
    }
    if (reader?.canSeek && this.encoding === UTF8) this.plainFile = reader;
  }

  /** Makes the chunks of a plain file begin at this offset. */
  skipTo(offset: number): void {
    this.head = NO_BYTES;
    this.plainFile?.advanceTo(this.fileOffset(offset));
  }

  /** The chunks are cut anywhere, and each is good until the next is asked for. */
  async *chunks(): AsyncGenerator<Buffer> {
    const decoder = this.encoding === UTF8 ? undefined : await this.createDecoder();
    // Whoever names UTF-8 outright knows that some bytes may not be.
    const encodingCheck = this.options.encoding === UTF8 ? undefined : this.options.encodingCheck;
    const check = encodingCheck?.watch(this.source, this.encoding, this.options.encoding, decoder);

    let chunk = this.head.subarray(this.mark.length);
    if (chunk.length === 0) chunk = await this.read();
    for (; ; chunk = await this.read()) {
      const decoded = decoder ? decoder.push(chunk) : chunk;
      if (check) await check(chunk);
      if (decoded.length > 0) yield decoded;
      if (chunk.length === 0) return;
    }
  }

  /** The position in the file of an offset in the text. */
  fileOffset(offset: number): number {
    return this.mark.length + this.offsets.toSource(offset);
  }

  /** Says that no file offset before this one will be asked for. */
  forget(offset: number): void {
    this.offsets.forget(offset);
  }

  private async createDecoder(): Promise<Transcoder> {
    const { isLossless, tracksOffsets } = this.options;
    const codec = (await import('./codec.js')).codecOf(this.encoding);
    const table = isLossless ? codec.losslessDecoding : codec.decoding;
    return new Transcoder(table, tracksOffsets ? this.offsets : undefined);
  }
}
