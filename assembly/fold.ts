// Folds a tile of text through a table, for src/loose/fold/folder.ts. It deals with the code points
// that fold to one code point or are skipped, and stops for the caller to do any other.

// The memory's layout, which src/simd/fold-kernel.ts repeats.
/** Where to go on in the tile, how many units have been written, and the run of skipped ones. */
const INDEX: usize = 0;
const LENGTH: usize = 4;
const RUN: usize = 8;
/** Half a page in, as a copy to just ahead of the source's place in its page is slow. */
const TILE: usize = 2048;
/** For each set of eight units that may be skipped, the shuffle that moves the others together. */
const SHUFFLES: usize = 40960;
/** In an output, after the folded units: for each, where its character starts and ends in the tile. */
const RANGES: usize = 2 * 65536;

// A table's entry is a code point XOR what it folds to, or one of these.
const SKIPPED: u32 = 0xfffd;
const SPACE: u32 = 0xfffe;
const SLOW: u32 = 0xffff;
/** Stands for an invalid byte, or four bytes. Its entry is always slow, like those of all surrogates. */
const NO_CODE_POINT: u32 = 0xdfff;
/** What a run of white space folds to. */
const COLLAPSED_SPACE: u32 = 0x0b;
/** The run after an invalid byte: longer than any limit, so that nothing is skipped there. */
const UNSKIPPABLE: u32 = 1 << 30;

export function prepare(): void {
  for (let skipped: usize = 0; skipped < 256; skipped++) {
    let at = 16 * skipped;
    for (let lane: usize = 0; lane < 8; lane++) {
      store<u16>(at, 0x202 * lane + 0x100, SHUFFLES);
      if (((skipped >> lane) & 1) === 0) at += 2;
    }
  }
}

/** The address of the entry for a unit of the tile: a byte, or 16 bits. */
function entryAddress<Unit>(table: usize, index: usize): usize {
  return table + 2 * usize(load<Unit>(sizeof<Unit>() * index, TILE));
}

function entryAt<Unit>(table: usize, index: usize): u32 {
  return load<u16>(entryAddress<Unit>(table, index));
}

function fourEntriesAt<Unit>(table: usize, index: usize): u64 {
  const low = entryAt<Unit>(table, index) | (entryAt<Unit>(table, index + 1) << 16);
  const high = entryAt<Unit>(table, index + 2) | (entryAt<Unit>(table, index + 3) << 16);
  return u64(low) | (u64(high) << 32);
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
    let entries: u64 = 0;
    for (let four = index; four < index + 32; four += 4) {
      entries |= inline.always(fourEntriesAt<u16>(table, four));
    }
    if (entries !== 0) return false;
  }
  for (; index < end; index++) if (entryAt<u16>(table, index) !== 0) return false;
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
 * that was skipped, or -1, with nothing done, if one of them or the next needs a closer look.
 */
function foldEight<Unit>(table: usize, output: usize, index: usize, length: usize, room: i32): i32 {
  const isBytes = sizeof<Unit>() === 1;
  const units = isBytes ? v128.load_ext<u8>(index, TILE) : v128.load(2 * index, TILE);
  const low = i64x2.splat(inline.always(fourEntriesAt<Unit>(table, index)));
  const entries = i64x2.replace_lane(low, 1, inline.always(fourEntriesAt<Unit>(table, index + 4)));
  const isSkipped = i16x8.eq(entries, i16x8.splat(i16(SKIPPED)));
  const skipped = i16x8.bitmask(isSkipped);
  // In bytes, ASCII must stay ASCII.
  const most = i16x8.splat(isBytes ? 0x7f : i16(SKIPPED));
  const isTooGreat = v128.any_true(i16x8.sub_sat_u(v128.andnot(entries, isSkipped), most));
  if (isTooGreat || popcnt(skipped) > room || entryAt<Unit>(table, index + 8) === SLOW) return -1;

  const shuffle = v128.load(16 * skipped, SHUFFLES);
  const folded = i8x16.swizzle(v128.xor(units, entries), shuffle);
  if (isBytes) v128.store(output + length, i8x16.narrow_i16x8_u(folded, folded));
  else v128.store(output + 2 * length, folded);
  // A shuffle's upper bytes are twice the lane, plus one.
  const starts = i16x8.add(i16x8.shr_u(shuffle, 9), i16x8.splat(i16(index)));
  const ends = i16x8.add(starts, i16x8.splat(1));
  v128.store(
    output + 4 * length,
    v128.shuffle<u16>(starts, ends, 0, 8, 1, 9, 2, 10, 3, 11),
    RANGES,
  );
  v128.store(
    output + 4 * length,
    v128.shuffle<u16>(starts, ends, 4, 12, 5, 13, 6, 14, 7, 15),
    RANGES + 16,
  );
  return skipped;
}

/** The UTF-8 of a code point up to U+FFFF, with its length in the highest byte. */
function encode(codePoint: u32): u32 {
  if (codePoint < 0x80) return 0x01000000 | codePoint;
  const last = codePoint & 0x3f;
  if (codePoint < 0x800) return 0x020080c0 | (codePoint >> 6) | (last << 8);
  return 0x038080e0 | (codePoint >> 12) | ((codePoint << 2) & 0x3f00) | (last << 16);
}

/**
 * Folds up to `end`. At a slow code point it stops one code point early, as a mark would make another
 * character of that one. A tile of bytes must end in a zero, and an invalid byte in it is kept.
 */
function fold<Unit>(table: usize, output: usize, end: usize, maxSkip: u32): void {
  const isBytes = sizeof<Unit>() === 1;
  let index: usize = load<u32>(INDEX);
  let length: usize = load<u32>(LENGTH);
  let run = load<u32>(RUN);
  // The same three before the last code point.
  let lastIndex = index;
  let lastLength = length;
  let lastRun = run;
  while (index < end) {
    // The ninth byte too, as it is looked up.
    const isAscii = isBytes && (i8x16.bitmask(v128.load(index, TILE)) & 0x1ff) === 0;
    if (index + 8 <= end && (isAscii || !isBytes)) {
      const skipped = inline.always(foldEight<Unit>(table, output, index, length, maxSkip - run));
      if (skipped >= 0) {
        lastIndex = index += 8;
        lastLength = length += 8 - popcnt(skipped);
        lastRun = run = skipped === 0xff ? run + 8 : clz(~(skipped << 24));
        continue;
      }
    }
    for (const stop = min(index + (isAscii || !isBytes ? 8 : 64), end); index < stop; ) {
      let sequence = isBytes ? load<u32>(index, TILE) : u32(load<u16>(2 * index, TILE));
      let codePoint = isBytes ? sequence & 0xff : sequence;
      let width: usize = 1;
      if (isBytes && codePoint >= 0x80) {
        const ofTwo = ((sequence & 0x1f) << 6) | ((sequence >> 8) & 0x3f);
        if ((sequence & 0xc0c0f0) === 0x8080e0 && ofTwo >= 0x20) {
          codePoint = (ofTwo << 6) | ((sequence >> 16) & 0x3f);
          width = 3;
        } else if ((sequence & 0xc0e0) === 0x80c0 && ofTwo >= 0x80) {
          codePoint = ofTwo;
          width = 2;
        } else codePoint = NO_CODE_POINT;
      }
      let entry: u32 = load<u16>(table + 2 * codePoint);
      let foldedWidth = width;
      let nextRun: u32 = 0;
      if (entry !== 0) {
        if (entry === SKIPPED) {
          // Past the limit it stays as it is, and so ends any match.
          nextRun = run + 1;
          if (run < maxSkip) foldedWidth = 0;
        } else if (isBytes && width === 1 && codePoint >= 0x80 && (sequence & 0xc0f0) !== 0x80f0) {
          nextRun = UNSKIPPABLE;
        } else {
          if (entry >= SPACE) {
            const previous: u32 = load<Unit>(output + sizeof<Unit>() * (length - 1));
            // A space may carry on a run, whose range the caller then lengthens.
            if (entry === SLOW || length === 0 || previous === COLLAPSED_SPACE) {
              stopAt(lastIndex, lastLength, lastRun);
              return;
            }
            entry = codePoint ^ COLLAPSED_SPACE;
          }
          sequence = isBytes ? inline.always(encode(codePoint ^ entry)) : codePoint ^ entry;
          if (isBytes) foldedWidth = sequence >> 24;
        }
      }
      store<u32>(output + sizeof<Unit>() * length, sequence);
      v128.store(output + 4 * length, i32x4.splat(index * 0x10001 + (width << 16)), RANGES);
      lastIndex = index;
      lastLength = length;
      lastRun = run;
      index += width;
      length += foldedWidth;
      run = nextRun;
    }
  }
  stopAt(index, length, run);
}

function stopAt(index: usize, length: usize, run: u32): void {
  store<u32>(INDEX, index);
  store<u32>(LENGTH, length);
  store<u32>(RUN, run);
}

export function foldUnits(table: usize, output: usize, end: usize, maxSkip: u32): void {
  fold<u16>(table, output, end, maxSkip);
}

export function foldBytes(table: usize, output: usize, end: usize, maxSkip: u32): void {
  fold<u8>(table, output, end, maxSkip);
}
