// Folds a tile of text through a table, for src/loose/fold/folder.ts. It deals with the code points
// that fold to one code point or are skipped, and stops for the caller to do any other.

// The memory's layout, which src/simd/fold-kernel.ts repeats.
/** Where to go on in the tile, how many units have been written, and the run of skipped ones. */
const INDEX: usize = 0;
const LENGTH: usize = 4;
const RUN: usize = 8;
/** Half a page in, as a copy to just ahead of the source's place in its page is slow. */
const TILE: usize = 2048;
/** In an output, after the folded units: for each, where its character starts and ends in the tile. */
const RANGES: usize = 2 * 65536;
/** In a table, after the entries: a bit for each ASCII character that stays as it is. */
const PLAIN_ASCII: usize = 2 * 65536;

// A table's entry is a code point XOR what it folds to, or one of these.
const SKIPPED: u32 = 0xfffd;
const SPACE: u32 = 0xfffe;
const SLOW: u32 = 0xffff;
/** What a run of white space folds to. */
const COLLAPSED_SPACE: u32 = 0x0b;
/** The run after an invalid byte: longer than any limit, so that nothing is skipped there. */
const UNSKIPPABLE: u32 = 1 << 30;

/** A bit for each of 16 bytes that is not ASCII, or may be changed by the table. */
function changesIn(bytes: v128, plainAscii: v128): u32 {
  // A swizzle gives zero for an index with its highest bit set.
  const column = i8x16.swizzle(plainAscii, v128.and(bytes, i8x16.splat(-0x71)));
  const rows = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const row = i8x16.swizzle(rows, i8x16.shr_u(bytes, 4));
  return i8x16.bitmask(i8x16.eq(v128.and(column, row), i8x16.splat(0)));
}

/** The 16 units from `index` on as bytes, with 0xFF for any that is greater. */
function narrowedAt(index: usize): v128 {
  const most = i16x8.splat(0xff);
  return i8x16.narrow_i16x8_u(
    i16x8.min_u(v128.load(2 * index, TILE), most),
    i16x8.min_u(v128.load(2 * index, TILE + 16), most),
  );
}

function entryOf(table: usize, codePoint: u32): u32 {
  return load<u16>(table + 2 * codePoint);
}

function entryAt(table: usize, index: usize): u32 {
  return entryOf(table, load<u16>(2 * index, TILE));
}

function fourEntriesAt(table: usize, index: usize): u32 {
  const first = entryAt(table, index) | entryAt(table, index + 1);
  return first | entryAt(table, index + 2) | entryAt(table, index + 3);
}

/** Whether the table leaves a tile of UTF-16 as it is. */
export function isPlainInUnits(table: usize, end: usize): bool {
  const plainAscii = v128.load(table, PLAIN_ASCII);
  let index: usize = 0;
  for (; index + 16 <= end; index += 16) {
    if (inline.always(changesIn(inline.always(narrowedAt(index)), plainAscii)) === 0) continue;
    let entries = inline.always(fourEntriesAt(table, index));
    entries |= inline.always(fourEntriesAt(table, index + 4));
    entries |= inline.always(fourEntriesAt(table, index + 8));
    if ((entries | inline.always(fourEntriesAt(table, index + 12))) !== 0) return false;
  }
  for (; index < end; index++) if (entryAt(table, index) !== 0) return false;
  return true;
}

/** The same for UTF-8. An invalid sequence may be taken for a change, which only costs time. */
export function isPlainInBytes(table: usize, end: usize): bool {
  const plainAscii = v128.load(table, PLAIN_ASCII);
  for (let block: usize = 0; block < end; block += 16) {
    const bytes = v128.load(block, TILE);
    const changes = inline.always(changesIn(bytes, plainAscii));
    if (changes === 0) continue;
    const continuations = u32(i8x16.bitmask(i8x16.lt_s(bytes, i8x16.splat(-0x40))));
    for (let leads = changes & ~continuations; leads !== 0; leads &= leads - 1) {
      const index = block + ctz(leads);
      if (index >= end) break;
      const sequence = load<u32>(index, TILE);
      if ((sequence & 0xff) - 0xc0 >= 0x30) return false;
      const ofTwo = ((sequence & 0x1f) << 6) | ((sequence >> 8) & 0x3f);
      const ofThree = ((ofTwo << 6) | ((sequence >> 16) & 0x3f)) & 0xffff;
      if (entryOf(table, select(ofTwo, ofThree, (sequence & 0xff) < 0xe0)) !== 0) return false;
    }
  }
  return true;
}

/** Writes the ranges of 16 units that are each a character. */
function addPlainRanges(output: usize, length: usize, index: usize): void {
  const first = i16x8.add(i16x8.splat(i16(index)), i16x8(0, 1, 1, 2, 2, 3, 3, 4));
  const at = output + 4 * length;
  v128.store(at, first, RANGES);
  v128.store(at, i16x8.add(first, i16x8.splat(4)), RANGES + 16);
  v128.store(at, i16x8.add(first, i16x8.splat(8)), RANGES + 32);
  v128.store(at, i16x8.add(first, i16x8.splat(12)), RANGES + 48);
}

function stopAt(index: usize, length: usize, run: u32): void {
  store<u32>(INDEX, index);
  store<u32>(LENGTH, length);
  store<u32>(RUN, run);
}

/**
 * Folds UTF-16 up to `end`. At a slow code point it stops one code point early, as a mark would make
 * another character of that one.
 */
export function foldUnits(table: usize, output: usize, end: usize, maxSkip: u32): void {
  const plainAscii = v128.load(table, PLAIN_ASCII);
  let index: usize = load<u32>(INDEX);
  let length: usize = load<u32>(LENGTH);
  let run = load<u32>(RUN);
  const start = index;
  let lastLength = length;
  let lastRun = run;
  while (index < end) {
    const stop = min(index + 16, end);
    const changes = inline.always(changesIn(inline.always(narrowedAt(index)), plainAscii));
    if (changes === 0 && stop === index + 16) {
      v128.store(output + 2 * length, v128.load(2 * index, TILE));
      v128.store(output + 2 * length, v128.load(2 * index, TILE + 16), 16);
      inline.always(addPlainRanges(output, length, index));
      index += 16;
      length += 16;
      lastLength = length - 1;
      lastRun = run = 0;
    }
    for (; index < stop; index++) {
      const unit: u32 = load<u16>(2 * index, TILE);
      let entry = entryOf(table, unit);
      if (entry >= SPACE) {
        const mayExtendRun = length === 0 || load<u16>(output + 2 * length - 2) === COLLAPSED_SPACE;
        if (entry === SLOW || mayExtendRun) {
          stopAt(max(index, start + 1) - 1, lastLength, lastRun);
          return;
        }
        entry = unit ^ COLLAPSED_SPACE;
      }
      lastLength = length;
      lastRun = run;
      // All is written, and counted only if it is kept, which spares a branch on the text.
      const ifSkipped = -u32(entry === SKIPPED);
      run = (run + 1) & ifSkipped;
      store<u16>(output + 2 * length, unit ^ (entry & ~ifSkipped));
      store<u32>(output + 4 * length, index * 0x10001 + 0x10000, RANGES);
      length += usize(run - 1 >= maxSkip);
    }
  }
  stopAt(index, length, run);
}

/** The UTF-8 of a code point up to U+FFFF, with its length in the highest byte. */
function encode(codePoint: u32): u32 {
  if (codePoint < 0x80) return 0x01000000 | codePoint;
  const last = codePoint & 0x3f;
  if (codePoint < 0x800) return 0x020080c0 | (codePoint >> 6) | (last << 8);
  return 0x038080e0 | (codePoint >> 12) | ((codePoint << 2) & 0x3f00) | (last << 16);
}

/** The same for UTF-8. A byte that is not valid there is kept. The tile must end in a zero. */
export function foldBytes(table: usize, output: usize, end: usize, maxSkip: u32): void {
  const plainAscii = v128.load(table, PLAIN_ASCII);
  let index: usize = load<u32>(INDEX);
  let length: usize = load<u32>(LENGTH);
  let run = load<u32>(RUN);
  let lastIndex = index;
  let lastLength = length;
  let lastRun = run;
  while (index < end) {
    const stop = min(index + 16, end);
    const bytes = v128.load(index, TILE);
    if (inline.always(changesIn(bytes, plainAscii)) === 0 && stop === index + 16) {
      v128.store(output + length, bytes);
      inline.always(addPlainRanges(output, length, index));
      index += 16;
      length += 16;
      lastIndex = index - 1;
      lastLength = length - 1;
      lastRun = run = 0;
    }
    while (index < stop) {
      let sequence = load<u32>(index, TILE);
      let codePoint = sequence & 0xff;
      let width: usize = 1;
      if (codePoint >= 0x80) {
        const lead = codePoint;
        const ofTwo = ((sequence & 0x1f) << 6) | ((sequence >> 8) & 0x3f);
        const ofThree = (ofTwo << 6) | ((sequence >> 16) & 0x3f);
        if ((sequence & 0xc0c0f0) === 0x8080e0 && ofThree >= 0x800 && ofThree >> 11 !== 0x1b) {
          codePoint = ofThree;
          width = 3;
        } else if ((sequence & 0xc0e0) === 0x80c0 && ofTwo >= 0x80) {
          codePoint = ofTwo;
          width = 2;
        } else if (lead >= 0xf0 && (sequence & 0xc000) === 0x8000) {
          stopAt(lastIndex, lastLength, lastRun);
          return;
        } else {
          lastIndex = index;
          lastLength = length;
          lastRun = run;
          store<u8>(output + length, lead);
          store<u32>(output + 4 * length++, index++ * 0x10001 + 0x10000, RANGES);
          run = UNSKIPPABLE;
          continue;
        }
      }
      let entry = entryOf(table, codePoint);
      let foldedWidth = width;
      const ifSkipped = -u32(entry === SKIPPED);
      if ((entry & ~ifSkipped) !== 0) {
        if (entry >= SPACE) {
          const mayExtendRun = length === 0 || load<u8>(output + length - 1) === COLLAPSED_SPACE;
          if (entry === SLOW || mayExtendRun) {
            stopAt(lastIndex, lastLength, lastRun);
            return;
          }
          entry = codePoint ^ COLLAPSED_SPACE;
        }
        sequence = inline.always(encode(codePoint ^ entry));
        foldedWidth = sequence >> 24;
      }
      lastIndex = index;
      lastLength = length;
      lastRun = run;
      run = (run + 1) & ifSkipped;
      store<u32>(output + length, sequence);
      v128.store(output + 4 * length, i32x4.splat(index * 0x10001 + (width << 16)), RANGES);
      length += foldedWidth & -usize(run - 1 >= maxSkip);
      index += width;
    }
  }
  stopAt(index, length, run);
}
