/** A queue of occurrences, in order of their ends. It is the entries from `head` up to `tail`. */
export class Spans {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly keywords: number[] = [];
  head = 0;
  tail = 0;

  get isEmpty(): boolean {
    return this.head === this.tail;
  }

  clear(): void {
    this.head = this.tail = 0;
  }

  add(start: number, end: number, keyword: number): void {
    this.starts[this.tail] = start;
    this.ends[this.tail] = end;
    this.keywords[this.tail++] = keyword;
  }

  /** Adds one in place of all that it contains, which keeps the starts in order too. */
  addOutermost(start: number, end: number, keyword: number): void {
    while (this.tail > this.head && this.starts[this.tail - 1] >= start) this.tail--;
    this.add(start, end, keyword);
  }

  /** Reuses the room before `head`, once that is no less than what has to move. */
  compact(): void {
    const { head, tail } = this;
    if (head === 0 || head * 2 < tail) return;
    this.clear();
    for (let index = head; index < tail; index++) {
      this.add(this.starts[index], this.ends[index], this.keywords[index]);
    }
  }
}
