// Lists the places in a tile where text may need folding. A table says which code points are known
// to be plain, and all others are listed, for src/text/keyword-signs.ts to judge.

// The memory's layout, which src/simd/sign-kernel.ts repeats.
/** A byte for each code point up to U+FFFF: zero if it is plain. */
const TABLE: usize = 0;
/**
 * The first bytes of UTF-8 that may start a code point which is not plain. Entry `n` has a bit for
 * each of 0x0n to 0x7n, and entry `16 + n` one for each of 0x8n to 0xFn.
 */
const LEADS: usize = 65536;
/** How many code points the last call looked up, and the first byte of the last. */
const LOOKUPS: usize = LEADS + 32;
const LAST_LEAD: usize = LOOKUPS + 4;
/** Half a page in, as a copy to just ahead of the source's place in its page is slow. */
const TILE: usize = LEADS + 2048;
const PLACES: usize = TILE + 32768 + 128;

function lookUp(at: usize, unit: usize): u32 {
  return load<u8>(load<u16>(at + 2 * unit, TILE), TABLE);
}

function lookUpFour(at: usize): u32 {
  return lookUp(at, 0) | lookUp(at, 1) | lookUp(at, 2) | lookUp(at, 3);
}

/** The bits that are set in any of a block's four vectors. */
function unionAt(at: usize): v128 {
  const low = v128.or(v128.load(at, TILE), v128.load(at, TILE + 16));
  return v128.or(low, v128.or(v128.load(at, TILE + 32), v128.load(at, TILE + 48)));
}

/** For UTF-16. It reads on to the end of a block, so it may list places past `length`. */
export function findInUnits(length: usize): usize {
  const isAsciiPlain = !v128.any_true(v128.load(LEADS));
  let count: usize = 0;
  for (let at: usize = 0; at < 2 * length; at += 64) {
    const wide = v128.andnot(inline.always(unionAt(at)), i16x8.splat(0x7f));
    if (isAsciiPlain && !v128.any_true(wide)) continue;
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

/** A bit for each of 16 bytes that is listed, and is ASCII or has a continuation byte after it. */
function leadsAt(at: usize, ascii: v128, others: v128): u64 {
  const bytes = v128.load(at, TILE);
  // A swizzle gives zero for an index with its highest bit set.
  const column = v128.and(bytes, i8x16.splat(-0x71));
  const isContinued = i8x16.lt_s(v128.load(at, TILE + 1), i8x16.splat(-0x40));
  const entries = v128.or(
    i8x16.swizzle(ascii, column),
    v128.and(i8x16.swizzle(others, v128.xor(column, i8x16.splat(-0x80))), isContinued),
  );
  const rows = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  const row = i8x16.swizzle(rows, i8x16.shr_u(bytes, 4));
  return u32(i8x16.bitmask(i8x16.eq(v128.and(entries, row), row)));
}

/** The same for UTF-8. It lists some invalid sequences too. */
export function findInBytes(length: usize): usize {
  const ascii = v128.load(LEADS);
  const others = v128.load(LEADS + 16);
  const isAsciiPlain = !v128.any_true(ascii);
  let count: usize = 0;
  let lookups: u32 = 0;
  let lead: u32 = 0;
  for (let at: usize = 0; at < length; at += 64) {
    if (isAsciiPlain && i8x16.bitmask(inline.always(unionAt(at))) === 0) continue;
    let places =
      inline.always(leadsAt(at, ascii, others)) |
      (inline.always(leadsAt(at + 16, ascii, others)) << 16) |
      (inline.always(leadsAt(at + 32, ascii, others)) << 32) |
      (inline.always(leadsAt(at + 48, ascii, others)) << 48);
    lookups += u32(popcnt(places));
    for (; places !== 0; places &= places - 1) {
      const place = at + usize(ctz(places));
      const bytes = load<u32>(place, TILE);
      lead = bytes & 0xff;
      const ofTwo = ((bytes & 0x1f) << 6) | ((bytes >> 8) & 0x3f);
      const ofThree = ((ofTwo << 6) | ((bytes >> 16) & 0x3f)) & 0xffff;
      const entry = load<u8>(select(ofTwo, ofThree, lead < 0xe0), TABLE);
      store<u16>(count << 1, place, PLACES);
      // The table has no say on ASCII, which is listed exactly, nor on four bytes.
      count += u32(entry !== 0) | u32(lead - 0xc0 >= 0x30);
    }
  }
  store<u32>(LOOKUPS, lookups);
  store<u32>(LAST_LEAD, lead);
  return count;
}
