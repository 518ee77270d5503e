import { slice } from '../../core/sequence.js';
import type { Text } from '../../text/text.js';
import { createBuilder, type TextBuilder } from './text-builder.js';

/**
 * Builds records, or the texts of sections. A piece that lies within one chunk is not copied but
 * comes out as a view, so the chunks must never change.
 */
export class PieceBuilder implements TextBuilder {
  /** The piece is `earlier`, then a range of `chunk`. */
  private readonly earlier: TextBuilder;
  private from = 0;
  private to = 0;

  constructor(private chunk: Text) {
    this.earlier = createBuilder(chunk);
  }

  get length(): number {
    return this.earlier.length + this.to - this.from;
  }

  append(chunk: Text, start: number, end: number): void {
    if (start !== this.to || chunk !== this.chunk) {
      if (this.to > this.from) this.earlier.append(this.chunk, this.from, this.to);
      this.chunk = chunk;
      this.from = start;
    }
    this.to = end;
  }

  take(): Text {
    const { earlier, chunk, from, to } = this;
    this.from = to;
    if (earlier.length === 0) return slice(chunk, from, to);
    earlier.append(chunk, from, to);
    return earlier.take();
  }
}
