// Works on the lines of a text, 64 bytes at a time, as the bits of a word. Where most lines match,
// seeking the ends of each would cost far more than reading the text.

// The memory's layout, which src/cli/files/line-kernel.ts repeats. Below it lie the pattern kernel's own
// data and the text. A text's last block reads on past its end, and may list lines there.
/** A bit for each byte of the text. */
const MARKS: usize = 2 << 20;
/** The number of the last line that was passed, in decimal, after leading zeros. */
const NUMBER: usize = 5 << 19;
const NUMBER_END: usize = NUMBER + 24;
/** How many of the listed lines have been copied, and where the last of them ends. */
const COPIED: usize = NUMBER + 48;
const DOUBT_COUNT: usize = NUMBER + 40;
const PREFIX: usize = NUMBER + 64;
const ENDS: usize = 3 << 20;
const OUTPUT: usize = 8 << 20;
/** Which of the listed lines `selectByByte` is not sure of. They are judged before any output. */
const DOUBTS: usize = OUTPUT;

const BLOCK: usize = 64;
/** Output leaves in pieces of about this size, while it is still in a near cache. */
const FULL_OUTPUT: usize = 1 << 18;

/** The top bit of each byte. */
function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a)) | (u32(i8x16.bitmask(b)) << 16);
  const high = u32(i8x16.bitmask(c)) | (u32(i8x16.bitmask(d)) << 16);
  return u64(low) | (u64(high) << 32);
}

function bitsEqual(at: usize, value: v128): u64 {
  return inline.always(
    bitsOf(
      i8x16.eq(v128.load(at), value),
      i8x16.eq(v128.load(at, 16), value),
      i8x16.eq(v128.load(at, 32), value),
      i8x16.eq(v128.load(at, 48), value),
    ),
  );
}

/**
 * Adding a bit to a line's run of ones carries a 1 into the gap that its end leaves. So the sum
 * has a 1 at the end of each line that has one of the `bits`, or that came with a `carry`.
 */
function spread(ends: u64, bits: u64, carry: u64): u64 {
  return ~ends + bits + carry;
}

/** Whether the line that is still open at a block's end has had one of the bits. */
function carryOf(ends: u64, bits: u64, sum: u64): u64 {
  return (bits | ~(ends | sum)) >> 63;
}

/**
 * Adds the lines with these ends to a list of `count`, and gives its new length. It writes two at
 * a time, needed or not, as a loop over each would end at a place that no processor can predict.
 */
function list(ends: u64, at: usize, count: usize): usize {
  const first = u32(at) + 1;
  let rest = ends;
  let entry = count << 2;
  do {
    store<u32>(entry, first + u32(ctz(rest)), ENDS);
    rest &= rest - 1;
    store<u32>(entry, first + u32(ctz(rest)), ENDS + 4);
    rest &= rest - 1;
    entry += 8;
  } while (rest !== 0);
  return count + usize(popcnt(ends));
}

/** Lists the ends of the lines that have a mark, or with `invert` none. Gives their number. */
export function selectByMarks(text: usize, length: usize, lineEnd: u8, invert: bool): usize {
  const ending = i8x16.splat(lineEnd);
  const flip: u64 = invert ? ~u64(0) : 0;
  let count: usize = 0;
  let carry: u64 = 0;
  for (let at: usize = 0; at < length; at += BLOCK) {
    const ends = inline.always(bitsEqual(text + at, ending));
    const marks = load<u64>(at >> 3, MARKS);
    const sum = inline.always(spread(ends, marks, carry));
    carry = inline.always(carryOf(ends, marks, sum));
    count = inline.always(list((sum ^ flip) & ends, at, count));
  }
  return count;
}

/**
 * The same for the lines that hold a byte, which may be far too common to mark. Only before ASCII
 * is it sure to bear no accent, so a line that has it only elsewhere is listed, and put in `DOUBTS`.
 */
export function selectByByte(
  text: usize,
  length: usize,
  lineEnd: u8,
  invert: bool,
  byte: u8,
): usize {
  const wanted = i8x16.splat(byte);
  const ending = i8x16.splat(lineEnd);
  const flip: u64 = invert ? ~u64(0) : 0;
  let count: usize = 0;
  let carry: u64 = 0;
  let unsureCarry: u64 = 0;
  let doubts: usize = 0;
  for (let at: usize = 0; at < length; at += BLOCK) {
    const ends = inline.always(bitsEqual(text + at, ending));
    let found = inline.always(bitsEqual(text + at, wanted));
    // The bytes that follow those of the block.
    const a = v128.load(text + at, 1);
    const b = v128.load(text + at, 17);
    const c = v128.load(text + at, 33);
    const d = v128.load(text + at, 49);
    let unsureEnds: u64 = 0;
    if ((u64(i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d)))) | unsureCarry) !== 0) {
      const unsure = found & inline.always(bitsOf(a, b, c, d));
      const unsureSum = inline.always(spread(ends, unsure, unsureCarry));
      unsureCarry = inline.always(carryOf(ends, unsure, unsureSum));
      unsureEnds = unsureSum & ends;
      found ^= unsure;
    }
    const sum = inline.always(spread(ends, found, carry));
    carry = inline.always(carryOf(ends, found, sum));
    const doubtful = unsureEnds & ~sum;
    const listed = ((sum ^ flip) & ends) | doubtful;
    for (let rest = doubtful; rest !== 0; rest &= rest - 1) {
      const index = count + usize(popcnt(listed & ((u64(1) << ctz(rest)) - 1)));
      store<u32>(doubts++ << 2, index, DOUBTS);
    }
    count = inline.always(list(listed, at, count));
  }
  store<u32>(DOUBT_COUNT, doubts);
  return count;
}

/** Copies whole blocks, so it runs over into room that is not in use yet. Gives the copy's end. */
function copy(to: usize, from: usize, length: usize): usize {
  for (let at: usize = 0; at < length; at += BLOCK) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
    v128.store(to + at, v128.load(from + at, 32), 32);
    v128.store(to + at, v128.load(from + at, 48), 48);
  }
  return to + length;
}

/** The start of the line that ends at `end`, which is not before `floor`. */
function startOfLine(floor: usize, end: usize, ending: v128): usize {
  let at = end - 1;
  let ends = inline.always(bitsEqual(at - BLOCK, ending));
  while (ends === 0 && at - BLOCK > floor) {
    at -= BLOCK;
    ends = inline.always(bitsEqual(at - BLOCK, ending));
  }
  return max(at - usize(clz(ends)), floor);
}

function countLines(from: usize, to: usize, ending: v128): u32 {
  let lines: u64 = 0;
  let at = from;
  for (; at + BLOCK < to; at += BLOCK) lines += popcnt(inline.always(bitsEqual(at, ending)));
  return u32(lines + popcnt(inline.always(bitsEqual(at, ending)) << u64(at + BLOCK - to)));
}

/** Adds to `NUMBER`, and gives the address of the highest digit that has changed. */
function addToNumber(addend: u32): usize {
  let digit = NUMBER_END;
  for (let carry = addend; carry !== 0; carry /= 10) {
    carry += load<u8>(--digit) - 0x30;
    store<u8>(digit, 0x30 + (carry % 10));
  }
  return digit;
}

/**
 * Copies the next of `count` listed lines to the output, each after the prefix and, if asked, its
 * number and a colon. Gives the output's length, which is 0 when all are done.
 */
export function copyLines(
  text: usize,
  count: usize,
  lineEnd: u8,
  prefixLength: usize,
  isNumbered: bool,
): usize {
  const ending = i8x16.splat(lineEnd);
  let copied = load<usize>(COPIED);
  let lastEnd = text + load<usize>(COPIED, 4);
  let output = OUTPUT;
  let firstDigit = NUMBER;
  while (firstDigit < NUMBER_END && load<u8>(firstDigit) === 0x30) firstDigit++;
  for (; copied < count && output < OUTPUT + FULL_OUTPUT; copied++) {
    const end = text + load<usize>(copied << 2, ENDS);
    const start = inline.always(startOfLine(lastEnd, end, ending));
    output = inline.always(copy(output, PREFIX, prefixLength));
    if (isNumbered) {
      const lines = inline.always(countLines(lastEnd, end, ending));
      firstDigit = min(firstDigit, inline.always(addToNumber(lines)));
      v128.store(output, v128.load(firstDigit));
      output += NUMBER_END - firstDigit;
      store<u8>(output++, 0x3a);
    }
    output = inline.always(copy(output, start, end - start));
    lastEnd = end;
  }
  store<usize>(COPIED, copied);
  store<usize>(COPIED, lastEnd - text, 4);
  return output - OUTPUT;
}
