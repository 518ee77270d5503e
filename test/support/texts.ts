import fc from 'fast-check';

/** Few letters, so that near misses and overlaps are common. */
const ALPHABETS = [
  ['a', 'b'],
  ['a', 'b', ' ', '+'],
  ['a', 'A', 'k', 'K', '\u212a', 'é', 'É', '中', '😀', '𐐀', '𐐨', ' '],
  // Units that share a low byte, which is all that the kernels see of a string.
  ['a', 'š', '慡', 'b'],
];

/** Needles, and a text made of them, their starts, noise and runs long enough for the filters. */
export function searches({ mostNeedles }) {
  return fc.constantFrom(...ALPHABETS).chain((alphabet) => {
    const word = (maxLength) =>
      fc.string({ unit: fc.constantFrom(...alphabet), minLength: 1, maxLength, size: 'max' });
    const needle = fc.oneof(word(3), word(6), word(24));
    return fc
      .array(needle, { minLength: 1, maxLength: mostNeedles, size: 'max' })
      .chain((needles) => {
        const known = fc.constantFrom(...needles);
        const piece = fc.oneof(
          known,
          known.map((text) => [...text].slice(0, -1).join('')),
          word(8),
          fc.nat(150).map((length) => 'z'.repeat(length)),
        );
        return fc.record({
          needles: fc.constant(needles),
          text: fc
            .tuple(fc.array(piece, { maxLength: 24, size: 'max' }), fc.boolean())
            .map(([pieces, asBytes]) => (asBytes ? Buffer.from(pieces.join('')) : pieces.join(''))),
          sizes: fc.tuple(
            fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 400 })),
            fc.nat(9),
          ),
        });
      });
  });
}

/** A string, and its UTF-8 both as a Buffer and as a plain view into the middle of a buffer. */
export function everyKind(string) {
  return [string, Buffer.from(string), new TextEncoder().encode(`...${string}.`).subarray(3, -1)];
}
