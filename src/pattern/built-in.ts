// The runtime's own search, used only where it wins and its worst case is a bounded constant.
//
// It runs `memchr` from one occurrence of the pattern's first unit to the next. These are its stops,
// and a gap is the distance between two. Within a gap it is four times as quick as the kernel, but
// each stop costs. Its reach is the length of text in which it is done before a cursor would be.
import { NativeBuffer } from '../simd/native.js';
import { codeAt, lengthOf, type Text } from '../text/text.js';
import { FIRST_IDEOGRAPH, guessGap, isRare } from './frequency.js';

/** Even a naive built-in spends no more than this many comparisons on a unit of text. */
export const SHORT_PATTERN = 128;
/** Up to this many units, a built-in is done before a search of ours is set up. */
export const SHORT_TEXT = 400;
/** One gap decides who searches a text up to this long. A longer one gets a cursor, which measures often. */
export const LONGEST_MEASURED = 2 ** 15;
/** Past 2 GiB, Node 20's `Buffer.indexOf` returns wrong offsets. */
export const LONGEST_FOR_BUILT_IN = 2 ** 31 - 1;
/** Setting a search of ours up takes as long as this many stops. */
const SETUP_STOPS = 10;
/** After about this many stops, V8 leaves `memchr` for Horspool's search, which is slower. */
const MOST_STOPS = 24;
/** V8 searches for a pattern of up to this length with `memchr` alone. */
export const TINY_PATTERN = 6;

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

/** Where the built-in should start, if it should search all of this text. Otherwise -1. */
export function builtInStart(text: Text, pattern: Text): number {
  const length = lengthOf(text);
  if (length <= SHORT_TEXT) return 0;
  if (length > LONGEST_MEASURED) return -1;
  const gap = measureGap(text, pattern, length);
  return gap === length || (gap >= 0 && length - gap <= builtInReach(text, pattern, gap))
    ? gap
    : -1;
}

/** The unit at which the built-in stops. In bytes, that of a string is the first of its UTF-8. */
export function firstUnit(text: Text, pattern: Text): number {
  if (typeof pattern !== 'string') return pattern[0];
  const unit = codeAt(pattern, 0);
  if (unit < 0x80 || typeof text === 'string') return unit;
  return unit < 0x800 ? 0xc0 | (unit >> 6) : 0xe0 | (unit >> 12);
}

/** One measured gap is weak evidence, so the guess counts as much. */
export function expectedGap(text: Text, pattern: Text, gap: number): number {
  return (gap + guessGap(text, firstUnit(text, pattern))) >> 1;
}

/** For how many units the built-in is likely to stay ahead, once it has gone `gap` to a stop. */
export function builtInReach(text: Text, pattern: Text, gap: number): number {
  const expected = expectedGap(text, pattern, Math.min(gap, 4096));
  // The longer the gaps, the more of its stops the built-in makes up for between them.
  const stops = SETUP_STOPS + (expected >> 4);
  const isCapped = stops > MOST_STOPS && lengthOf(pattern) > TINY_PATTERN;
  return Math.max(SHORT_TEXT, expected * (isCapped ? MOST_STOPS : stops));
}

/**
 * How far it is to the built-in's first stop, or else to the text's end. It is 0 if the text is too
 * short for that to matter, and -1 if the built-in would make many stops that this cannot see.
 */
export function measureGap(text: Text, pattern: Text, length: number): number {
  const unit = firstUnit(text, pattern);
  const isString = typeof text === 'string';
  if (isString && length >= SAMPLE_STEP && hasUnseenStops(text, unit, length)) return -1;
  if (length <= builtInReach(text, pattern, 0)) return 0;
  const piece = isString ? String.fromCharCode(unit) : unit;
  const stop = builtInIndexOf(text, piece, 0);
  return stop < 0 ? length : stop;
}

/** Looking at one unit in this many, and at 8 at most, adds little even to `memchr`. */
const SAMPLE_STEP = 2048;

/**
 * In a string of wide units, `memchr` looks for the larger half of a unit, and stops at every other
 * unit with such a half too. `N` is 0x4E, and so is the upper half of U+4E00 to U+4EFF.
 */
function hasUnseenStops(text: string, unit: number, length: number): boolean {
  const step = Math.max(SAMPLE_STEP, length >> 3);
  // True if more than a quarter of the units looked at say so.
  let balance = 0;
  for (let at = step >> 1; at < length; at += step) {
    balance += mayShareHalf(unit, codeAt(text, at)) ? 3 : -1;
  }
  return balance > 0;
}

/** Whether many units of the script that `other` is from have a byte equal to the larger half of `unit`. */
function mayShareHalf(unit: number, other: number): boolean {
  const half = Math.max(unit >> 8, unit & 0xff);
  // In Latin text only a wide unit is at risk: the upper half of U+2019, a curly quote, is a space.
  if (other <= 0xff) return unit > 0xff && half < 0x80 && !isRare(half);
  if (other >= FIRST_IDEOGRAPH || other >> 8 === half) return true;
  // An alphabet fills a few rows of 16 units, so a letter in the row of `half` tells of one that has it.
  // In the unit's own alphabet that letter is the unit itself, and `measureGap` sees those stops.
  return other >> 8 !== unit >> 8 && (other & 0xf0) === (half & 0xf0);
}

/** A number is one byte. Without Buffer, it is the only pattern that bytes can take. */
export function builtInIndexOf(text: Text, pattern: Text | number, from: number): number {
  if (typeof text === 'string') return String.prototype.indexOf.call(text, pattern as string, from);
  if (NativeBuffer) return NativeBuffer.prototype.indexOf.call(text, pattern, from);
  return text.indexOf(pattern as number, from);
}

export function builtInLastIndexOf(text: Text, pattern: Text | number, from: number): number {
  if (typeof text === 'string') return text.lastIndexOf(pattern as string, from);
  return NativeBuffer?.prototype.lastIndexOf.call(text, pattern, from);
}

/** Counts the matches that do not overlap, and lists them in `starts` if that is given. */
export function builtInCount(text: Text, pattern: Text, from: number, starts?: number[]): number {
  let start = from < lengthOf(text) ? builtInIndexOf(text, pattern, from) : -1;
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
