// The memory that files are read into. The library searches it where it lies.
import { readSync } from 'node:fs';
import { textArea } from './line-kernel.js';

/** Still in a cache when it is searched. Smaller chunks lose more to calls, and to compiling them. */
const CHUNK_SIZE = 2 ** 20;
const PAGE_SIZE = 4096;

/** A thread reads one file at a time, so this serves them all. */
const bytes = textArea();
const memory = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reads at `position`, or else from where the descriptor stands. Good until the next call. */
export function readChunk(descriptor: number, position?: number, most = CHUNK_SIZE): Buffer {
  // AMD processors copy up to five times slower when the target lies just ahead of the source
  // within its page. A quarter page keeps clear of that, here and in the copy to the kernel.
  const start = ((position ?? 0) + PAGE_SIZE / 4) % PAGE_SIZE;
  const length = readSync(descriptor, memory, start, Math.min(most, CHUNK_SIZE), position ?? null);
  return memory.subarray(start, start + length);
}
