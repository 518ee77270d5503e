// A text cut into pieces of one size, so that each call searches another piece, as in real use.

/** Enough calls for a processor not to learn the branches of each by heart. */
const MOST_PIECES = 1024;
/** More than a second-level cache holds. */
const MOST_BYTES = 2 ** 22;

export function formatSize(size) {
  if (size < 2 ** 10) return `${size} B`;
  return size < 2 ** 20 ? `${size / 2 ** 10} KiB` : `${size / 2 ** 20} MiB`;
}

/** Pieces of `size` bytes from all over the text, each a copy, as a body or a chunk is. */
export function cutPieces(bytes, size, kind, mostBytes = MOST_BYTES, mostPieces = MOST_PIECES) {
  const length = Math.min(size, bytes.length);
  const fitting = Math.floor(Math.min(mostBytes, bytes.length) / length);
  const count = Math.max(1, Math.min(mostPieces, fitting));
  const step = Math.floor(bytes.length / count);
  return Array.from({ length: count }, (_, index) => {
    const piece = bytes.subarray(index * step, index * step + length);
    // Views would lie a power of two apart, and so all fight for the same few lines of the cache.
    if (kind !== 'string') return Buffer.from(piece);
    // Without the characters that the cut has broken, which would make an ASCII string wide.
    return Buffer.from(piece.toString().replace(/^\ufffd+|\ufffd+$/g, '')).toString();
  });
}

export function sumOver(pieces, search, pattern) {
  let total = 0;
  for (const piece of pieces) total += search(piece, pattern);
  return total;
}
