// The sieve of src/stream/redact/prefilter.ts. It copies a tile of UTF-8 without the bytes that a reading
// may skip or change, such as quotes. A place is a position in that copy, and an index is one in the
// tile, in the units of the caller's string or bytes.

const TILE_LENGTH: usize = 16384;
/** A unit of a string takes up to three bytes, and a vector may reach past the last. */
const ROOM: usize = 3 * TILE_LENGTH + 32;

// The memory's layout.
/** For each set of eight bytes that may be kept, the shuffle that moves them together. */
const SHUFFLES: usize = 0;
/** Half a 4 KiB page in. Sources often start a page, and copying to a little past that is slow. */
export const TILE: usize = 2048;
export const SIEVED: usize = TILE + ROOM;
/** For each 16 bytes of the tile, 8 bytes that hold the three numbers below. */
const BLOCKS: usize = SIEVED + ROOM;
/** A bit for each place that needs a window. */
const MARKS: usize = BLOCKS + ROOM / 2;
export const WINDOWS: usize = MARKS + ROOM / 8 + 16;

/** The place of the first byte that the block keeps. */
const PLACE: usize = 0;
/** A bit for each byte that it keeps. */
const KEPT: usize = 2;
/** The index of its first unit in the tile. */
const INDEX: usize = 4;

let isString = false;
/** Places are looked up in order, so each look-up goes on from the block of the last. */
let block: usize = 0;
let sievedLength: usize = 0;

export function prepare(): void {
  for (let kept: usize = 0; kept < 256; kept++) {
    let at = 8 * kept;
    for (let lane: usize = 0; lane < 8; lane++) {
      if (((kept >> lane) & 1) !== 0) store<u8>(at++, lane, SHUFFLES);
    }
  }
}

function equal(bytes: v128, byte: i8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/** The units that the bytes of a block make, among those that have a bit in `mask`. */
function unitsIn(bytes: v128, mask: u32): u32 {
  if (!isString || i8x16.bitmask(bytes) === 0) return popcnt(mask);
  const starts = i8x16.bitmask(i8x16.gt_s(bytes, i8x16.splat(-0x41)));
  const startsOfPairs = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(-0x10)));
  return popcnt(starts & mask) + popcnt(startsOfPairs & mask);
}

/** Gives a place a window. */
export function mark(place: usize): void {
  const marks: u32 = load<u8>(place >> 3, MARKS);
  store<u8>(place >> 3, marks | (1 << u32(place & 7)), MARKS);
}

/** Sieves the tile, marks each place where an escape may start, and gives the length that is left. */
export function sieve(length: usize, isOfString: bool): usize {
  isString = isOfString;
  memory.fill(MARKS, 0, (length >> 3) + 16);
  // Spaces fill the last block.
  v128.store(length, i8x16.splat(0x20), TILE);
  let place: usize = 0;
  let index: usize = 0;
  let at: usize = 0;
  for (; at < length; at += 16) {
    const bytes = v128.load(at, TILE);
    const next = v128.load(at, TILE + 1);
    const isBackslash = equal(bytes, 0x5c);
    // One comparison takes line ends, quotes, the space, `%`, `&` and ESC. Dropping more does no harm.
    const isLow = i8x16.le_u(bytes, i8x16.splat(0x27));
    const isDropped = v128.or(v128.or(isLow, isBackslash), equal(bytes, 0x2b));
    const kept = u32(i8x16.bitmask(isDropped)) ^ 0xffff;
    // JSON is full of `\"` and `\\`, and dropping their bytes undoes them.
    const isQuoting = v128.or(equal(next, 0x22), equal(next, 0x5c));
    const isSign = v128.or(v128.or(equal(bytes, 0x25), equal(bytes, 0x26)), equal(bytes, 0x1b));
    let openers = u32(i8x16.bitmask(v128.or(isSign, v128.andnot(isBackslash, isQuoting))));
    for (; openers !== 0; openers &= openers - 1) {
      inline.always(mark(place + popcnt(kept & ((openers & -openers) - 1))));
    }

    store<u32>(at >> 1, place | (kept << 16), BLOCKS + PLACE);
    store<u16>(at >> 1, index, BLOCKS + INDEX);
    index += inline.always(unitsIn(bytes, 0xffff));
    const low = v128.load64_zero(8 * (kept & 0xff), SHUFFLES);
    const high = i8x16.add(v128.load64_zero(8 * (kept >> 8), SHUFFLES), i8x16.splat(8));
    v128.store(place, i8x16.swizzle(bytes, low), SIEVED);
    v128.store(place + popcnt(kept & 0xff), i8x16.swizzle(bytes, high), SIEVED);
    place += popcnt(kept);
  }
  store<u16>(at >> 1, place, BLOCKS + PLACE);
  block = 0;
  sievedLength = place;
  return place;
}

/** The index in the tile of the sieved byte at a place. Past the last, it is past the tile's end. */
function indexOf(place: usize): usize {
  if (place >= sievedLength) return TILE_LENGTH;
  while (usize(load<u16>(8 * block, BLOCKS + 8 + PLACE)) <= place) block++;
  let kept: u32 = load<u16>(8 * block, BLOCKS + KEPT);
  for (let left = place - load<u16>(8 * block, BLOCKS + PLACE); left > 0; left--) kept &= kept - 1;
  const before = unitsIn(v128.load(16 * block, TILE), (kept & -kept) - 1);
  return load<u16>(8 * block, BLOCKS + INDEX) + before;
}

/**
 * Lists the range of the tile from `reach` places before each mark up to the mark, and joins those
 * that overlap. It gives how many starts and ends it has written.
 */
export function listWindows(reach: usize): usize {
  let count: usize = 0;
  let last: usize = 0;
  for (let first: usize = 0; first <= sievedLength; first += 64) {
    let marks = load<u64>(first >> 3, MARKS);
    for (; marks !== 0; marks &= marks - 1) {
      const place = first + usize(ctz(marks));
      if (count === 0 || place > last + reach) {
        if (count > 0) store<u16>(2 * count++, indexOf(last), WINDOWS);
        store<u16>(2 * count++, place > reach ? indexOf(place - reach) : 0, WINDOWS);
      }
      last = place;
    }
  }
  if (count > 0) store<u16>(2 * count++, indexOf(last), WINDOWS);
  return count;
}
