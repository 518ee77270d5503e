import type { Sequence } from '../core/sequence.js';
import { utf8Length, writeString } from './utf8.js';

/** The texts that the fast paths, keywords and streams work on. */
export type Text = string | Uint8Array;

const { charCodeAt } = String.prototype;

// V8 has a dozen layouts of string. Once `text.length` or `text.charCodeAt` has met five, it looks
// the property up at each use, which takes five times as long. These forms need no lookup.

export function lengthOf(text: Sequence): number {
  // biome-ignore lint/style/useTemplate: only the sum tells V8 that this is a string
  return typeof text === 'string' ? ('' + text).length : text.length;
}

export function codeAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

export function unitAt(text: Text, index: number): number {
  return typeof text === 'string' ? codeAt(text, index) : text[index];
}

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Up to this many units, our own loop is done before the runtime's encoder has been called. */
const SHORT_STRING = 128;

/** A string as UTF-8; bytes as they are. */
export function toBytes(text: Text): Uint8Array {
  if (typeof text !== 'string') return text;
  if (text.length > SHORT_STRING && typeof TextEncoder === 'function') {
    return new TextEncoder().encode(text);
  }
  const bytes = new Uint8Array(utf8Length(text));
  writeString(bytes, 0, text);
  return bytes;
}

/** A piece that stays the same when the original's memory is reused. */
export function copy<T extends Sequence>(sequence: T, start = 0, end = sequence.length): T {
  // A Buffer's own `slice` gives a view. The method all typed arrays inherit gives a copy.
  return (
    ArrayBuffer.isView(sequence)
      ? Uint8Array.prototype.slice.call(sequence, start, end)
      : sequence.slice(start, end)
  ) as T;
}

/** Whether a string ends in the first half of a surrogate pair. */
export function endsInHalfPair(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** A stretch of a text, without copying it. */
export function part(text: Text, start: number, end: number): Text {
  if (start === 0 && end >= lengthOf(text)) return text;
  if (typeof text === 'string') return String.prototype.slice.call(text, start, end);
  // A Buffer's own `subarray` takes twice as long, which shows in a loop over close matches.
  return new Uint8Array(text.buffer, text.byteOffset + start, Math.min(end, text.length) - start);
}

/** Texts of one kind, as one. There must be at least one. */
export function concatenate(texts: readonly Text[]): Text {
  if (texts.length === 1) return texts[0];
  if (typeof texts[0] === 'string') return texts.join('');
  const joined = new Uint8Array(texts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const text of texts) {
    joined.set(text as Uint8Array, at);
    at += text.length;
  }
  return joined;
}
