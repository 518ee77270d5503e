import { print } from './output.js';

/** The capacity of a pipe on Linux. */
const SIZE = 2 ** 16;
/** Below this length a loop beats a call into Node. */
const SHORT = 24;

/** Gathers small pieces of output into few writes. */
export class Writer {
  private readonly buffer = Buffer.allocUnsafeSlow(SIZE);
  private length = 0;

  constructor(private readonly write: (bytes: Uint8Array) => void = print) {}

  range(bytes: Buffer, start: number, end: number): void {
    if (end - start > SHORT || this.length > SIZE - SHORT) this.bytes(bytes.subarray(start, end));
    else for (let index = start; index < end; index++) this.buffer[this.length++] = bytes[index];
  }

  bytes(bytes: Uint8Array): void {
    if (bytes.length > SIZE - this.length) this.flush();
    if (bytes.length > SIZE) this.write(bytes);
    else {
      this.buffer.set(bytes, this.length);
      this.length += bytes.length;
    }
  }

  text(text: string): void {
    if (text.length > SHORT || this.length > SIZE - SHORT) {
      this.bytes(Buffer.from(text));
      return;
    }
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) {
        this.bytes(Buffer.from(text.slice(index)));
        return;
      }
      this.buffer[this.length++] = code;
    }
  }

  /** A whole number. Going through a string would leave garbage that outlives collections. */
  number(value: number): void {
    if (this.length > SIZE - SHORT) this.flush();
    // Division is several times as quick on 32-bit integers.
    if (value > 0x7fffffff) {
      this.text(`${value}`);
      return;
    }
    let end = this.length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let rest = value | 0, index = end - 1; index >= this.length; index--) {
      const higher = (rest / 10) | 0;
      this.buffer[index] = 0x30 + rest - higher * 10;
      rest = higher;
    }
    this.length = end;
  }

  /** Writes UTF-8 as `transform` would have it, in slices, as the bytes may be very many. */
  transformed(bytes: Buffer, transform: (text: string) => string): void {
    for (let start = 0; start < bytes.length; ) {
      let end = start + SIZE;
      // Take the last character's remaining bytes too.
      for (let extra = 0; extra < 3 && (bytes[end] & 0xc0) === 0x80; extra++) end++;
      this.text(transform(bytes.toString('utf8', start, end)));
      start = end;
    }
  }

  flush(): void {
    if (this.length > 0) this.write(this.buffer.subarray(0, this.length));
    this.length = 0;
  }
}
