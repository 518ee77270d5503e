// The bytes of a file or of standard input, in chunks.
import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { whenReady } from '../output.js';
import { advanceProgress } from '../progress.js';
import { NO_BYTES, startsWith } from './bytes.js';

/** A file name is bytes, which need not be UTF-8. */
export interface Source {
  name: Buffer;
  isStandardInput?: true;
}

/** Gives the next chunk, which is good until the next call, or an empty one at the end. */
export type Read = () => Buffer | Promise<Buffer>;

export function sourceOf(operand: string): Source {
  if (operand !== '-') return { name: Buffer.from(operand) };
  return { name: Buffer.from('(standard input)'), isStandardInput: true };
}

/** Small enough to be in the processor's cache still when it is searched. */
const CHUNK_SIZE = 2 ** 18;
/**
 * A large allocation starts 16 bytes into a page, and AMD processors copy five times slower when
 * the target is that little ahead of the source within its page. This moves it to mid-page.
 */
const PAGE_SKEW = 2048 - 16;
/** Files are read one at a time, so one buffer serves them all. */
const buffer = Buffer.allocUnsafeSlow(PAGE_SKEW + CHUNK_SIZE).subarray(PAGE_SKEW);

const output = fstatSync(1);

/** Opens a source for as long as `use` runs. */
export async function withSource<Result>(
  source: Source,
  use: (read: Read) => Promise<Result>,
): Promise<Result> {
  const descriptor = source.isStandardInput ? 0 : openSync(source.name, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new Error('is a directory');
    // Reading back what has just been written would never end.
    if (stats.isFile() && stats.ino === output.ino && stats.dev === output.dev) {
      throw new Error('input file is also the output');
    }
    return await use(readInTurn(descriptor, stats, source.name.toString()));
  } finally {
    if (!source.isStandardInput) closeSync(descriptor);
  }
}

function readInTurn(descriptor: number, stats: Stats, name: string): Read {
  let position = 0;
  let isOver = false;
  return () => {
    // A terminal would wait for a second Ctrl-D.
    if (isOver) return NO_BYTES;
    const length = whenReady(() => readSync(descriptor, buffer, 0, buffer.length, null));
    isOver = length === 0;
    position += length;
    if (stats.isFile() && position <= stats.size && !isOver) {
      advanceProgress(name, length, position / stats.size);
    }
    return buffer.subarray(0, length);
  };
}

/**
 * Reads enough to tell which of the signatures the input starts with. It waits for more only while
 * that is open, so a live stream is not held up.
 */
export async function readHead(read: Read, signatures: Buffer[]): Promise<Buffer> {
  let head = await read();
  const isOpen = (signature: Buffer) =>
    signature.length > head.length && startsWith(signature, head);
  while (head.length > 0 && signatures.some(isOpen)) {
    const kept = Buffer.from(head);
    const more = await read();
    head = Buffer.concat([kept, more]);
    if (more.length === 0) break;
  }
  return head;
}
