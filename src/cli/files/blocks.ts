// Turns chunks that end anywhere into blocks of whole lines or whole characters.
import { LINE_FEED, NO_BYTES } from './bytes.js';
import { startsCharacter } from './characters.js';

/** Where a chunk may be cut. `first` is -1 if nowhere, and then `last` is not asked. */
interface Cuts {
  first(chunk: Buffer): number;
  last(chunk: Buffer): number;
}

export const LINE_ENDS: Cuts = {
  first: (chunk) => chunk.indexOf(LINE_FEED) + 1 || -1,
  last: (chunk) => chunk.lastIndexOf(LINE_FEED) + 1,
};

export const CHARACTER_STARTS: Cuts = {
  first(chunk) {
    for (let index = 0; index < chunk.length; index++) {
      if (startsCharacter(chunk, index)) return index;
    }
    return -1;
  },
  last(chunk) {
    let index = chunk.length;
    if (chunk[index - 1] !== LINE_FEED) while (!startsCharacter(chunk, index)) index--;
    return index;
  },
};

/** Up to here the held bytes get a buffer that doubles. Above, they get `longUnit`. */
const SHORT_UNIT = 2 ** 20;
/**
 * Allocated at the limit's size, as a page costs no memory until it is written, and shared by all
 * files, as the collector would be slow to free one for each.
 */
let longUnit = NO_BYTES;

/**
 * Copies only the unit (a line, a character) that a chunk edge has cut, and emits it as a block of
 * its own. A unit of more than `limit` bytes is emitted in pieces, which bounds memory.
 * A block is good until `emit` returns.
 */
export class Blocks {
  private held = NO_BYTES;
  private heldLength = 0;
  /** Some of the open unit has been emitted already, so there is no use in holding the rest. */
  private isOverLimit = false;

  constructor(
    private readonly cuts: Cuts,
    private readonly emit: (block: Buffer) => void,
    private readonly limit = SHORT_UNIT,
  ) {}

  /** Whether the bytes so far end inside a unit. */
  get isOpen(): boolean {
    return this.heldLength > 0 || this.isOverLimit;
  }

  push(chunk: Buffer): void {
    const first = this.cuts.first(chunk);
    if (first < 0) {
      this.hold(chunk);
      return;
    }
    const start = this.isOpen ? first : 0;
    const end = this.cuts.last(chunk);
    if (start > 0) this.hold(chunk.subarray(0, start));
    this.flush();
    if (start < end) this.emit(end - start === chunk.length ? chunk : chunk.subarray(start, end));
    if (end < chunk.length) this.hold(chunk.subarray(end));
  }

  /** Emits what is held. */
  flush(): void {
    const length = this.heldLength;
    this.heldLength = 0;
    this.isOverLimit = false;
    if (length > 0) this.emit(this.held.subarray(0, length));
  }

  private hold(bytes: Buffer): void {
    const length = this.heldLength + bytes.length;
    if (this.isOverLimit || length > this.limit) {
      this.flush();
      this.isOverLimit = true;
      this.emit(bytes);
      return;
    }
    if (length > this.held.length) this.grow(length);
    this.held.set(bytes, this.heldLength);
    this.heldLength = length;
  }

  private grow(length: number): void {
    const isLong = length > SHORT_UNIT;
    if (isLong && longUnit.length < this.limit) longUnit = Buffer.allocUnsafeSlow(this.limit);
    const larger = isLong ? longUnit : Buffer.allocUnsafe(length * 2);
    this.held.copy(larger, 0, 0, this.heldLength);
    this.held = larger;
  }
}
