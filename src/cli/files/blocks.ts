// Turns chunks that end anywhere into blocks of whole lines.
import { ByteQueue, NO_BYTES } from './bytes.js';

/** Up to here the held bytes get a buffer that doubles. Above, they get `longLine`. */
const SHORT_LINE = 2 ** 20;
/**
 * Allocated at the limit's size, as a page costs no memory until it is written, and shared by all
 * files, as the collector would be slow to free one for each.
 */
let longLine = NO_BYTES;

/**
 * Copies only the line that a chunk edge has cut, and emits it as a block of
 * its own. A line of more than `limit` bytes is emitted in pieces, which bounds memory.
 * A block is good until `emit` returns.
 */
export class LineBlocks {
  private readonly held = new ByteQueue();
  /** Some of the open line has been emitted already, so there is no use in holding the rest. */
  private isOverLimit = false;

  constructor(
    private readonly lineEnd: number,
    private readonly emit: (block: Buffer) => void,
    private readonly limit = SHORT_LINE,
  ) {}

  /** Whether the bytes so far end inside a line. */
  get isOpen(): boolean {
    return this.held.length > 0 || this.isOverLimit;
  }

  push(chunk: Buffer): void {
    const first = chunk.indexOf(this.lineEnd) + 1;
    if (first === 0) {
      this.hold(chunk);
      return;
    }
    const start = this.isOpen ? first : 0;
    const end = chunk.lastIndexOf(this.lineEnd) + 1;
    if (start > 0) this.hold(chunk.subarray(0, start));
    this.flush();
    if (start < end) this.emit(end - start === chunk.length ? chunk : chunk.subarray(start, end));
    if (end < chunk.length) this.hold(chunk.subarray(end));
  }

  /** Emits what is held. */
  flush(): void {
    const { buffer, length } = this.held;
    this.held.length = 0;
    this.isOverLimit = false;
    if (length > 0) this.emit(buffer.subarray(0, length));
  }

  private hold(bytes: Buffer): void {
    const length = this.held.length + bytes.length;
    if (this.isOverLimit || length > this.limit) {
      this.flush();
      this.isOverLimit = true;
      this.emit(bytes);
      return;
    }
    if (length > SHORT_LINE && this.held.buffer.length < this.limit) {
      if (longLine.length < this.limit) longLine = Buffer.allocUnsafeSlow(this.limit);
      this.held.moveTo(longLine);
    }
    this.held.append(bytes);
  }
}
