import { describe } from '../core/sequence.js';
import { InPlaceKernel, TEXT_START } from './pattern-kernel.js';

/** Small arrays share a memory of this size, which lives for as long as any of them does. */
const SLAB_LENGTH = 2 ** 20;
const LONGEST_SHARED = SLAB_LENGTH / 8;
/** A cache line, so that an array can also be viewed as any other typed array. */
const ALIGNMENT = 64;
/**
 * Each memory reserves up to 10 GiB of addresses, and a process has room for about 13,000 of them.
 * Most of that is left for the program's own WebAssembly.
 */
const MOST_MEMORIES = 2048;

let memories = 0;
let registry: FinalizationRegistry<undefined> | undefined;
let slab: { buffer: ArrayBuffer; used: number } | undefined;

/** A new memory with room for `length` bytes from `TEXT_START`, if one is to be had. */
function createMemory(length: number): ArrayBuffer | undefined {
  if (memories >= MOST_MEMORIES) return undefined;
  try {
    const buffer = new InPlaceKernel(length).bytes.buffer as ArrayBuffer;
    if (typeof FinalizationRegistry === 'function') {
      registry ??= new FinalizationRegistry(() => memories--);
      registry.register(buffer, undefined);
      memories++;
    }
    return buffer;
  } catch {
    return undefined;
  }
}

/**
 * Zeroed bytes in which one pattern is searched for where they lie, without the copy that other
 * bytes need. The same goes for views of them. They are an ordinary array to everything else, but
 * only a part of their `buffer`, which cannot be transferred. Where WebAssembly or its address
 * space is not to be had, they are a plain array. O(1), plus the zeroing of pages as they are used.
 *
 * @example
 * const bytes = allocateBytes(4096);
 * const { written } = new TextEncoder().encodeInto('to be or not to be', bytes);
 * count(bytes.subarray(0, written), 'be'); // => 2
 */
export function allocateBytes(length: number): Uint8Array<ArrayBuffer> {
  if (typeof length !== 'number') {
    throw new TypeError(`The length is ${describe(length)}; use a number of bytes`);
  }
  if (!Number.isSafeInteger(length) || length < 0) {
    throw new RangeError(`The length is ${length}; use a whole number of bytes, from 0 up`);
  }
  if (length > LONGEST_SHARED) {
    const buffer = createMemory(length);
    return buffer ? new Uint8Array(buffer, TEXT_START, length) : new Uint8Array(length);
  }
  if (!slab || slab.used + length > SLAB_LENGTH) {
    const buffer = createMemory(SLAB_LENGTH);
    if (!buffer) return new Uint8Array(length);
    slab = { buffer, used: 0 };
  }
  const bytes = new Uint8Array(slab.buffer, TEXT_START + slab.used, length);
  slab.used += Math.ceil(length / ALIGNMENT) * ALIGNMENT;
  return bytes;
}
