// The bytes of a file or of standard input, in chunks.
import { type BigIntStats, closeSync, fstatSync, openSync } from 'node:fs';
import { bytesOf } from '../arguments.js';
import { whenReady } from '../output.js';
import { advanceProgress } from '../progress.js';
import { NO_BYTES } from './bytes.js';
import { readChunk } from './memory.js';

/** A file name is bytes, which need not be UTF-8. */
export interface Source {
  name: Buffer;
  isStandardInput?: true;
}

/** Gives the next chunk, which is good until the next call, or an empty one at the end. */
export type Read = () => Buffer | Promise<Buffer>;

export function sourceOf(operand: string, label = '(standard input)'): Source {
  if (operand !== '-') return { name: bytesOf(operand) };
  return { name: bytesOf(label), isStandardInput: true };
}

const output = fstatSync(1, { bigint: true });

/** The same for all names of a file. It is made of bigints, as Windows numbers files past 2^53. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** Whether standard output goes to this file. Reading back what is written would never end. */
export function isOutput(stats: BigIntStats): boolean {
  return stats.isFile() && stats.ino === output.ino && stats.dev === output.dev;
}

/** Opens a source for as long as `use` runs. */
export async function withReader<Result>(
  source: Source,
  use: (reader: Reader) => Promise<Result>,
): Promise<Result> {
  const descriptor = source.isStandardInput ? 0 : openSync(source.name, 'r');
  try {
    const stats = fstatSync(descriptor, { bigint: true });
    if (stats.isDirectory()) throw new Error('is a directory');
    if (isOutput(stats)) throw new Error('input file is also the output');
    return await use(new Reader(source, descriptor, stats.isFile() ? Number(stats.size) : 0));
  } finally {
    if (!source.isStandardInput) closeSync(descriptor);
  }
}

export class Reader {
  /** Standard input may be a file, but need not stand at its start. */
  readonly canSeek: boolean;
  private position = 0;
  private isOver = false;

  /** `size` is 0 for anything but a regular file. */
  constructor(
    readonly source: Source,
    readonly descriptor: number,
    readonly size: number,
  ) {
    this.canSeek = size > 0 && !source.isStandardInput;
  }

  read(): Buffer {
    // A terminal would wait for a second Ctrl-D.
    if (this.isOver) return NO_BYTES;
    const chunk = whenReady(() =>
      readChunk(this.descriptor, this.canSeek ? this.position : undefined),
    );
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
