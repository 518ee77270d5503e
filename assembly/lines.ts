// Counts line feeds for the kmp command, which reads files straight into this memory.

/** A lane's counter is one byte, and a turn adds at most 4 to it. */
const BYTES_PER_ROUND: usize = 63 * 64;

export function countLineFeeds(start: usize, end: usize): u32 {
  const lineFeeds = i8x16.splat(10);
  let totals = i32x4.splat(0);
  let at = start;
  while (end - at >= 64) {
    const stop = at + min(BYTES_PER_ROUND, (end - at) & ~63);
    let counts = i8x16.splat(0);
    for (; at < stop; at += 64) {
      // An equal lane is -1.
      const a = i8x16.eq(v128.load(at), lineFeeds);
      const b = i8x16.eq(v128.load(at, 16), lineFeeds);
      const c = i8x16.eq(v128.load(at, 32), lineFeeds);
      const d = i8x16.eq(v128.load(at, 48), lineFeeds);
      counts = i8x16.sub(counts, i8x16.add(i8x16.add(a, b), i8x16.add(c, d)));
    }
    const pairs = i16x8.extadd_pairwise_i8x16_u(counts);
    totals = i32x4.add(totals, i32x4.extadd_pairwise_i16x8_u(pairs));
  }
  let count = i32x4.extract_lane(totals, 0) + i32x4.extract_lane(totals, 1);
  count += i32x4.extract_lane(totals, 2) + i32x4.extract_lane(totals, 3);
  for (; at < end; at++) count += i32(load<u8>(at) === 10);
  return count;
}
