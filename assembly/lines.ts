// Tells which lines hold one byte. A common byte has several matches a line, and listing them
// would cost far more than reading the text, so 64 bytes are judged at once, as the bits of a word.

const BLOCK: usize = 64;
/** Added to the end of a line that is not all ASCII. */
const IS_FOREIGN: u32 = 1 << 31;

/** The top bit of each byte. */
function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a)) | (u32(i8x16.bitmask(b)) << 16);
  const high = u32(i8x16.bitmask(c)) | (u32(i8x16.bitmask(d)) << 16);
  return u64(low) | (u64(high) << 32);
}

function bitsEqual(a: v128, b: v128, c: v128, d: v128, value: v128): u64 {
  return inline.always(
    bitsOf(i8x16.eq(a, value), i8x16.eq(b, value), i8x16.eq(c, value), i8x16.eq(d, value)),
  );
}

/**
 * Reads the text at address 0, which is padded to whole blocks with bytes that end no line. At
 * `output` it lists the ends of the lines that hold `byte`, or with `invert` of those that do not,
 * and of all foreign lines. Gives their number.
 */
export function selectLines(length: usize, output: usize, byte: u8, lineEnd: u8, invert: bool): usize {
  const wanted = i8x16.splat(byte);
  const ending = i8x16.splat(lineEnd);
  const flip: u64 = invert ? ~u64(0) : 0;
  let count: usize = 0;
  // Whether the line that is open at a block's start has had the byte, and a foreign one.
  let hadByte: u64 = 0;
  let hadForeign: u64 = 0;
  for (let at: usize = 0; at < length; at += BLOCK) {
    const a = v128.load(at, 0);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const ends = inline.always(bitsEqual(a, b, c, d, ending));
    const inside = ~ends;
    // Adding a bit to a line's run of ones carries a 1 into the gap that its end leaves.
    const found = inline.always(bitsEqual(a, b, c, d, wanted));
    const sum = inside + found + hadByte;
    hadByte = (found | (inside & ~sum)) >> 63;
    let listed = (sum ^ flip) & ends;

    let foreignEnds: u64 = 0;
    if ((u64(i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d)))) | hadForeign) !== 0) {
      const foreign = inline.always(bitsOf(a, b, c, d));
      const foreignSum = inside + foreign + hadForeign;
      hadForeign = (foreign | (inside & ~foreignSum)) >> 63;
      foreignEnds = foreignSum & ends;
      listed |= foreignEnds;
    }
    for (; listed !== 0; listed &= listed - 1) {
      const bit = ctz(listed);
      const flag = u32((foreignEnds >> bit) & 1) * IS_FOREIGN;
      store<u32>(output + (count++ << 2), u32(at) + u32(bit) + 1 + flag);
    }
  }
  return count;
}
