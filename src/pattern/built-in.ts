// The runtime's own search, used only where it wins and its worst case is a bounded constant.
import { NativeBuffer } from '../simd/native.js';
import type { Text } from '../text/text.js';
import { FIRST_IDEOGRAPH, guessGap } from './frequency.js';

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

/**
 * How many units the built-in can be trusted with, where the pattern's first unit came after `gap`.
 * It runs `memchr` from one occurrence of that unit to the next, so it wins if these stops are far
 * apart. Our set-up costs 16 stops, and beyond a gap of 300 the kernel is slower at any length.
 */
export function builtInReach(text: Text, pattern: Text, gap = 0): number {
  // One gap is weak evidence, so the guess counts as much.
  const mean = (Math.min(gap, 4096) + guessGap(text, firstUnit(text, pattern))) >> 1;
  return Math.max(SHORT_TEXT, mean * (16 + (mean >> 3)));
}

/**
 * How far it is from `from` to the built-in's first stop, or else to the text's end. It is 0 if
 * the text is too short for that to matter, and -1 if the built-in would be slow in any case.
 */
export function measureGap(text: Text, pattern: Text, from: number): number {
  const length = text.length - from;
  if (length <= SHORT_TEXT) return 0;
  const unit = firstUnit(text, pattern);
  if (hasUnseenStops(text, unit, from)) return -1;
  if (length <= builtInReach(text, pattern)) return 0;
  const stop = builtInIndexOf(text, typeof text === 'string' ? pattern[0] : unit, from);
  return stop < 0 ? length : stop - from;
}

/** In bytes, that of a string is the first byte of its UTF-8. The string has no surrogate. */
function firstUnit(text: Text, pattern: Text): number {
  if (typeof pattern !== 'string') return pattern[0];
  const unit = pattern.charCodeAt(0);
  if (unit < 0x80 || typeof text === 'string') return unit;
  return unit < 0x800 ? 0xc0 | (unit >> 6) : 0xe0 | (unit >> 12);
}

/**
 * In a string of wide units, `memchr` looks for the larger half of a unit, and also stops at every
 * other unit with such a half: `N` is 0x4E, and so is the upper half of U+4E00 to U+4EFF. The caller
 * does not see those stops, so this looks at a few units: one for each 1,024, and up to 16.
 */
export function hasUnseenStops(text: Text, unit: number, from: number): boolean {
  const samples = Math.min((text.length - from) >> 10, 16);
  if (samples === 0 || typeof text !== 'string') return false;
  const half = Math.max(unit >> 8, unit & 0xff);
  const step = ((text.length - from) / samples) | 0;
  let stopping = 0;
  for (let at = from + (step >> 1); at < text.length; at += step) {
    const other = text.charCodeAt(at);
    if (other <= 0xff) continue;
    // An alphabet fills a few rows of 16 units, and ideographs have every byte as a half.
    const isAlike = ((other ^ half) & 0xf0) === 0 || other >> 8 === half;
    if (isAlike || other >= FIRST_IDEOGRAPH) stopping++;
  }
  return 8 * stopping > samples;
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
