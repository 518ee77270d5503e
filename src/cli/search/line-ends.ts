import { Needle } from '../../pattern/needle.js';

/** Offsets just past the ends of lines. It is refilled, as new arrays would be much garbage. */
export class LineEnds {
  items = new Uint32Array(16);
  length = 0;

  push(end: number): void {
    if (this.length === this.items.length) {
      const larger = new Uint32Array(4 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = end;
  }

  view(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}

/** Lists all lines of a block, for a fifth of what it costs to seek each. */
export class LineIndex extends LineEnds {
  private readonly needle: Needle;

  constructor(lineEnd: number) {
    super();
    this.needle = new Needle(Uint8Array.of(lineEnd));
  }

  build(block: Buffer): void {
    this.length = 0;
    for (const cursor = this.needle.cursor(block).feed(block, true); cursor.next(); ) {
      const { starts, count } = cursor;
      for (let index = 0; index < count; index++) this.push(starts[index] + 1);
    }
  }
}
