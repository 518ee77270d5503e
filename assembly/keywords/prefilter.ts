// Lists the places in a tile where a keyword's first bytes may stand.
//
// A first pass gives each place a bit: by SIMD lookups of nibbles for a few keywords (the idea of
// Hyperscan's Teddy), by a hash table for many. A second pass checks up to 8 bytes of each survivor
// in another hash table. src/keywords/prefilter.ts builds the tables, and says what they hold.
import { BYTES, PASSES, SLOTS, STRIP_LENGTH, WALK_STARTS } from './memory';
import { listPasses } from './places';
import { addressOf, lengthOf, Table } from './tables';
import { inRegister } from './vectors';

/** How many units are read to judge one start. */
export const REACH: usize = 8;

const GOLDEN: u32 = 0x9e3779b1;
const SAMPLE_BITS: u32 = 15;
const SAMPLE_MASK: u32 = 0x0f1fffff;

function hash(word: u32, shift: u32): usize {
  return (word * GOLDEN) >>> shift;
}

/** A place passes if its lane is not 0. Adding 0x7f then sets the lane's top bit. */
function notePasses(block: usize, lanes: v128, toTop: v128): void {
  store<u16>(block >> 3, i8x16.bitmask(i8x16.add_sat_u(lanes, toTop)), PASSES);
}

/** In each lane, one bit for each group of keywords that may have this byte at the table's place. */
function groupsOf(table: v128, bytes: v128, nibble: v128): v128 {
  return i8x16.swizzle(table, v128.and(bytes, nibble));
}

function testNibbles(length: usize, nibbles: usize): void {
  const nibble = inRegister(i8x16.splat(15));
  const toTop = inRegister(i8x16.splat(0x7f));
  const table0 = v128.load(nibbles);
  const table1 = v128.load(nibbles, 16);
  const table2 = v128.load(nibbles, 32);
  const table3 = v128.load(nibbles, 48);
  const table4 = v128.load(nibbles, 64);
  const lastShift = 4 * i32(load<u8>(nibbles, 80));
  const lastPlace = usize(4 - lastShift);
  for (let block: usize = 0; block < length; block += 16) {
    let groups = groupsOf(table0, v128.load(block, BYTES), nibble);
    groups = v128.and(groups, groupsOf(table1, v128.load(block, BYTES + 1), nibble));
    groups = v128.and(groups, groupsOf(table2, v128.load(block, BYTES + 2), nibble));
    groups = v128.and(groups, groupsOf(table3, v128.load(block, BYTES + 3), nibble));
    const last = i16x8.shr_u(v128.load(block + lastPlace, BYTES), lastShift);
    groups = v128.and(groups, groupsOf(table4, last, nibble));
    notePasses(block, groups, toTop);
  }
}

/** The addresses of the slots of four heads that are four places apart. */
function slotsOf(words: v128, mask: v128, golden: v128, shift: u32, table: v128): v128 {
  return i32x4.add(table, i32x4.shr_u(i32x4.mul(v128.and(words, mask), golden), shift));
}

function testSamples(from: usize, to: usize, samples: usize): void {
  const mask = inRegister(i32x4.splat(SAMPLE_MASK));
  const golden = inRegister(i32x4.splat(GOLDEN));
  const table = inRegister(i32x4.splat(u32(samples)));
  const shift = 32 - SAMPLE_BITS;
  for (let block = from, at: usize = 0; block < to; block += 16, at += 32) {
    v128.store(at, slotsOf(v128.load(block, BYTES + 1), mask, golden, shift, table), SLOTS);
    v128.store(at, slotsOf(v128.load(block, BYTES + 3), mask, golden, shift, table), SLOTS + 16);
  }
  for (let block = from, at: usize = 0; block < to; block += 16, at += 32) {
    let passes: u32 = 0;
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 28));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 12));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 24));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 8));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 20));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 4));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS + 16));
    passes = (passes << 2) + load<u8>(load<u32>(at, SLOTS));
    store<u16>(block >> 3, passes, PASSES);
  }
}

function testHeads(from: usize, to: usize, heads: usize, headMask: u32, shift: u32): void {
  const mask = inRegister(i32x4.splat(headMask));
  const golden = inRegister(i32x4.splat(GOLDEN));
  const table = inRegister(i32x4.splat(u32(heads)));
  const toTop = inRegister(i8x16.splat(0x7f));
  for (let block = from, at: usize = 0; block < to; block += 16, at += 64) {
    v128.store(at, slotsOf(v128.load(block, BYTES), mask, golden, shift, table), SLOTS);
    v128.store(at, slotsOf(v128.load(block, BYTES + 1), mask, golden, shift, table), SLOTS + 16);
    v128.store(at, slotsOf(v128.load(block, BYTES + 2), mask, golden, shift, table), SLOTS + 32);
    v128.store(at, slotsOf(v128.load(block, BYTES + 3), mask, golden, shift, table), SLOTS + 48);
  }
  for (let block = from, at: usize = 0; block < to; block += 16, at += 64) {
    let known = v128.load32_zero(load<u32>(at, SLOTS));
    known = v128.load8_lane(load<u32>(at, SLOTS + 16), known, 1);
    known = v128.load8_lane(load<u32>(at, SLOTS + 32), known, 2);
    known = v128.load8_lane(load<u32>(at, SLOTS + 48), known, 3);
    known = v128.load8_lane(load<u32>(at, SLOTS + 4), known, 4);
    known = v128.load8_lane(load<u32>(at, SLOTS + 20), known, 5);
    known = v128.load8_lane(load<u32>(at, SLOTS + 36), known, 6);
    known = v128.load8_lane(load<u32>(at, SLOTS + 52), known, 7);
    known = v128.load8_lane(load<u32>(at, SLOTS + 8), known, 8);
    known = v128.load8_lane(load<u32>(at, SLOTS + 24), known, 9);
    known = v128.load8_lane(load<u32>(at, SLOTS + 40), known, 10);
    known = v128.load8_lane(load<u32>(at, SLOTS + 56), known, 11);
    known = v128.load8_lane(load<u32>(at, SLOTS + 12), known, 12);
    known = v128.load8_lane(load<u32>(at, SLOTS + 28), known, 13);
    known = v128.load8_lane(load<u32>(at, SLOTS + 44), known, 14);
    known = v128.load8_lane(load<u32>(at, SLOTS + 60), known, 15);
    notePasses(block, known, toTop);
  }
}

/** Puts the candidates in `WALK_STARTS`, ascending, and returns how many there are. */
export function listCandidates(image: usize, length: usize): usize {
  if (lengthOf(image, Table.Nibbles) > 0) {
    testNibbles(length, addressOf(image, Table.Nibbles));
  } else {
    const hasSamples = lengthOf(image, Table.Samples) > 0;
    for (let from: usize = 0; from < length; from += STRIP_LENGTH) {
      const to = min(from + STRIP_LENGTH, length);
      if (hasSamples) testSamples(from, to, addressOf(image, Table.Samples));
      else testHeads(from, to, addressOf(image, Table.Heads), headMaskOf(image), shiftOf(image));
    }
  }
  return keepCandidates(image, listPasses(length));
}

/** The second pass. It keeps those of the survivors that are candidates, and returns their number. */
function keepCandidates(image: usize, survivors: usize): usize {
  const heads = addressOf(image, Table.Heads);
  const prefixes = addressOf(image, Table.Prefixes);
  const mask = headMaskOf(image);
  const shift = shiftOf(image);
  let count: usize = 0;
  for (let index: usize = 0; index < survivors; index++) {
    const place = usize(load<u16>(index << 1, WALK_STARTS));
    const bytes = load<u64>(place, BYTES);
    const known = u64(load<u8>(heads + hash(u32(bytes) & mask, shift)));
    const prefix = bytes & (u64.MAX_VALUE >>> (64 - 8 * known));
    const slot = hash((u32(prefix) * 0x85ebca6b) ^ u32(prefix >>> 32), shift);
    store<u16>(count << 1, place, WALK_STARTS);
    count += usize(load<u8>(prefixes + slot)) & usize(known !== 0);
  }
  return count;
}

function headMaskOf(image: usize): u32 {
  return load<u32>(addressOf(image, Table.HeadMask));
}

function shiftOf(image: usize): u32 {
  return clz(lengthOf(image, Table.Heads)) + 1;
}
