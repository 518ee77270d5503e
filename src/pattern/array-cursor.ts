import { advance, type Equals } from '../core/kmp.js';
import type { Sequence } from '../core/sequence.js';
import { Cursor } from '../scan/cursor.js';

/** KMP on the elements of an array. `equals` may be costly, so it finds no match unasked. */
export class ArrayCursor extends Cursor {
  private matched = 0;

  constructor(
    private readonly pattern: Sequence,
    private readonly table: Int32Array,
    private readonly equals: Equals | undefined,
    private readonly overlap: boolean,
  ) {
    super();
  }

  endAt(index: number): number {
    return this.starts[index] + this.pattern.length;
  }

  get decided(): number {
    return this.base + this.position - this.matched;
  }

  abandon(): void {
    this.position = this.end;
    this.matched = 0;
  }

  protected read(wanted: number): void {
    const { text, pattern, table, equals } = this;
    while (this.position < this.end && this.count < wanted) {
      this.matched = advance(this.matched, text[this.position++], pattern, table, equals);
      if (this.matched < pattern.length) continue;
      this.starts[this.count++] = this.base + this.position - this.matched;
      this.matched = this.overlap ? table[this.matched - 1] : 0;
    }
    if (this.isLastChunk && this.position === this.end) this.matched = 0;
  }
}
