// The runtime's own search, used only where it wins and its worst case is a bounded constant.
import { NativeBuffer } from '../simd/native.js';
import { type Text, unitAt } from '../text/text.js';
import { isRare } from './frequency.js';

/** Even a naive built-in spends no more than this many comparisons on a unit of text. */
export const SHORT_PATTERN = 128;

/** Past 2 GiB, Node 20's `Buffer.indexOf` returns wrong offsets. */
export const LONGEST_FOR_BUILT_IN = 2 ** 31 - 1;

const SURROGATE = /[\ud800-\udfff]/;

/** Whether the runtime can search this text for this pattern, and the pattern is short. */
export function suitsBuiltIn(text: unknown, pattern: unknown): text is Text {
  if (typeof text === 'string') return typeof pattern === 'string' && isShort(pattern);
  if (!(NativeBuffer && text instanceof Uint8Array)) return false;
  // Runtimes differ in the bytes they make of a lone surrogate.
  if (typeof pattern === 'string') return isShort(pattern) && !SURROGATE.test(pattern);
  return pattern instanceof Uint8Array && isShort(pattern);
}

/** Up to this many units, a built-in is done before a search of ours is set up. */
const SHORT_TEXT = 320;
/** From here up, scripts have thousands of characters. */
const FIRST_IDEOGRAPH = 0x2e80;

/**
 * How far a built-in stays ahead of a search of ours. It runs `memchr` from one occurrence of the
 * pattern's first unit to the next, so the rarer that is, the further.
 */
export function builtInReach(text: Text, pattern: Text): number {
  const first = unitAt(pattern, 0);
  if (isRare(first)) return 8192;
  return typeof text === 'string' && first >= FIRST_IDEOGRAPH ? 1536 : SHORT_TEXT;
}

/** Whether a built-in should do the whole search. */
export function isShortSearch(text: unknown, pattern: unknown): text is Text {
  if (!suitsBuiltIn(text, pattern)) return false;
  return text.length <= SHORT_TEXT || text.length <= builtInReach(text, pattern as Text);
}

function isShort(pattern: Text): boolean {
  return pattern.length > 0 && pattern.length <= SHORT_PATTERN;
}

/** A number is one byte. Without Buffer, it is the only pattern that bytes can take. */
export function builtInIndexOf(text: Text, pattern: Text | number, from: number): number {
  if (typeof text === 'string') return text.indexOf(pattern as string, from);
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
  const length =
    typeof text === 'string' ? pattern.length : (NativeBuffer as typeof Buffer).byteLength(pattern);
  let count = 0;
  for (; start >= 0; start = builtInIndexOf(text, pattern, start + length)) {
    starts?.push(start);
    count++;
  }
  return count;
}

export function builtInStarts(text: Text, pattern: Text): number[] {
  const starts: number[] = [];
  builtInCount(text, pattern, starts);
  return starts;
}
