import type { Sequence } from '../core/sequence.js';

/** The texts that the fast paths, keywords and streams work on. */
export type Text = string | Uint8Array;

export function unitAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text[index];
}

let encoder: { encode(text: string): Uint8Array } | undefined;

/** A string as UTF-8; bytes as they are. */
export function toBytes(text: Text): Uint8Array {
  if (typeof text !== 'string') return text;
  encoder ??= new TextEncoder();
  return encoder.encode(text);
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
