// The memory that files are read into. It is WebAssembly's, so that lines can be counted in place.
import { readSync } from 'node:fs';
import { compile } from '../../index.js';
import { lazily } from '../../simd/kernel.js';
import { BINARY } from './lines.generated.js';

/** Still in a cache when it is searched. Smaller chunks lose more to calls, and to compiling them. */
const CHUNK_SIZE = 2 ** 20;
const PAGE_SIZE = 4096;

const kernel = lazily(() => {
  const module = new WebAssembly.Module(Buffer.from(BINARY, 'base64'));
  const { exports } = new WebAssembly.Instance(module);
  const memory = exports.memory as WebAssembly.Memory;
  const count = exports.countLineFeeds as (start: number, end: number) => number;
  return { buffer: memory.buffer, count };
})();

/** A thread reads one file at a time, so this serves them all. The build sets the kernel's size. */
const memory = Buffer.from(kernel?.buffer ?? new ArrayBuffer(CHUNK_SIZE + PAGE_SIZE));

/** Reads at `position`, or else from where the descriptor stands. Good until the next call. */
export function readChunk(descriptor: number, position?: number, most = CHUNK_SIZE): Buffer {
  // AMD processors copy up to five times slower when the target lies just ahead of the source
  // within its page. A quarter page keeps clear of that, here and in the copy to the kernel.
  const start = ((position ?? 0) + PAGE_SIZE / 4) % PAGE_SIZE;
  const length = readSync(descriptor, memory, start, Math.min(most, CHUNK_SIZE), position ?? null);
  return memory.subarray(start, start + length);
}

const lineFeed = compile('\n');

export function countLineFeeds(bytes: Buffer, start: number, end: number): number {
  if (bytes.buffer !== kernel?.buffer) return lineFeed.count(bytes.subarray(start, end));
  return kernel.count(bytes.byteOffset + start, bytes.byteOffset + end);
}
