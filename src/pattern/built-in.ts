// The runtime's own search, used only where it wins and its worst case is a bounded constant.
import { NativeBuffer } from '../simd/native.js';
import { kernelFor, type PatternKernel } from '../simd/pattern-kernel.js';
import { codeAt, lengthOf, type Text, unitAt } from '../text/text.js';

/** Even a naive built-in spends no more than this many comparisons on a unit of text. */
export const SHORT_PATTERN = 128;
/** Up to this many units, a built-in is done before a search of ours is set up. */
export const SHORT_TEXT = 400;
/** Past 2 GiB, Node 20's `Buffer.indexOf` returns wrong offsets. */
export const LONGEST_FOR_BUILT_IN = 2 ** 31 - 1;
/** Between its stops (see gaps.ts) the built-in is four times as quick as the kernel. At this gap they draw level. */
export const BREAK_EVEN_GAP = 300;

export const SURROGATE = /[\ud800-\udfff]/;

/** Whether the runtime can search this text for this pattern, and the pattern is short. */
export function suitsBuiltIn(text: unknown, pattern: unknown): text is Text {
  if (typeof text === 'string') return typeof pattern === 'string' && isShort(pattern);
  if (!(NativeBuffer && text instanceof Uint8Array)) return false;
  // Runtimes differ in the bytes they make of a lone surrogate.
  if (typeof pattern === 'string') return isShort(pattern) && !SURROGATE.test(pattern);
  return pattern instanceof Uint8Array && isShort(pattern);
}

function isShort(pattern: Text): boolean {
  const length = lengthOf(pattern);
  return length > 0 && length <= SHORT_PATTERN;
}

/**
 * The kernel for a search that the built-in could do too. Without Buffer there is none for a
 * string, which would be copied unit by unit, slower than the built-in searches it.
 */
export function kernelBesideBuiltIn(text: Text): PatternKernel | null {
  return NativeBuffer || typeof text !== 'string' ? kernelFor(text) : null;
}

/** The unit at which the built-in stops. In bytes, that of a string is the first of its UTF-8. */
export function firstUnit(text: Text, pattern: Text): number {
  if (typeof pattern !== 'string') return pattern[0];
  const unit = codeAt(pattern, 0);
  if (unit < 0x80 || typeof text === 'string') return unit;
  return unit < 0x800 ? 0xc0 | (unit >> 6) : 0xe0 | (unit >> 12);
}

/** The byte at which the built-in stops when it searches bytes backwards. */
export function lastByte(pattern: Text): number {
  const unit = unitAt(pattern, lengthOf(pattern) - 1);
  return unit < 0x80 || typeof pattern !== 'string' ? unit : 0x80 | (unit & 0x3f);
}

/** A number is one byte. Without Buffer, it is the only pattern that bytes can take. */
export function builtInIndexOf(text: Text, pattern: Text | number, from: number): number {
  if (typeof text === 'string') return String.prototype.indexOf.call(text, pattern as string, from);
  if (NativeBuffer) return NativeBuffer.prototype.indexOf.call(text, pattern, from);
  return text.indexOf(pattern as number, from);
}

export function builtInLastIndexOf(text: Text, pattern: Text, from: number): number {
  if (typeof text === 'string') return text.lastIndexOf(pattern as string, from);
  return NativeBuffer?.prototype.lastIndexOf.call(text, pattern, from);
}

/** Counts the matches that do not overlap, and lists them in `starts` if that is given. */
export function builtInCount(text: Text, pattern: Text, starts?: number[]): number {
  let start = builtInIndexOf(text, pattern, 0);
  if (start < 0) return 0;
  const isEncoded = typeof pattern === 'string' && typeof text !== 'string';
  const length = isEncoded && NativeBuffer ? NativeBuffer.byteLength(pattern) : lengthOf(pattern);
  let count = 0;
  for (; start >= 0; start = builtInIndexOf(text, pattern, start + length)) {
    starts?.push(start);
    count++;
  }
  return count;
}
