export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const NO_BYTES: Buffer = Buffer.alloc(0);

export function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

export function isAsciiText(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

/** Where the line that holds `index` starts. */
export function lineStart(bytes: Buffer, index: number): number {
  return index > 0 ? bytes.lastIndexOf(LINE_FEED, index - 1) + 1 : 0;
}

/** A line without its LF or CRLF. */
export function withoutLineEnd(line: Buffer): Buffer {
  return line.subarray(0, line[line.length - 2] === CARRIAGE_RETURN ? -2 : -1);
}
