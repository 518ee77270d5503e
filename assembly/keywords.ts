// The filter for many keywords: lists the places in a tile where a keyword's first bytes may stand.
//
// A first pass looks at every place: by SIMD nibble lookups for a few keywords (the idea of
// Hyperscan's Teddy), by a hash table for many. A second pass checks up to 8 bytes of each survivor
// in another hash table. Survivors are written always and counted only if they pass, because in
// real text a branch on the outcome would be mispredicted.

// The memory's layout. The loader reads these, so that they are stated once.
/** For each of 4 bytes of a prefix, the groups that each low nibble and each high nibble fit. */
export const NIBBLES: usize = 0;
/** Maps each byte to the one that stands for all of its letter's cases. */
export const FOLDS: usize = 128;
/**
 * Two tables of `2 ** bits` bytes. By the hash of a head (the bytes that every keyword has, at most
 * 4): how many bytes the keywords with that head all have, or 0. By the hash of those bytes: 1 or 0.
 */
export const TABLES: usize = 384;
/** Both tables together then fit a second-level cache. */
export const MOST_BITS: usize = 18;
export const TILE: usize = TABLES + (2 << MOST_BITS);
export const TILE_LENGTH: usize = 8192;
/** The gap is for the last turn, which reads past the end. */
export const CANDIDATES: usize = TILE + TILE_LENGTH + 128;

/** Multiplies by 2^32 divided by the golden ratio, which spreads like inputs over the top bits. */
export function hashHead(head: u32, bits: u32): usize {
  return (head * 0x9e3779b1) >>> (32 - bits);
}

export function hashPrefix(low: u32, high: u32, bits: u32): usize {
  return hashHead((low * 0x85ebca6b) ^ high, bits);
}

function foldBytes(from: usize, to: usize): void {
  for (let at = from; at < to; at++) store<u8>(at, load<u8>(load<u8>(at, TILE), FOLDS), TILE);
}

/** In each lane, one bit for each group of keywords that has this byte at the tables' position. */
function groupsOf(bytes: v128, lowTable: v128, highTable: v128, nibble: v128): v128 {
  return v128.and(
    i8x16.swizzle(lowTable, v128.and(bytes, nibble)),
    i8x16.swizzle(highTable, v128.and(i16x8.shr_u(bytes, 4), nibble)),
  );
}

function listByNibbles(length: usize): usize {
  const nibble = i8x16.splat(15);
  const zero = i8x16.splat(0);
  const low0 = v128.load(NIBBLES);
  const high0 = v128.load(NIBBLES + 16);
  const low1 = v128.load(NIBBLES + 32);
  const high1 = v128.load(NIBBLES + 48);
  const low2 = v128.load(NIBBLES + 64);
  const high2 = v128.load(NIBBLES + 80);
  const low3 = v128.load(NIBBLES + 96);
  const high3 = v128.load(NIBBLES + 112);
  let count: usize = 0;
  for (let turn: usize = 0; turn < length; turn += 16) {
    let groups = groupsOf(v128.load(turn, TILE), low0, high0, nibble);
    groups = v128.and(groups, groupsOf(v128.load(turn, TILE + 1), low1, high1, nibble));
    groups = v128.and(groups, groupsOf(v128.load(turn, TILE + 2), low2, high2, nibble));
    groups = v128.and(groups, groupsOf(v128.load(turn, TILE + 3), low3, high3, nibble));
    let places = i8x16.bitmask(i8x16.eq(groups, zero)) ^ 0xffff;
    do {
      store<u16>(count << 1, turn + ctz(places), CANDIDATES);
      count += usize(places !== 0);
      places &= places - 1;
    } while (places !== 0);
  }
  return count;
}

function listIfHead(place: usize, count: usize, headMask: u32, bits: u32): usize {
  store<u16>(count << 1, place, CANDIDATES);
  return count + usize(load<u8>(hashHead(load<u32>(place, TILE) & headMask, bits), TABLES) !== 0);
}

function listByHeads(length: usize, headMask: u32, bits: u32): usize {
  let count: usize = 0;
  for (let place: usize = 0; place < length; place += 4) {
    count = inline.always(listIfHead(place, count, headMask, bits));
    count = inline.always(listIfHead(place + 1, count, headMask, bits));
    count = inline.always(listIfHead(place + 2, count, headMask, bits));
    count = inline.always(listIfHead(place + 3, count, headMask, bits));
  }
  return count;
}

/** Examines the tile's first `length` places and returns how many candidates it listed. */
export function findCandidates(
  length: usize,
  headMask: u32,
  bits: u32,
  usesNibbles: bool,
  ignoresCase: bool,
): usize {
  // The nibble tables hold every case, so then only the survivors need folding.
  if (ignoresCase && !usesNibbles) foldBytes(0, length + 8);
  const listed = usesNibbles ? listByNibbles(length) : listByHeads(length, headMask, bits);
  let count: usize = 0;
  for (let index: usize = 0; index < listed; index++) {
    const place = usize(load<u16>(index << 1, CANDIDATES));
    if (ignoresCase && usesNibbles) foldBytes(place, place + 8);
    const bytes = load<u64>(place, TILE);
    const known = u64(load<u8>(hashHead(u32(bytes) & headMask, bits), TABLES));
    const prefix = bytes & (u64.MAX_VALUE >>> (64 - 8 * known));
    const slot = (1 << bits) + hashPrefix(u32(prefix), u32(prefix >>> 32), bits);
    store<u16>(count << 1, place, CANDIDATES);
    count += usize(load<u8>(slot, TABLES)) & usize(known !== 0) & usize(place < length);
  }
  return count;
}
