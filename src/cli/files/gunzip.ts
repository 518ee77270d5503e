// Gives all the data that zcat gives. Node's Gunzip drops its last output when a checksum is wrong
// or garbage follows, so the members are framed here and only their bodies are left to zlib.
import * as zlib from 'node:zlib';
import { NO_BYTES } from './bytes.js';
import type { Read } from './read.js';

/**
 * A failing call loses the output that it has made. So does zcat, whose window has this size, and
 * so a larger one, though a little quicker, would lose lines that zcat gives.
 */
const WINDOW_SIZE = 2 ** 15;
/** zlib may run this far ahead of the search. */
const READ_AHEAD = 2 ** 18;
/** Up to this size, decompressed, the trips to the thread pool would be most of the work. */
const SMALL_FILE = 2 ** 20;
/** The optional parts of a member's header (RFC 1952). */
const FLAGS = { checksum: 2, extra: 4, name: 8, comment: 16 };

export interface GzipProblems {
  /** The data ends here, though there should be more or other data. */
  onDamage(error: Error): void;
  /** The data is whole, and something else follows it. */
  onGarbage(): void;
}

/** Decompresses a whole file at once. One that is large or irregular is left to `gunzip`. */
export function gunzipSmall(file: Buffer): Read | undefined {
  try {
    const result: unknown = zlib.gunzipSync(file, { maxOutputLength: SMALL_FILE, info: true });
    const { buffer, engine } = result as { buffer: Buffer; engine: zlib.Gunzip };
    const chunks = [buffer];
    return engine.bytesWritten === file.length ? () => chunks.pop() ?? NO_BYTES : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Decompresses an input whose first chunk has been read already. Unlike a pipeline it reads only
 * when asked, so a live stream is not held up and a search may stop at any point.
 */
export function gunzip(head: Buffer, read: Read, problems: GzipProblems): Read {
  const chunks = members(new Input(head, read), problems);
  return async () => (await chunks.next()).value ?? NO_BYTES;
}

class Damage extends Error {}

/** The compressed bytes that are yet to be used. */
class Input {
  constructor(
    public rest: Buffer,
    private readonly read: Read,
  ) {}

  async hasMore(): Promise<boolean> {
    if (this.rest.length === 0) this.rest = await this.read();
    return this.rest.length > 0;
  }

  /** A little-endian number. */
  async number(length = 1): Promise<number> {
    let value = 0;
    for (let index = 0; index < length; index++) {
      if (!(await this.hasMore())) throw new Damage('unexpected end of file');
      value += this.rest[0] * 256 ** index;
      this.rest = this.rest.subarray(1);
    }
    return value;
  }
}

async function* members(input: Input, problems: GzipProblems): AsyncGenerator<Buffer, undefined> {
  try {
    while (await input.hasMore()) {
      if (!(await skipSignature(input))) return void (await skipPadding(input, problems));
      await skipHeader(input);
      let checksum = 0;
      let length = 0;
      for await (const chunk of inflate(input)) {
        checksum = crc32(chunk, checksum);
        length += chunk.length;
        yield chunk;
      }
      if ((await input.number(4)) !== checksum) throw new Damage('incorrect data check');
      if ((await input.number(4)) !== length % 2 ** 32) throw new Damage('incorrect length check');
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    problems.onDamage(new Error(`damaged gzip data: ${error.message}`));
  }
}

async function skipSignature(input: Input): Promise<boolean> {
  if (input.rest[0] !== 0x1f) return false;
  await input.number();
  return (await input.number()) === 0x8b;
}

/** Tape and tar pad with zeros, which are no cause for a warning. */
async function skipPadding(input: Input, problems: GzipProblems): Promise<void> {
  while (await input.hasMore()) {
    if (input.rest.some(Boolean)) return problems.onGarbage();
    input.rest = NO_BYTES;
  }
}

async function skipHeader(input: Input): Promise<void> {
  if ((await input.number()) !== 8) throw new Damage('unknown compression method');
  const flags = await input.number();
  // The time, the level and the system.
  await input.number(6);
  if (flags & FLAGS.extra) await input.number(await input.number(2));
  if (flags & FLAGS.name) while (await input.number());
  if (flags & FLAGS.comment) while (await input.number());
  if (flags & FLAGS.checksum) await input.number(2);
}

/** One member's body. It leaves the input just past it. */
async function* inflate(input: Input): AsyncGenerator<Buffer> {
  const options = { chunkSize: WINDOW_SIZE, highWaterMark: READ_AHEAD };
  const inflater = zlib.createInflateRaw(options);
  let wantsInput = true;
  let wake = () => {};
  for (const event of ['readable', 'end', 'error']) inflater.on(event, () => wake());

  for (;;) {
    const chunk = inflater.read();
    if (chunk) yield chunk;
    else if (inflater.errored) throw new Damage(inflater.errored.message);
    else if (!wantsInput) await new Promise<void>((resolve) => (wake = resolve));
    // zlib leaves input only when the body has ended.
    else if (input.rest.length > 0 && inflater.bytesWritten > 0) break;
    else {
      if (!(await input.hasMore())) throw new Damage('unexpected end of file');
      const { bytesWritten } = inflater;
      wantsInput = false;
      inflater.write(input.rest, () => {
        input.rest = input.rest.subarray(inflater.bytesWritten - bytesWritten);
        wantsInput = true;
        wake();
      });
    }
  }
  inflater.destroy();
}

let crcTable: Int32Array | undefined;

/** Node has had its own since 20.15. */
function crc32(bytes: Buffer, checksum: number): number {
  if (zlib.crc32) return zlib.crc32(bytes, checksum);
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let value = ~checksum;
  for (let at = 0; at < bytes.length; at++)
    value = crcTable[(value ^ bytes[at]) & 0xff] ^ (value >>> 8);
  return ~value >>> 0;
}
