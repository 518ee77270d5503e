// Turns a bit for each place into a list of places, with no branch on the bits.
import { BIT_PLACES, BUSY_BYTES, PASSES, WALK_STARTS } from './memory';

/** Fills `BIT_PLACES`. It is called once, when the memory has its size. */
export function prepare(): void {
  for (let byte: usize = 0; byte < 256; byte++) {
    for (let bits = byte, to = byte << 4; bits !== 0; bits &= bits - 1, to += 2) {
      store<u16>(to, ctz(bits), BIT_PLACES);
    }
  }
}

/** Adds `first` plus the place of each of a byte's bits to a list, and returns its new end. */
function append(end: usize, first: usize, byte: usize): usize {
  v128.store(end, i16x8.add(v128.load(byte << 4, BIT_PLACES), i16x8.splat(i16(first))));
  return end + 2 * popcnt(byte);
}

/** Lists the bits of `PASSES` in `WALK_STARTS`, and returns how many there are. */
export function listPasses(length: usize): usize {
  // Most bytes are 0, so those that are not are listed first, in the same way.
  const bytes = (length + 7) >> 3;
  v128.store(bytes, i8x16.splat(0), PASSES);
  let busyEnd = BUSY_BYTES;
  for (let first: usize = 0; first < bytes; first += 16) {
    const busy = ~i8x16.bitmask(i8x16.eq(v128.load(first, PASSES), i8x16.splat(0)));
    busyEnd = inline.always(append(busyEnd, first, busy & 0xff));
    busyEnd = inline.always(append(busyEnd, first + 8, (busy >> 8) & 0xff));
  }
  let end = WALK_STARTS;
  for (let entry = BUSY_BYTES; entry < busyEnd; entry += 2) {
    const index = usize(load<u16>(entry));
    end = inline.always(append(end, index << 3, load<u8>(index, PASSES)));
  }
  while (end > WALK_STARTS && usize(load<u16>(end - 2)) >= length) end -= 2;
  return (end - WALK_STARTS) >> 1;
}
