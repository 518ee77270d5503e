export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const NO_BYTES: Buffer = Buffer.alloc(0);

export function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  for (let at = 0; at < prefix.length; at++) if (bytes[at] !== prefix[at]) return false;
  return true;
}

/** Whether more bytes could make these start with the prefix. */
export function mayStartWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return bytes.length < prefix.length && startsWith(prefix, bytes);
}

export function isAsciiText(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

/** Bytes that are added at the end, and dropped from the start. */
export class ByteQueue {
  /** Only the first `length` are in use. It is replaced when it is full. */
  buffer = NO_BYTES;
  length = 0;

  append(bytes: Buffer): void {
    const length = this.length + bytes.length;
    if (length > this.buffer.length) this.moveTo(Buffer.allocUnsafe(length + this.length));
    this.buffer.set(bytes, this.length);
    this.length = length;
  }

  moveTo(buffer: Buffer): void {
    this.buffer.copy(buffer, 0, 0, this.length);
    this.buffer = buffer;
  }

  drop(count: number): void {
    this.buffer.copyWithin(0, count, this.length);
    this.length -= count;
  }
}

/** Where the line that holds `index` starts. */
export function lineStart(bytes: Buffer, index: number, lineEnd: number): number {
  return index > 0 ? bytes.lastIndexOf(lineEnd, index - 1) + 1 : 0;
}

/** A line without its LF, CRLF or NUL. */
export function withoutLineEnd(line: Buffer): Buffer {
  const isCrlf = line[line.length - 2] === CARRIAGE_RETURN && line[line.length - 1] === LINE_FEED;
  return line.subarray(0, isCrlf ? -2 : -1);
}
