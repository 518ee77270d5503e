// A text cut into pieces of one size, so that each call searches another piece, as in real use.

/** Enough calls for a processor not to learn the branches of each by heart. */
const MOST_PIECES = 1024;
/** More than a second-level cache holds. */
const MOST_BYTES = 2 ** 22;

export function formatSize(size) {
  if (size < 2 ** 10) return `${size} B`;
  return size < 2 ** 20 ? `${size / 2 ** 10} KiB` : `${size / 2 ** 20} MiB`;
}

/** Pieces of `size` bytes from all over the text, as views or as strings of their own. */
export function cutPieces(bytes, size, kind) {
  const length = Math.min(size, bytes.length);
  const count = Math.min(MOST_PIECES, Math.ceil(Math.min(MOST_BYTES, bytes.length) / length - 0.5));
  const step = Math.floor(bytes.length / count);
  return Array.from({ length: count }, (_, index) => {
    const piece = bytes.subarray(index * step, index * step + length);
    if (kind !== 'string') return piece;
    // Without the characters that the cut has broken, which would make an ASCII string wide.
    return Buffer.from(piece.toString().replace(/^\ufffd+|\ufffd+$/g, '')).toString();
  });
}

export function sumOver(pieces, search, pattern) {
  let total = 0;
  for (const piece of pieces) total += search(piece, pattern);
  return total;
}
