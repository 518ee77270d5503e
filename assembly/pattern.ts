// The filter for one pattern: lists the places in a tile where the pattern's signature occurs.
//
// A signature is up to 16 bytes of the pattern. A few of its bytes, the probes, are tested at 64
// places a turn; where they all agree, one more comparison confirms the whole signature. A byte
// agrees when `byte | mask == value`, so a mask can hide letter case or a lane that is not in use.

// The memory's layout. The loader reads these, so that they are stated once.
export const VALUES: usize = 0;
export const MASKS: usize = 16;
/** How many places passed the probes in the last call, whether confirmed or not. */
export const HITS: usize = 32;
export const TILE: usize = 64;
/** Fits a first-level data cache together with the lines it is being copied from. */
export const TILE_LENGTH: usize = 16384;
/** The gap is for the signature's own length and for the last turn, which reads past the end. */
export const CANDIDATES: usize = TILE + TILE_LENGTH + 128;

/** All ones in each lane whose byte agrees. */
function agree(bytes: v128, masks: v128, values: v128): v128 {
  return i8x16.eq(v128.or(bytes, masks), values);
}

/** Always inlined with a constant `probeCount`, which leaves a loop with no test of it. */
function scan(length: usize, probes: usize, probeCount: i32): usize {
  const lane0 = probes & 15;
  const lane1 = (probes >> 4) & 15;
  const lane2 = (probes >> 8) & 15;
  const lane3 = (probes >> 12) & 15;
  const mask0 = v128.load8_splat(MASKS + lane0);
  const mask1 = v128.load8_splat(MASKS + lane1);
  const mask2 = v128.load8_splat(MASKS + lane2);
  const mask3 = v128.load8_splat(MASKS + lane3);
  const value0 = v128.load8_splat(VALUES + lane0);
  const value1 = v128.load8_splat(VALUES + lane1);
  const value2 = v128.load8_splat(VALUES + lane2);
  const value3 = v128.load8_splat(VALUES + lane3);
  let count: usize = 0;
  let hits = 0;

  for (let turn: usize = 0; turn < length; turn += 64) {
    let at = turn + lane0;
    let a = agree(v128.load(at, TILE), mask0, value0);
    let b = agree(v128.load(at, TILE + 16), mask0, value0);
    let c = agree(v128.load(at, TILE + 32), mask0, value0);
    let d = agree(v128.load(at, TILE + 48), mask0, value0);
    if (probeCount > 1) {
      at = turn + lane1;
      a = v128.and(a, agree(v128.load(at, TILE), mask1, value1));
      b = v128.and(b, agree(v128.load(at, TILE + 16), mask1, value1));
      c = v128.and(c, agree(v128.load(at, TILE + 32), mask1, value1));
      d = v128.and(d, agree(v128.load(at, TILE + 48), mask1, value1));
    }
    if (probeCount > 2) {
      at = turn + lane2;
      a = v128.and(a, agree(v128.load(at, TILE), mask2, value2));
      b = v128.and(b, agree(v128.load(at, TILE + 16), mask2, value2));
      c = v128.and(c, agree(v128.load(at, TILE + 32), mask2, value2));
      d = v128.and(d, agree(v128.load(at, TILE + 48), mask2, value2));
    }
    if (probeCount > 3) {
      at = turn + lane3;
      a = v128.and(a, agree(v128.load(at, TILE), mask3, value3));
      b = v128.and(b, agree(v128.load(at, TILE + 16), mask3, value3));
      c = v128.and(c, agree(v128.load(at, TILE + 32), mask3, value3));
      d = v128.and(d, agree(v128.load(at, TILE + 48), mask3, value3));
    }
    if (i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d))) === 0) continue;

    const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
    const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
    let places = u64(low) | (u64(high) << 32);
    do {
      const place = turn + usize(ctz(places));
      const lanes = agree(v128.load(place, TILE), v128.load(MASKS), v128.load(VALUES));
      // Written always and kept only if confirmed: a branch here would be mispredicted.
      store<u16>(count << 1, place, CANDIDATES);
      count += usize(i8x16.bitmask(lanes) === 0xffff) & usize(place < length);
      hits++;
      places &= places - 1;
    } while (places !== 0);
  }
  store<i32>(HITS, hits);
  return count;
}

/**
 * Examines the tile's first `length` places and returns how many candidates it listed.
 * `probes` holds the probes' lanes in the signature, four bits each, the first one lowest.
 */
export function findCandidates(length: usize, probes: usize, probeCount: i32): usize {
  if (probeCount === 1) return inline.always(scan(length, probes, 1));
  if (probeCount === 2) return inline.always(scan(length, probes, 2));
  if (probeCount === 3) return inline.always(scan(length, probes, 3));
  return inline.always(scan(length, probes, 4));
}
