const PRIME1 = 0x9e3779b1 | 0;
const PRIME2 = 0x85ebca77 | 0;
const PRIME3 = 0xc2b2ae3d | 0;
const PRIME4 = 0x27d4eb2f;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/**
 * XXH32 with seed 0, of at least 16 bytes and a multiple of 4. It takes a word at a time, which makes
 * it several times as quick as a CRC, and like one it notices any change within a single word.
 */
export function checksum(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lanes = Int32Array.of(PRIME1 + PRIME2, PRIME2, 0, -PRIME1);
  const stripesEnd = bytes.length - (bytes.length % 16);
  for (let from = 0; from < stripesEnd; from += BLOCK_LENGTH) {
    addStripes(lanes, view, from, Math.min(from + BLOCK_LENGTH, stripesEnd));
  }
  let hash =
    rotate(lanes[0], 1) + rotate(lanes[1], 7) + rotate(lanes[2], 12) + rotate(lanes[3], 18);
  hash += bytes.length;
  for (let at = stripesEnd; at < bytes.length; at += 4) {
    hash = Math.imul(rotate(hash + Math.imul(view.getInt32(at, true), PRIME3), 17), PRIME4);
  }
  hash = Math.imul(hash ^ (hash >>> 15), PRIME2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const BLOCK_LENGTH = 4096;

function addStripes(lanes: Int32Array, view: DataView, from: number, to: number): void {
  let first = lanes[0],
    second = lanes[1],
    third = lanes[2],
    fourth = lanes[3];
  for (let at = from; at < to; at += 16) {
    first = Math.imul(rotate((first + Math.imul(view.getInt32(at, true), PRIME2)) | 0, 13), PRIME1);
    second = Math.imul(
      rotate((second + Math.imul(view.getInt32(at + 4, true), PRIME2)) | 0, 13),
      PRIME1,
    );
    third = Math.imul(
      rotate((third + Math.imul(view.getInt32(at + 8, true), PRIME2)) | 0, 13),
      PRIME1,
    );
    fourth = Math.imul(
      rotate((fourth + Math.imul(view.getInt32(at + 12, true), PRIME2)) | 0, 13),
      PRIME1,
    );
  }
  lanes[0] = first;
  lanes[1] = second;
  lanes[2] = third;
  lanes[3] = fourth;
}
