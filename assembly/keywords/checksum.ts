// The inner loop of src/keywords/saved/checksum.ts, as JavaScript is slow until it has warmed up.
import { BYTES, LANES } from './memory';

/** Adds a tile's stripes of 16 bytes to the four lanes. */
export function addStripes(length: usize): void {
  const prime1 = i32x4.splat(0x9e3779b1);
  const prime2 = i32x4.splat(0x85ebca77);
  let lanes = v128.load(LANES);
  for (let at: usize = 0; at < length; at += 16) {
    const sums = i32x4.add(lanes, i32x4.mul(v128.load(at, BYTES), prime2));
    lanes = i32x4.mul(v128.or(i32x4.shl(sums, 13), i32x4.shr_u(sums, 19)), prime1);
  }
  v128.store(LANES, lanes);
}
