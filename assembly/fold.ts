// Folds a tile of text through a table, for src/loose/fold/folder.ts. It deals with the code points
// that fold to one code point or are skipped, and stops for the caller to do any other.

// The memory's layout, for tiles of up to 16,384 units.
/** Where to go on in the tile, how many units have been written, and the run of skipped ones. */
export const PROGRESS: usize = 0;
/** Half a page in, as a copy to just ahead of the source's place in its page is slow. */
export const TILE: usize = 2048;
/** For each set of eight units that may be skipped, the shuffle that moves the others together. */
const SHUFFLES: usize = 40960;
/** The caller's outputs start here, and its tables follow them. */
export const OUTPUTS: usize = 65536;
/** In units. A byte folds to at most three, and a vector is written beyond the last. */
export const OUTPUT_LENGTH: usize = 65536;
/** In an output, after the folded units: for each, where its character starts and ends in the tile. */
const RANGES: usize = 2 * OUTPUT_LENGTH;
export const OUTPUT_SIZE: usize = RANGES + 4 * OUTPUT_LENGTH;
/** In a table, after the entries: each code point's fold as `encode` gives it, or else all ones. */
const ENCODINGS: usize = 2 * 65536;
export const TABLE_SIZE: usize = ENCODINGS + 4 * 65536;

// A table's entry is a code point XOR what it folds to, or one of these.
export const SKIPPED: u32 = 0xfffd;
export const SPACE: u32 = 0xfffe;
export const SLOW: u32 = 0xffff;
/** Stands for an invalid byte, or four bytes. Its entry is always slow, like those of all surrogates. */
const NO_CODE_POINT: u32 = 0xdfff;
/** What a run of white space folds to. */
const COLLAPSED_SPACE: u32 = 0x0b;
/** The run after an invalid byte: longer than any limit, so that nothing is skipped there. */
const UNSKIPPABLE: u32 = 1 << 30;

export function prepare(): void {
  for (let skipped: usize = 0; skipped < 256; skipped++) {
    let at: usize = 16 * skipped;
    for (let lane: usize = 0; lane < 8; lane++) {
      store<u16>(at, 0x202 * lane + 0x100, SHUFFLES);
      if (((skipped >> lane) & 1) === 0) at += 2;
    }
  }
}

export function enter(table: usize, codePoint: u32, entry: u32): void {
  store<u16>(table + 2 * codePoint, entry);
  if (entry < SKIPPED) store<u32>(table + 4 * codePoint, encode(codePoint ^ entry), ENCODINGS);
}

function entryOf(table: usize, codePoint: usize): u32 {
  return load<u16>(table + 2 * codePoint);
}

/** The entries for eight units of the tile, which are bytes or 16 bits. */
function entriesAt<Unit>(table: usize, index: usize): v128 {
  const size = sizeof<Unit>();
  const at = size * index;
  let all = v128.load_zero<u32>(table + 2 * load<Unit>(at, TILE));
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + size), all, 1);
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 2 * size), all, 2);
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 3 * size), all, 3);
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 4 * size), all, 4);
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 5 * size), all, 5);
  all = v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 6 * size), all, 6);
  return v128.load_lane<u16>(table + 2 * load<Unit>(at, TILE + 7 * size), all, 7);
}

/** The bits that are set in any of the four vectors from a byte of the tile on. */
function unionAt(at: usize): v128 {
  const low = v128.or(v128.load(at, TILE), v128.load(at, TILE + 16));
  return v128.or(low, v128.or(v128.load(at, TILE + 32), v128.load(at, TILE + 48)));
}

/** Whether a table that changes no ASCII leaves a tile of UTF-16 as it is. */
export function isPlainInUnits(table: usize, end: usize): bool {
  const beyondAscii = i16x8.splat(-0x80);
  let index: usize = 0;
  for (; index + 32 <= end; index += 32) {
    if (!v128.any_true(v128.and(inline.always(unionAt(2 * index)), beyondAscii))) continue;
    let entries = i16x8.splat(0);
    for (let eight = index; eight < index + 32; eight += 8) {
      entries = v128.or(entries, inline.always(entriesAt<u16>(table, eight)));
    }
    if (v128.any_true(entries)) return false;
  }
  for (; index < end; index++) if (entryOf(table, load<u16>(2 * index, TILE)) !== 0) return false;
  return true;
}

/** A bit for each of 16 bytes that starts a sequence, but for those of U+4000 to U+9FFF. */
function leadsAt(at: usize): u64 {
  const bytes = v128.load(at, TILE);
  const isIdeograph = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(-0x1c)), i8x16.splat(6));
  return u32(i8x16.bitmask(v128.andnot(v128.and(bytes, i8x16.add(bytes, bytes)), isIdeograph)));
}

/**
 * The same for UTF-8, and a table that changes no common ideograph either. An invalid sequence may be
 * taken for a change, which only costs time.
 */
export function isPlainInBytes(table: usize, end: usize): bool {
  for (let block: usize = 0; block < end; block += 64) {
    if (i8x16.bitmask(inline.always(unionAt(block))) === 0) continue;
    let leads = inline.always(leadsAt(block)) | (inline.always(leadsAt(block + 16)) << 16);
    leads |=
      (inline.always(leadsAt(block + 32)) << 32) | (inline.always(leadsAt(block + 48)) << 48);
    for (; leads !== 0; leads &= leads - 1) {
      const index = block + usize(ctz(leads));
      if (index >= end) break;
      const sequence = load<u32>(index, TILE);
      const lead = sequence & 0xff;
      const ofTwo = ((sequence & 0x1f) << 6) | ((sequence >> 8) & 0x3f);
      const ofThree = ((ofTwo << 6) | ((sequence >> 16) & 0x3f)) & 0xffff;
      const entry = load<u16>(table + 2 * select(ofTwo, ofThree, lead < 0xe0));
      if (entry !== 0 || lead >= 0xf0) return false;
    }
  }
  return true;
}

/**
 * Folds eight units that are each a character, with no branch on what they are. Gives a bit for each
 * that was skipped, or -1, with nothing done, if one of them needs a closer look.
 */
function foldEight<Unit>(
  table: usize,
  output: usize,
  index: usize,
  length: usize,
  run: u32,
  maxSkip: u32,
): i32 {
  const isBytes = sizeof<Unit>() === 1;
  const units = isBytes ? v128.load_ext<u8>(index, TILE) : v128.load(2 * index, TILE);
  const entries = inline.always(entriesAt<Unit>(table, index));
  const isSkipped = i16x8.eq(entries, i16x8.splat(i16(SKIPPED)));
  const skipped = i16x8.bitmask(isSkipped);
  // In bytes, ASCII must stay ASCII.
  const most = i16x8.splat(isBytes ? 0x7f : i16(SKIPPED));
  const isTooGreat = v128.any_true(i16x8.sub_sat_u(v128.andnot(entries, isSkipped), most));
  // No run of skipped ones is longer than this, even one that began earlier.
  const bound = run * (skipped & 1) + popcnt(skipped & (skipped << 1)) + u32(skipped !== 0);
  if (isTooGreat || bound > maxSkip) return -1;

  const shuffle = v128.load(16 * skipped, SHUFFLES);
  const folded = i8x16.swizzle(v128.xor(units, entries), shuffle);
  // A shuffle's upper bytes are twice the lane, plus one.
  const starts = i16x8.add(i16x8.shr_u(shuffle, 9), i16x8.splat(i16(index)));
  const ends = i16x8.add(starts, i16x8.splat(1));
  const at = output + sizeof<Unit>() * length;
  const ranges = output + 4 * length;
  v128.store(at, isBytes ? i8x16.narrow_i16x8_u(folded, folded) : folded);
  v128.store(ranges, v128.shuffle<u16>(starts, ends, 0, 8, 1, 9, 2, 10, 3, 11), RANGES);
  v128.store(ranges, v128.shuffle<u16>(starts, ends, 4, 12, 5, 13, 6, 14, 7, 15), RANGES + 16);
  return skipped;
}

/** The UTF-8 of a code point up to U+FFFF, with its length in the highest byte. */
function encode(codePoint: u32): u32 {
  if (codePoint < 0x80) return 0x01000000 | codePoint;
  const last = codePoint & 0x3f;
  if (codePoint < 0x800) return 0x020080c0 | (codePoint >> 6) | (last << 8);
  return 0x038080e0 | (codePoint >> 12) | ((codePoint << 2) & 0x3f00) | (last << 16);
}

/** Writes the units that a code point folds to, and gives each the range that it came from. */
function write<Unit>(output: usize, length: usize, units: u32, start: usize, end: usize): void {
  store<u32>(output + sizeof<Unit>() * length, units);
  v128.store(output + 4 * length, i32x4.splat(i32(start | (end << 16))), RANGES);
}

/**
 * Folds up to `end`, or to a slow code point. The progress that it notes stays a step behind, as that
 * code point may be a mark, which makes another character of the one before it. A tile of bytes must
 * end in a zero, and an invalid byte in it is kept.
 */
function fold<Unit>(table: usize, output: usize, end: usize, maxSkip: u32): void {
  const isBytes = sizeof<Unit>() === 1;
  let index: usize = load<u32>(PROGRESS);
  let length: usize = load<u32>(PROGRESS, 4);
  let run = load<u32>(PROGRESS, 8);
  while (index < end) {
    const beyondAscii = isBytes ? i8x16.bitmask(v128.load(index, TILE)) : 0;
    if (index + 8 <= end && (beyondAscii & 0xff) === 0) {
      const skipped = inline.always(foldEight<Unit>(table, output, index, length, run, maxSkip));
      if (skipped >= 0) {
        inline.always(noteProgress(index, length, run));
        index += 8;
        length += 8 - popcnt(skipped);
        run = skipped === 0xff ? run + 8 : clz(~(skipped << 24));
        continue;
      }
    }
    // One by one: briefly for a lone accent, and for long where most bytes are beyond ASCII.
    const density: usize = popcnt(beyondAscii);
    for (const stop = min(index + 8 + density * density, end); index < stop; ) {
      let units = isBytes ? load<u32>(index, TILE) : u32(load<u16>(2 * index, TILE));
      let codePoint = units;
      let next = index + 1;
      // Overlong sequences are left to the caller.
      if (isBytes && (units & 0xc0c0f0) === 0x8080e0) {
        // The product moves the first byte's bits above the third's.
        codePoint = (((units & 0x3f000f) * 0x10000001) | ((units & 0x3f00) << 14)) >> 16;
        if (codePoint < 0x800) return;
        next = index + 3;
      } else if (isBytes && (units & 0xc0e0) === 0x80c0) {
        codePoint = ((units & 0x1f) << 6) | ((units >> 8) & 0x3f);
        if (codePoint < 0x80) return;
        next = index + 2;
      } else if (isBytes) codePoint = min(u32(i8(units)), NO_CODE_POINT);

      // Nearly all fold to one code point. A way of their own keeps the rest out of the registers.
      const entry = entryOf(table, codePoint);
      const folded = isBytes ? load<u32>(table + 4 * codePoint, ENCODINGS) : codePoint ^ entry;
      if (isBytes ? i32(folded) > 0 : entry < SKIPPED) {
        inline.always(noteProgress(index, length, run));
        inline.always(write<Unit>(output, length, folded, index, next));
        index = next;
        length += isBytes ? folded >> 24 : 1;
        run = 0;
        continue;
      }
      let written = next - index;
      let nextRun: u32 = 0;
      if (entry === SKIPPED) {
        // Past the limit it stays as it is, and so ends any match.
        nextRun = run + 1;
        if (run < maxSkip) written = 0;
      } else if (entry === SPACE) {
        // A space may carry on a run, whose range the caller then lengthens.
        const previous: u32 = load<Unit>(output + sizeof<Unit>() * (length - 1));
        if (length === 0 || previous === COLLAPSED_SPACE) return;
        units = COLLAPSED_SPACE;
        written = 1;
      } else if (isBytes && written === 1 && codePoint >= 0x80 && (units & 0xc0f0) !== 0x80f0) {
        nextRun = UNSKIPPABLE;
      } else return;
      inline.always(noteProgress(index, length, run));
      inline.always(write<Unit>(output, length, units, index, next));
      index = next;
      length += written;
      run = nextRun;
    }
  }
  noteProgress(index, length, run);
}

function noteProgress(index: usize, length: usize, run: u32): void {
  store<u32>(PROGRESS, index);
  store<u32>(PROGRESS, length, 4);
  store<u32>(PROGRESS, run, 8);
}

export function foldUnits(table: usize, output: usize, end: usize, maxSkip: u32): void {
  fold<u16>(table, output, end, maxSkip);
}

export function foldBytes(table: usize, output: usize, end: usize, maxSkip: u32): void {
  fold<u8>(table, output, end, maxSkip);
}
