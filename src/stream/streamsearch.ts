import { Buffer } from 'node:buffer';
import { isBytes } from '../core/sequence.js';
import type { Cursor } from '../search/cursor.js';
import { Needle } from '../search/needle.js';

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
  readonly #needle: Needle;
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
    this.#needle = new Needle(this.#bytes, undefined);
    this.#lookbehind = Buffer.from(needle);
  }

  /**
   * Searches a chunk from `from` on; a string is taken as Latin-1. Gives the index after the last
   * byte that was used, or nothing if `maxMatches` had been reached before.
   */
  push(chunk: string | Uint8Array, from?: number): number | undefined {
    const data = chunk instanceof Buffer ? chunk : Buffer.from(chunk as string, 'latin1');
    if (this.matches >= this.maxMatches) return undefined;
    const cursor = this.#cursor ?? this.#needle.cursor(data);
    let held = this.#held;
    let position = Math.min(from || 0, data.length);
    // If this chunk is left half read, the next starts afresh.
    this.#cursor = undefined;
    this.#held = 0;
    // The stream offset of `data[0]`.
    const base = cursor.decided + held;
    cursor.feed(data, false, position);

    while (cursor.next()) {
      for (let index = 0; index < cursor.count; index++) {
        const start = cursor.starts[index] - base;
        if (start >= position) this.#release(held, false);
        this.matches++;
        if (start >= position && start > 0) this.#callback(true, data, position, start, true);
        else if (start < position && held > position - start)
          this.#release(held - position + start, true);
        else this.#callback(true, undefined, 0, 0, true);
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

  #release(length: number, isMatch: boolean): void {
    if (length === 0) return;
    for (let index = 0; index < length; index++) this.#lookbehind[index] = this.#bytes[index];
    this.#callback(isMatch, this.#lookbehind, 0, length, false);
  }
}
