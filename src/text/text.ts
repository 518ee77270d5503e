import type { Sequence } from '../core/sequence.js';

/** The texts that the fast paths, keywords and streams work on. */
export type Text = string | Uint8Array;

export function unitAt(text: Text, index: number): number {
  return typeof text === 'string' ? text.charCodeAt(index) : text[index];
}

/** Up to this many units, encoding into a spare array and copying is ten times as quick. */
const SHORT_STRING = 64;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let spare: Uint8Array | undefined;

/** A string as UTF-8; bytes as they are. */
export function toBytes(text: Text): Uint8Array {
  if (typeof text !== 'string') return text;
  encoder ??= new TextEncoder();
  if (text.length > SHORT_STRING) return encoder.encode(text);
  spare ??= new Uint8Array(3 * SHORT_STRING);
  return spare.slice(0, encoder.encodeInto(text, spare).written);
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
  if (start === 0 && end >= text.length) return text;
  if (typeof text === 'string') return text.slice(start, end);
  // A Buffer's own `subarray` takes twice as long, which shows in a loop over close matches.
  return new Uint8Array(text.buffer, text.byteOffset + start, Math.min(end, text.length) - start);
}

/** Two texts of one kind, as one. */
export function join(left: Text, right: Text): Text {
  if (typeof left === 'string') return left + right;
  const joined = new Uint8Array(left.length + right.length);
  joined.set(left);
  joined.set(right as Uint8Array, left.length);
  return joined;
}
