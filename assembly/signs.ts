// Lists the places in a tile where text may need folding. A table says which code points are known
// to be plain, and all others are listed, for src/text/keyword-signs.ts to judge. ASCII is plain.

// The memory's layout, which src/simd/sign-kernel.ts repeats.
/** A byte for each code point up to U+FFFF: zero if it is plain. */
const TABLE: usize = 0;
/**
 * The first bytes of UTF-8 that may start a code point which is not plain. Entry `n` has a bit for
 * each of 0xCn, 0xDn, 0xEn and 0xFn.
 */
const LEADS: usize = 65536;
/** How many code points the last call looked up, and the first byte of the last. */
const LOOKUPS: usize = LEADS + 16;
const LAST_LEAD: usize = LOOKUPS + 4;
/** Half a page in, as a copy to just ahead of the source's place in its page is slow. */
const TILE: usize = LEADS + 2048;
const PLACES: usize = TILE + 65536 + 128;

function lookUp(at: usize, unit: usize): u32 {
  return load<u8>(load<u16>(at + 2 * unit, TILE), TABLE);
}

function lookUpFour(at: usize): u32 {
  return lookUp(at, 0) | lookUp(at, 1) | lookUp(at, 2) | lookUp(at, 3);
}

/** For UTF-16. It reads on to the end of a block, so it may list places past `length`. */
export function findInUnits(length: usize): usize {
  let count: usize = 0;
  for (let at: usize = 0; at < 2 * length; at += 64) {
    const low = v128.or(v128.load(at, TILE), v128.load(at, TILE + 16));
    const high = v128.or(v128.load(at, TILE + 32), v128.load(at, TILE + 48));
    if (!v128.any_true(v128.andnot(v128.or(low, high), i16x8.splat(0x7f)))) continue;
    for (let group = at; group < at + 64; group += 32) {
      const first = lookUpFour(group) | lookUpFour(group + 8);
      if ((first | lookUpFour(group + 16) | lookUpFour(group + 24)) === 0) continue;
      // A place is always written, and counted only if it passes, which spares a branch.
      for (let unit: usize = 0; unit < 16; unit++) {
        store<u16>(count << 1, (group >> 1) + unit, PLACES);
        count += usize(lookUp(group, unit) !== 0);
      }
    }
  }
  return count;
}

/** A bit for each of 16 bytes that is a listed lead, and is followed by a continuation byte. */
function leadsAt(at: usize, leads: v128): u64 {
  const bytes = v128.load(at, TILE);
  const rows = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8);
  const listed = v128.and(
    i8x16.swizzle(leads, v128.and(bytes, i8x16.splat(15))),
    i8x16.swizzle(rows, i8x16.shr_u(bytes, 4)),
  );
  const isContinued = i8x16.lt_s(v128.load(at, TILE + 1), i8x16.splat(-64));
  return u32(i8x16.bitmask(v128.andnot(isContinued, i8x16.eq(listed, i8x16.splat(0)))));
}

/** The same for UTF-8. It lists some invalid sequences too. */
export function findInBytes(length: usize): usize {
  const leads = v128.load(LEADS);
  let count: usize = 0;
  let lookups: u32 = 0;
  let lead: u32 = 0;
  for (let at: usize = 0; at < length; at += 64) {
    const low = v128.or(v128.load(at, TILE), v128.load(at, TILE + 16));
    const high = v128.or(v128.load(at, TILE + 32), v128.load(at, TILE + 48));
    if (i8x16.bitmask(v128.or(low, high)) === 0) continue;
    let places =
      inline.always(leadsAt(at, leads)) |
      (inline.always(leadsAt(at + 16, leads)) << 16) |
      (inline.always(leadsAt(at + 32, leads)) << 32) |
      (inline.always(leadsAt(at + 48, leads)) << 48);
    lookups += u32(popcnt(places));
    for (; places !== 0; places &= places - 1) {
      const place = at + usize(ctz(places));
      const bytes = load<u32>(place, TILE);
      lead = bytes & 0xff;
      const ofTwo = ((bytes & 0x1f) << 6) | ((bytes >> 8) & 0x3f);
      const ofThree = ((ofTwo << 6) | ((bytes >> 16) & 0x3f)) & 0xffff;
      const isShort = u32(lead < 0xe0);
      const isListed =
        u32(load<u8>(select(ofTwo, ofThree, isShort), TABLE) !== 0) | u32(lead >= 0xf0);
      store<u16>(count << 1, place, PLACES);
      count += isListed & (isShort | u32((bytes & 0xc00000) === 0x800000));
    }
  }
  store<u32>(LOOKUPS, lookups);
  store<u32>(LAST_LEAD, lead);
  return count;
}
