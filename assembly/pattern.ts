// The filter for one pattern: lists the places in a tile where the pattern's signature occurs.
//
// A signature is up to 16 bytes of the pattern. Its rarest bytes, the probes, are tested in blocks
// of 64 places: the first two in every block, each further two only in the blocks that are left.
// One comparison then confirms the whole signature. A byte agrees when `byte | mask == value`, so a
// mask can hide letter case or a lane that is not in use.
//
// Survivors are written always and counted only if they pass, because in real text a branch on the
// outcome would be mispredicted.

// The memory's layout. The loader reads these, so that they are stated once.
export const VALUES: usize = 0;
export const MASKS: usize = 16;
/**
 * Half a page in. Large buffers begin near a page's start, and some processors copy at a third of
 * the speed when the target lies just ahead of the source within its page.
 */
export const TILE: usize = 2048;
/** Stays in a fast cache between the copy and the search. Smaller tiles pay more for the calls. */
export const TILE_LENGTH: usize = 65536;
/** The gap is for the signature's own length and for the last block, which reads past the end. */
const BLOCKS: usize = TILE + TILE_LENGTH + 128;
/** An entry of BLOCKS is one bit for each place that is still possible, then the first place. */
const ENTRY: usize = 16;
export const CANDIDATES: usize = BLOCKS + (TILE_LENGTH / 64) * ENTRY;

/** Always inlined with constant flags, which leaves loops that test none of them. */
function sift(
  end: usize,
  probes: usize,
  isFirst: bool,
  spread: u64,
  isPair: bool,
  isMasked: bool,
): usize {
  const laneA = probes & 15;
  const laneB = (probes >> 4) & 15;
  const maskA = v128.load8_splat(MASKS + laneA);
  const maskB = v128.load8_splat(MASKS + laneB);
  const valueA = v128.load8_splat(VALUES + laneA);
  const valueB = v128.load8_splat(VALUES + laneB);
  let kept: usize = 0;
  for (let next: usize = 0; next < end; next += isFirst ? 64 : ENTRY) {
    const block = isFirst ? next : load<usize>(next, BLOCKS + 8);
    let a = inline.always(agree(v128.load(block + laneA, TILE), maskA, valueA, isMasked));
    let b = inline.always(agree(v128.load(block + laneA, TILE + 16), maskA, valueA, isMasked));
    let c = inline.always(agree(v128.load(block + laneA, TILE + 32), maskA, valueA, isMasked));
    let d = inline.always(agree(v128.load(block + laneA, TILE + 48), maskA, valueA, isMasked));
    if (isPair) {
      const at = block + laneB;
      a = v128.and(a, inline.always(agree(v128.load(at, TILE), maskB, valueB, isMasked)));
      b = v128.and(b, inline.always(agree(v128.load(at, TILE + 16), maskB, valueB, isMasked)));
      c = v128.and(c, inline.always(agree(v128.load(at, TILE + 32), maskB, valueB, isMasked)));
      d = v128.and(d, inline.always(agree(v128.load(at, TILE + 48), maskB, valueB, isMasked)));
    }
    let places: u64;
    if (isFirst) {
      // Most blocks end here, so this pass is kept lean: its four vectors share 16 bits.
      places = u32(i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d))));
    } else {
      const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
      const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
      places = (u64(low) | (u64(high) << 32)) & (load<u64>(next, BLOCKS) * spread);
    }
    store<u64>(kept, places, BLOCKS);
    store<usize>(kept, block, BLOCKS + 8);
    kept += usize(places !== 0) * ENTRY;
  }
  return kept;
}

/** All ones in each lane whose byte agrees. */
function agree(bytes: v128, masks: v128, values: v128, isMasked: bool): v128 {
  return i8x16.eq(isMasked ? v128.or(bytes, masks) : bytes, values);
}

function confirm(end: usize, length: usize): usize {
  let count: usize = 0;
  for (let next: usize = 0; next < end; next += ENTRY) {
    const block = load<usize>(next, BLOCKS + 8);
    let places = load<u64>(next, BLOCKS);
    do {
      const place = block + usize(ctz(places));
      const lanes = agree(v128.load(place, TILE), v128.load(MASKS), v128.load(VALUES), true);
      store<u16>(count << 1, place, CANDIDATES);
      count += usize(i8x16.bitmask(lanes) === 0xffff) & usize(place < length);
      places &= places - 1;
    } while (places !== 0);
  }
  return count;
}

/**
 * Examines the tile's first `length` places and returns how many candidates it listed.
 * `probes` holds `pairs` pairs of lanes of the signature, four bits each, the first one lowest.
 * A first probe that is rare enough to work alone is given twice.
 */
export function findCandidates(length: usize, probes: usize, pairs: i32, isMasked: bool): usize {
  let end: usize;
  if (isMasked) end = inline.always(sift(length, probes, true, 1, true, true));
  else if ((probes ^ (probes >> 4)) & 15)
    end = inline.always(sift(length, probes, true, 1, true, false));
  else end = inline.always(sift(length, probes, true, 1, false, false));
  for (let pair = 1; pair < pairs; pair++) {
    end = inline.always(
      sift(end, probes >> (8 * pair), false, pair === 1 ? 0x0001000100010001 : 1, true, true),
    );
  }
  return confirm(end, length);
}
