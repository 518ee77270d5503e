/**
 * Says where in the text each byte starts that a reading has matched. The bytes are numbered in order.
 * Byte `first` starts at `offset`, and each later one a unit further on. An escape breaks that step, so
 * it starts a new entry, and `previous` has the bytes before.
 *
 * Readings share what they have in common, so this is a list that only grows at its end. Its `jump`
 * pointers make a look-up O(log length): Myers, "An applicative random-access stack" (1983).
 */
export class Offsets {
  private readonly length: number;
  private readonly jump: Offsets;

  constructor(
    private readonly first: number,
    private readonly offset: number,
    private readonly previous?: Offsets,
  ) {
    this.length = previous ? previous.length + 1 : 0;
    this.jump = previous ?? this;
    const { length, jump } = this.jump;
    if (previous && length - jump.length === jump.length - jump.jump.length) this.jump = jump.jump;
  }

  /** Where a byte's character starts in the text. */
  startOf(byte: number): number {
    let entry: Offsets = this;
    while (entry.first > byte) {
      entry = entry.jump.first > byte ? entry.jump : (entry.previous as Offsets);
    }
    return entry.offset + byte - entry.first;
  }

  /** These offsets and that of the next byte. `this` stays as it is. */
  with(byte: number, offset: number): Offsets {
    return offset - byte === this.offset - this.first ? this : new Offsets(byte, offset, this);
  }

  /** A list for at least the bytes from `from` up to `to`. It drops the others once they are most of it. */
  keep(from: number, to: number): Offsets {
    if (this.length <= 2 * (to - from)) return this;
    let kept = new Offsets(from, this.startOf(from));
    for (let byte = from + 1; byte < to; byte++) kept = kept.with(byte, this.startOf(byte));
    return kept;
  }
}
