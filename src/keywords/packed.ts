/** A value and its offset within a byte must fit the 32 bits that are read at once. */
const WIDEST_UNALIGNED = 25;

/**
 * A fixed list of integers, each in as many bits as their range needs. That halves an automaton,
 * and unlike a choice among typed arrays it shows the engine one type whatever the dictionary.
 */
export class Packed {
  private readonly view: DataView;
  private readonly bits: number;
  private readonly mask: number;
  private readonly least: number;

  constructor(values: ArrayLike<number>) {
    let least = 0;
    let most = 1;
    for (let index = 0; index < values.length; index++) {
      least = Math.min(least, values[index]);
      most = Math.max(most, values[index]);
    }
    const needed = 32 - Math.clz32(most - least);
    const bits = needed > WIDEST_UNALIGNED ? 32 : needed;
    const bytes = new Uint8Array(Math.ceil((values.length * bits) / 8) + 4);
    const view = new DataView(bytes.buffer);
    for (let index = 0, at = 0, shift = 0; index < values.length; index++) {
      view.setInt32(at, bytes[at] | ((values[index] - least) << shift), true);
      at += (shift + bits) >> 3;
      shift = (shift + bits) & 7;
    }
    this.view = view;
    this.bits = bits;
    this.mask = ~(-1 << needed);
    this.least = least;
  }

  at(index: number): number {
    // Eight values fill whole bytes. Counting that way keeps the product within 32 bits.
    const bit = (index & 7) * this.bits;
    const word = this.view.getInt32((index >> 3) * this.bits + (bit >> 3), true);
    return (((word >> (bit & 7)) & this.mask) + this.least) | 0;
  }
}
