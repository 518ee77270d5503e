import { EDGE, type FoldedPiece } from './folded-piece.js';

/** Words of 32 positions. A longer keyword only makes some of them be worked out again. */
const WORDS = 1024;

/** Remembers which positions of a text are edges, so that 32 can be asked about at once. */
export class EdgeBits {
  /** Which word each entry holds, which of its bits are known, and which of those are edges. */
  private readonly words = new Float64Array(WORDS);
  private readonly known = new Int32Array(WORDS);
  private readonly edges = new Int32Array(WORDS);

  /** Starts are counted backwards, so that for both kinds a higher bit means a longer match. */
  constructor(
    private readonly text: FoldedPiece,
    private readonly areStarts: boolean,
  ) {}

  clear(): void {
    this.known.fill(0);
  }

  /** Of the bits in `mask`, those that are edges. Bit 0 lies `distance` from the match's other end. */
  among(anchor: number, distance: number, mask: number): number {
    const first = (this.areStarts ? -anchor : anchor) + distance;
    const word = Math.floor(first / 32);
    const shift = first - 32 * word;
    const low = this.inWord(word, mask << shift) >>> shift;
    return shift === 0 ? low : low | (this.inWord(word + 1, mask >>> (32 - shift)) << (32 - shift));
  }

  private inWord(word: number, mask: number): number {
    const { words, known, edges, areStarts } = this;
    const entry = word & (WORDS - 1);
    if (words[entry] !== word) known[entry] = 0;
    words[entry] = word;
    for (let missing = mask & ~known[entry]; missing !== 0; missing &= missing - 1) {
      const bit = missing & -missing;
      const place = 32 * word + 31 - Math.clz32(bit);
      const isEdge = this.text.edgeAt(areStarts ? 0 - place : place, areStarts) === EDGE;
      edges[entry] = isEdge ? edges[entry] | bit : edges[entry] & ~bit;
    }
    known[entry] |= mask;
    return edges[entry] & mask;
  }
}
