import type { Text } from '../text/text.js';
import { Cursor } from './cursor.js';
import { Spans } from './spans.js';

/** The mode `merged`: joins the matches of a covering search wherever they overlap or touch. */
export class MergedCursor extends Cursor<Text> {
  /** The runs that a later match could still extend, or swallow. */
  private readonly open = new Spans();
  private readonly ends: number[] = [];
  private readonly keywords: number[] = [];
  /** Whether the covering search has found all that the chunk holds. */
  private isRead = false;

  constructor(private readonly covering: Cursor) {
    super();
  }

  endAt(index: number): number {
    return this.ends[index];
  }

  override keywordAt(index: number): number {
    return this.keywords[index];
  }

  get decided(): number {
    const { open, covering } = this;
    return open.isEmpty ? covering.decided : Math.min(covering.decided, open.starts[open.head]);
  }

  override feed(chunk: Text, isLast: boolean): this {
    this.covering.feed(chunk, isLast);
    this.isRead = false;
    return super.feed(chunk, isLast);
  }

  abandon(): void {
    this.covering.abandon();
    this.open.clear();
    this.isRead = true;
  }

  override reset(): this {
    super.reset();
    this.covering.reset();
    return this;
  }

  protected read(wanted: number): void {
    const { covering } = this;
    for (this.close(); this.count < wanted && !this.isRead; this.close()) {
      this.isRead = !covering.next();
      for (let index = 0; index < covering.count; index++) {
        this.merge(covering.starts[index], covering.endAt(index), covering.keywordAt(index));
      }
    }
  }

  /** A run has the keyword of its first match. Of two that start together, that is the longer. */
  private merge(start: number, end: number, keyword: number): void {
    const { open } = this;
    open.addOutermost(start, end, keyword);
    const before = open.tail - 2;
    if (before >= open.head && open.ends[before] >= start) {
      open.ends[before] = end;
      open.tail--;
    }
  }

  /** Reports the runs that no match can reach any more. */
  private close(): void {
    const { open } = this;
    if (open.isEmpty) return;
    const decided = this.isRead && this.isLastChunk ? Infinity : this.covering.decided;
    for (; !open.isEmpty && open.ends[open.head] < decided; open.head++) {
      this.starts[this.count] = open.starts[open.head];
      this.ends[this.count] = open.ends[open.head];
      this.keywords[this.count++] = open.keywords[open.head];
    }
    open.compact();
  }
}
