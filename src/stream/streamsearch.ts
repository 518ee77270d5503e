import { Buffer } from 'node:buffer';
import { isBytes } from '../core/sequence.js';
import { LONGEST_FOR_BUILT_IN } from '../pattern/built-in.js';
import { PatternSearcher } from '../pattern/searcher.js';
import type { Cursor } from '../scan/cursor.js';

/**
 * Gets the bytes from `start` to `end` of `data`, which no match covers, and is told whether a
 * match follows them. Unless `isSafeData` is set, `data` must be copied to be kept.
 */
type Callback = (
  isMatch: boolean,
  data: Buffer | undefined,
  start: number,
  end: number,
  isSafeData: boolean,
) => void;

/** Up to this many bytes, a loop is faster than a call of the built-in `indexOf`. */
const LONGEST_LOOP = 48;

/**
 * The first place that may hold `byte`, or the length. Most chunks of a text lack a boundary's first
 * byte, and a packet is too short to repay starting the cursor to find that out.
 */
function findByte(data: Buffer, byte: number, from: number): number {
  const { length } = data;
  if (length > LONGEST_FOR_BUILT_IN) return from;
  if (length > LONGEST_LOOP) {
    const found = data.indexOf(byte, from);
    return found < 0 ? length : found;
  }
  while (from < length && data[from] !== byte) from++;
  return from;
}

/**
 * A drop-in for the `streamsearch` package, with the same calls of the callback. It loses no byte
 * at a chunk edge, and is O(input + needle) for every input.
 *
 * @example
 * let text = '';
 * const search = new StreamSearch('\r\n', (isMatch, data, start, end) => {
 *   if (data) text += data.toString('latin1', start, end);
 *   if (isMatch) text += '|';
 * });
 * for (const chunk of ['one\r', '\ntwo']) search.push(Buffer.from(chunk));
 * text; // => 'one|two'
 */
export default class StreamSearch {
  /** `push` does nothing once there have been this many matches. */
  maxMatches: number = Number.POSITIVE_INFINITY;
  /** How many matches there have been. */
  matches = 0;

  readonly #callback: Callback;
  readonly #bytes: Buffer;
  readonly #searcher: PatternSearcher;
  /** What the callback is given for held bytes. It may write there, so it is not the needle. */
  readonly #lookbehind: Buffer;
  #cursor: Cursor | undefined;
  /** How many bytes are held back. They are the needle's first, so no copy of them is kept. */
  #held = 0;

  /** A string is taken as UTF-8. */
  constructor(needle: string | Uint8Array, callback: Callback) {
    if (typeof callback !== 'function') throw new Error('Missing match callback');
    if (typeof needle !== 'string' && !isBytes(needle)) {
      throw new Error(`Expected Buffer for needle, got ${typeof needle}`);
    }
    if (needle.length === 0) throw new RangeError('The needle is empty; use at least one byte');
    this.#callback = callback;
    this.#bytes = Buffer.from(needle);
    this.#searcher = new PatternSearcher(this.#bytes, undefined);
    this.#lookbehind = Buffer.from(needle);
  }

  /**
   * Searches a chunk from `position` on; a string is taken as Latin-1. Gives the index after the last
   * byte that was used, or nothing if `maxMatches` had been reached before.
   */
  push(chunk: string | Uint8Array, position?: number): number | undefined {
    const from = position || 0;
    const data = chunk instanceof Buffer ? chunk : Buffer.from(chunk as string, 'latin1');
    if (this.matches >= this.maxMatches) return undefined;
    if (from >= data.length) return data.length;
    const earliest = this.#held > 0 ? from : findByte(data, this.#bytes[0], from);
    if (earliest < data.length) return this.#search(data, from, earliest);
    this.#callback(false, data, from, data.length, true);
    return data.length;
  }

  /** Gives the callback what is held back, then resets. */
  destroy(): void {
    const held = this.#held;
    this.#held = 0;
    this.#release(held, false);
    this.reset();
  }

  /** Forgets the stream so far and the count of matches. */
  reset(): void {
    this.matches = 0;
    this.#cursor = undefined;
    this.#held = 0;
  }

  /** Delivers `data` from `position` on. No match starts between there and `earliest`. */
  #search(data: Buffer, position: number, earliest: number): number {
    const cursor = this.#cursor ?? this.#searcher.cursor(data);
    let held = this.#held;
    // The stream offset of `data[0]`.
    const base = cursor.decided + held;
    // If this chunk is left half read, the next starts afresh.
    this.#cursor = undefined;
    this.#held = 0;

    cursor.feed(data, false, earliest);
    while (cursor.next()) {
      for (let index = 0; index < cursor.count; index++) {
        const start = cursor.starts[index] - base;
        this.#deliverMatch(data, held, position, start);
        held = 0;
        position = start + this.#bytes.length;
        if (this.matches >= this.maxMatches) return position;
      }
    }

    const decided = cursor.decided - base;
    this.#release(held + Math.min(decided - position, 0), false);
    this.#cursor = cursor;
    this.#held = data.length - decided;
    if (decided > 0 && decided >= position && position < data.length) {
      this.#callback(false, data, position, decided, true);
    }
    return data.length;
  }

  /** Delivers `held` bytes, then `data` from `position`, up to a match that starts in either. */
  #deliverMatch(data: Buffer, held: number, position: number, start: number): void {
    const gap = start - position;
    if (gap >= 0) this.#release(held, false);
    this.matches++;
    // Like the original, this passes an empty range anywhere but at the start of a chunk.
    if (gap >= 0 && start > 0) this.#callback(true, data, position, start, true);
    else if (gap < 0 && held + gap > 0) this.#release(held + gap, true);
    else this.#callback(true, undefined, 0, 0, true);
  }

  /** Delivers the first `length` of the held bytes. */
  #release(length: number, isMatch: boolean): void {
    if (length === 0) return;
    for (let index = 0; index < length; index++) this.#lookbehind[index] = this.#bytes[index];
    this.#callback(isMatch, this.#lookbehind, 0, length, false);
  }
}
