import { keywordKernel } from '../../simd/keyword-kernel.js';

const PRIME1 = 0x9e3779b1;
const PRIME2 = 0x85ebca77;
const PRIME3 = 0xc2b2ae3d;
const PRIME4 = 0x27d4eb2f;
const STRIPE_LENGTH = 16;
/** Fewer bytes are done before the kernel could be compiled. */
const LEAST_FOR_KERNEL = 32768;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function addStripes(lanes: Int32Array, stripes: Uint8Array): void {
  const kernel = stripes.length >= LEAST_FOR_KERNEL && keywordKernel();
  if (kernel) {
    kernel.lanes.set(lanes);
    for (let from = 0; from < stripes.length; from += kernel.tileLength) {
      const to = Math.min(from + kernel.tileLength, stripes.length);
      kernel.loadTile(stripes, from, to);
      kernel.functions.addStripes(to - from);
    }
    lanes.set(kernel.lanes);
    return;
  }
  const view = viewOf(stripes);
  for (let word = 0; word < stripes.length / 4; word++) {
    const sum = lanes[word & 3] + Math.imul(view.getInt32(4 * word, true), PRIME2);
    lanes[word & 3] = Math.imul(rotate(sum, 13), PRIME1);
  }
}

/** XXH32 with seed 0, of at least 16 bytes and a multiple of 4. It is far quicker than a CRC. */
export function checksum(bytes: Uint8Array): number {
  const lanes = Int32Array.of(PRIME1 + PRIME2, PRIME2, 0, -PRIME1);
  const stripesEnd = bytes.length - (bytes.length % STRIPE_LENGTH);
  addStripes(lanes, bytes.subarray(0, stripesEnd));
  let hash =
    rotate(lanes[0], 1) + rotate(lanes[1], 7) + rotate(lanes[2], 12) + rotate(lanes[3], 18);
  hash += bytes.length;
  for (let at = stripesEnd; at < bytes.length; at += 4) {
    hash = Math.imul(
      rotate(hash + Math.imul(viewOf(bytes).getInt32(at, true), PRIME3), 17),
      PRIME4,
    );
  }
  hash = Math.imul(hash ^ (hash >>> 15), PRIME2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
