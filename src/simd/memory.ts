// Moves strings into and out of a kernel's memory.

const IS_DENO = /* @__PURE__ */ (() => 'Deno' in globalThis)();

/** A kernel reads and writes the lowest byte first, and typed arrays as the machine does. */
export const IS_LITTLE_ENDIAN: boolean = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** Bytes with Node's methods for UTF-16, where it has them. Choosing an encoding by name is slow. */
export type StringBytes = Uint8Array & {
  ucs2Write?(text: string, offset: number, length: number): number;
  ucs2Slice?(start: number, end: number): string;
};

/** Up to this many units, our own loop is done before Node's method has been called. */
const SHORT_STRING = 20;
const { charCodeAt } = String.prototype;

/** Copies a part of a string to the byte offset `at` of some memory, given as bytes and as units. */
export function writeUnits(
  text: string,
  from: number,
  to: number,
  bytes: StringBytes,
  units: Uint16Array,
  at: number,
): void {
  // Deno's `ucs2Write` is JavaScript, and far slower than our own loop.
  if (to - from > SHORT_STRING && bytes.ucs2Write && !IS_DENO) {
    bytes.ucs2Write(text.slice(from, to), at, 2 * (to - from));
    return;
  }
  for (let index = from, next = at >> 1; index < to; )
    units[next++] = charCodeAt.call(text, index++);
}

/** An engine takes only so many arguments in a call. */
const MOST_ARGUMENTS = 4096;

/** The string that some memory starts with, given as bytes and as units. */
export function readUnits(bytes: StringBytes, units: Uint16Array, length: number): string {
  if (bytes.ucs2Slice && IS_LITTLE_ENDIAN && !IS_DENO) return bytes.ucs2Slice(0, 2 * length);
  let text = '';
  for (let from = 0; from < length; from += MOST_ARGUMENTS) {
    const some = units.subarray(from, Math.min(from + MOST_ARGUMENTS, length));
    text += Reflect.apply(String.fromCharCode, undefined, some);
  }
  return text;
}
