// The bytes of a file or of standard input, in chunks.
import { type BigIntStats, closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { pathOf } from '../arguments.js';
import { whenReady } from '../output.js';
import { advanceProgress } from '../progress.js';
import { NO_BYTES } from './bytes.js';
import { textArea } from './line-kernel.js';

/** Still in a cache when it is searched. Smaller chunks lose more to calls, and to compiling them. */
const CHUNK_SIZE = 2 ** 20;
const PAGE_SIZE = 4096;

/** A thread reads one file at a time, so this serves them all. The library searches it in place. */
const memory = textArea();
const { buffer, byteOffset } = memory;

/** Reads at `position`, or else from where the descriptor stands. Good until the next call. */
export function readChunk(descriptor: number, position?: number, most = CHUNK_SIZE): Buffer {
  // AMD processors copy up to five times slower when the target lies just ahead of the source
  // within its page. A quarter page keeps clear of that, here and in the copy to the kernel.
  const start = ((position ?? 0) + PAGE_SIZE / 4) % PAGE_SIZE;
  const length = readSync(descriptor, memory, start, Math.min(most, CHUNK_SIZE), position ?? null);
  return Buffer.from(buffer, byteOffset + start, length);
}

export interface Source {
  /** It may hold bytes that are not UTF-8: see `textOf`. */
  name: string;
  isStandardInput?: true;
}

/** Gives the next chunk, which is good until the next call, or an empty one at the end. */
export type Read = () => Buffer | Promise<Buffer>;

export function sourceOf(operand: string, label = '(standard input)'): Source {
  return operand === '-' ? { name: label, isStandardInput: true } : { name: operand };
}

const output = fstatSync(1, { bigint: true });
const outputNumber = Number(output.ino);

/** The same for all names of a file. It is made of bigints, as Windows numbers files past 2^53. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** Standard output goes to the file that is being opened. Reading back what is written would never end. */
export class OutputIsInputError extends Error {}

/** An open file, or standard input. */
export class Reader {
  readonly descriptor: number;
  /** 0 for anything but a regular file. */
  readonly size: number;
  /** Standard input may be a file, but need not stand at its start. */
  readonly canSeek: boolean;
  private position = 0;
  private isOver = false;
  private peeked: Buffer | undefined;

  constructor(readonly source: Source) {
    this.descriptor = source.isStandardInput ? 0 : openSync(pathOf(source.name), 'r');
    try {
      this.size = sizeOfInput(this.descriptor);
    } catch (error) {
      this.close();
      throw error;
    }
    this.canSeek = this.size > 0 && !source.isStandardInput;
  }

  close(): void {
    if (!this.source.isStandardInput) closeSync(this.descriptor);
  }

  /** All of a file that comes in one chunk. `read` will give that chunk too. */
  peekWhole(): Buffer | undefined {
    if (!this.canSeek || this.size > CHUNK_SIZE) return undefined;
    this.peeked = this.read();
    return this.isOver ? this.peeked : undefined;
  }

  read(): Buffer {
    const { peeked } = this;
    this.peeked = undefined;
    // A terminal would wait for a second Ctrl-D.
    if (peeked || this.isOver) return peeked ?? NO_BYTES;
    const chunk = this.canSeek
      ? readChunk(this.descriptor, this.position)
      : whenReady(() => readChunk(this.descriptor));
    // Most files of a tree come whole in one read, and are spared a second.
    this.isOver = chunk.length === 0 || (this.position === 0 && chunk.length === this.size);
    this.advanceTo(this.position + chunk.length);
    return chunk;
  }

  advanceTo(position: number): void {
    const { source, size } = this;
    if (size > 0) advanceProgress(source.name, position - this.position, position / size);
    this.position = position;
  }
}

function sizeOfInput(descriptor: number): number {
  const stats = fstatSync(descriptor);
  if (stats.isFile()) {
    // Only what may be the output is worth the exact numbers, which are slow to get.
    const exact = stats.ino === outputNumber && fstatSync(descriptor, { bigint: true });
    if (!exact || identityOf(exact) !== identityOf(output)) return stats.size;
    throw new OutputIsInputError('input file is also the output');
  }
  if (stats.isDirectory()) throw new Error('is a directory');
  return 0;
}

/** Reads until `isEnough`, and no further, so that a live stream is not held up. */
export async function readHead(read: Read, isEnough: (head: Buffer) => boolean): Promise<Buffer> {
  let head = await read();
  while (head.length > 0 && !isEnough(head)) {
    const kept = Buffer.from(head);
    const more = await read();
    head = Buffer.concat([kept, more]);
    if (more.length === 0) break;
  }
  return head;
}
