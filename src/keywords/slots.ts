/** More would not fit a WebAssembly memory. Lists within the limit on units need about half. */
const MOST_SLOTS = 2 ** 27;

/** Finds room in a double array: for a node's symbols, a base at which all their slots are free. */
export class Slots {
  /** No slot from here on is taken. The first is the root's. */
  size = 1;
  private taken = new Int32Array(0);
  /**
   * Where the last search for about as many children ended, for each power of two. Going on from
   * there keeps building linear, and nodes with few children still fill the gaps that others leave.
   */
  private readonly frontiers = new Int32Array(17);

  constructor(private readonly alphabetSize: number) {}

  /** Takes the slots of the first `count` symbols, and gives their base. It is never 0. */
  take(symbols: Int32Array, count: number): number {
    if (this.size + 2 * this.alphabetSize + 96 > 32 * this.taken.length) this.grow();
    const { taken, frontiers } = this;
    const group = 32 - Math.clz32(count - 1);
    let least = symbols[0];
    for (let index = 1; index < count; index++) least = Math.min(least, symbols[index]);

    let base = Math.max(1, frontiers[group] - least);
    let fits = this.fitsFrom(base, symbols, count);
    while (fits === 0) {
      base += 32;
      fits = this.fitsFrom(base, symbols, count);
    }
    base += 31 - Math.clz32(fits & -fits);

    frontiers[group] = base + least;
    for (let index = 0; index < count; index++) {
      const slot = base + symbols[index];
      taken[slot >> 5] |= 1 << slot;
      this.size = Math.max(this.size, slot + 1);
    }
    return base;
  }

  /** Tries 32 bases at once, and gives a bit for each that fits. */
  private fitsFrom(base: number, symbols: Int32Array, count: number): number {
    const { taken } = this;
    let fits = -1;
    for (let index = 0; index < count && fits !== 0; index++) {
      const slot = base + symbols[index];
      fits &= ~((taken[slot >> 5] >>> slot) | ((taken[(slot >> 5) + 1] << 1) << ~slot));
    }
    return fits;
  }

  private grow(): void {
    if (this.size > MOST_SLOTS) {
      throw new RangeError(
        `The keywords need more than ${MOST_SLOTS} slots, which is the limit; split the list`,
      );
    }
    const full = this.taken;
    this.taken = new Int32Array((1.25 * this.size + 3 * this.alphabetSize + 256) >> 5);
    this.taken.set(full);
  }
}
