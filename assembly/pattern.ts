// The prefilter for one pattern: lists the starts in a text at which a window of the pattern occurs.
//
// The window is up to 16 bytes, one in each lane of a vector. A byte of the text agrees with a lane
// when `byte | mask == value`, so a mask can hide letter case, or a lane that is not in use.
// The starts are taken in blocks of 64, and narrowed down in three steps:
//   1. Which blocks have the window's two rare bytes, the right distance apart?
//   2. Which starts in such a block have them, and two more of its bytes?
//   3. Which of those have the whole window?

// The start of the memory, which src/simd/pattern-kernel.ts lays out in the same way.
const VALUES: usize = 0;
const MASKS: usize = 16;
const EXAMINED: usize = 32;
const HITS: usize = 36;
const CANDIDATES: usize = 64;

const BLOCK: usize = 64;
/** Step 1 leaves one bit for each block of a group, so it has no branch to mispredict. */
const GROUP: usize = 64 * BLOCK;

/** All ones in each lane that agrees. */
function agree(bytes: v128, value: v128, mask: v128, isMasked: bool): v128 {
  return i8x16.eq(isMasked ? v128.or(bytes, mask) : bytes, value);
}

/** One bit for each lane that agrees in all four. */
function allOf(a: v128, b: v128, c: v128, d: v128): u32 {
  return i8x16.bitmask(v128.and(v128.and(a, b), v128.and(c, d)));
}

/** Always inlined with a constant `isMasked`, so that an exact search does not pay for masks. */
function find(text: usize, length: usize, lanes: usize, most: usize, isMasked: bool): usize {
  const laneA = lanes & 15;
  const laneB = (lanes >> 4) & 15;
  const laneC = (lanes >> 8) & 15;
  const laneD = lanes >> 12;
  const valueA = v128.load8_splat(laneA, VALUES);
  const valueB = v128.load8_splat(laneB, VALUES);
  const valueC = v128.load8_splat(laneC, VALUES);
  const valueD = v128.load8_splat(laneD, VALUES);
  const maskA = v128.load8_splat(laneA, MASKS);
  const maskB = v128.load8_splat(laneB, MASKS);
  const maskC = v128.load8_splat(laneC, MASKS);
  const maskD = v128.load8_splat(laneD, MASKS);
  const end = text + length;
  let count: usize = 0;
  let hits: usize = 0;
  let at = text;
  while (at < end) {
    const groupEnd = at + min(GROUP, end - at);
    let blocks: u64 = 0;
    for (; at < groupEnd; at += BLOCK) {
      const a = at + laneA;
      const b = at + laneB;
      const w = v128.and(
        agree(v128.load(a, 0), valueA, maskA, isMasked),
        agree(v128.load(b, 0), valueB, maskB, isMasked),
      );
      const x = v128.and(
        agree(v128.load(a, 16), valueA, maskA, isMasked),
        agree(v128.load(b, 16), valueB, maskB, isMasked),
      );
      const y = v128.and(
        agree(v128.load(a, 32), valueA, maskA, isMasked),
        agree(v128.load(b, 32), valueB, maskB, isMasked),
      );
      const z = v128.and(
        agree(v128.load(a, 48), valueA, maskA, isMasked),
        agree(v128.load(b, 48), valueB, maskB, isMasked),
      );
      const any = u32(i8x16.bitmask(v128.or(v128.or(w, x), v128.or(y, z))));
      // Adding all ones carries a 1 out of the sixteen bits, unless they are all 0.
      blocks = (blocks << 1) + u64((any + 0xffff) >> 16);
    }
    hits += usize(popcnt(blocks));

    while (blocks !== 0) {
      // The earliest block has the highest bit.
      const bit = 63 - clz(blocks);
      blocks ^= u64(1) << bit;
      const block = at - usize(bit + 1) * BLOCK;
      const a = block + laneA;
      const b = block + laneB;
      const c = block + laneC;
      const d = block + laneD;
      const w = allOf(
        agree(v128.load(a, 0), valueA, maskA, isMasked),
        agree(v128.load(b, 0), valueB, maskB, isMasked),
        agree(v128.load(c, 0), valueC, maskC, isMasked),
        agree(v128.load(d, 0), valueD, maskD, isMasked),
      );
      const x = allOf(
        agree(v128.load(a, 16), valueA, maskA, isMasked),
        agree(v128.load(b, 16), valueB, maskB, isMasked),
        agree(v128.load(c, 16), valueC, maskC, isMasked),
        agree(v128.load(d, 16), valueD, maskD, isMasked),
      );
      const y = allOf(
        agree(v128.load(a, 32), valueA, maskA, isMasked),
        agree(v128.load(b, 32), valueB, maskB, isMasked),
        agree(v128.load(c, 32), valueC, maskC, isMasked),
        agree(v128.load(d, 32), valueD, maskD, isMasked),
      );
      const z = allOf(
        agree(v128.load(a, 48), valueA, maskA, isMasked),
        agree(v128.load(b, 48), valueB, maskB, isMasked),
        agree(v128.load(c, 48), valueC, maskC, isMasked),
        agree(v128.load(d, 48), valueD, maskD, isMasked),
      );
      let starts = u64(w | (x << 16)) | (u64(y | (z << 16)) << 32);
      for (; starts !== 0; starts &= starts - 1) {
        const start = block + usize(ctz(starts));
        const window = agree(v128.load(start), v128.load(VALUES), v128.load(MASKS), true);
        if (start >= end || !i8x16.all_true(window)) continue;
        store<u16>(count << 1, start - text, CANDIDATES);
        if (++count === most) return finish(count, start + 1 - text, hits);
      }
    }
  }
  return finish(count, length, hits);
}

function finish(count: usize, examined: usize, hits: usize): usize {
  store<usize>(EXAMINED, examined);
  store<usize>(HITS, hits);
  return count;
}

/**
 * Examines up to `length` starts from the address `text`, and lists up to `most` candidates.
 * `lanes` names the four lanes to test, in four bits each, the two rare ones lowest.
 */
export function findExact(text: usize, length: usize, lanes: usize, most: usize): usize {
  return inline.always(find(text, length, lanes, most, false));
}

export function findMasked(text: usize, length: usize, lanes: usize, most: usize): usize {
  return inline.always(find(text, length, lanes, most, true));
}

/** Counts one byte, such as a line feed, which is often too common to be worth listing. */
export function countByte(text: usize, length: usize, byte: u8): usize {
  const value = i8x16.splat(byte);
  const end = text + length;
  let count: usize = 0;
  let at = text;
  while (end - at >= BLOCK) {
    // A lane's counter is one byte, and a block adds at most 4 to it.
    const stop = at + min(63 * BLOCK, (end - at) & ~(BLOCK - 1));
    let counts = i8x16.splat(0);
    for (; at < stop; at += BLOCK) {
      // An equal lane is -1.
      const a = i8x16.add(i8x16.eq(v128.load(at), value), i8x16.eq(v128.load(at, 16), value));
      const b = i8x16.add(i8x16.eq(v128.load(at, 32), value), i8x16.eq(v128.load(at, 48), value));
      counts = i8x16.sub(counts, i8x16.add(a, b));
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
    count += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    count += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  for (; at < end; at++) count += usize(load<u8>(at) === byte);
  return count;
}
