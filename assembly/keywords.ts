// Finds the keywords in a tile. A prefilter lists candidates, a walk down the trie starts at each,
// and a last pass picks the matches from what the walks found.
//
// One walk would wait for memory at every step, and mispredict the step that ends it. So all walks
// go down together, a level at a time. Those steps do not depend on each other, and none branches
// on the text: an entry of a list is always written, and counted only if it is to stay.
import { fillBytes } from './keywords/bytes';
import {
  ARRIVALS,
  BYTES,
  LONGEST,
  MARKS,
  MATCH_KEYWORDS,
  MATCH_STARTS,
  MOST_MATCHES,
  RESUME,
  UNITS,
  WALK_NODES,
  WALK_STARTS,
} from './keywords/memory';
import { listCandidates, REACH } from './keywords/prefilter';
import { addressOf, lengthOf, Table } from './keywords/tables';

export { addStripes } from './keywords/checksum';
export {
  BYTES,
  IMAGES,
  LANES,
  MATCH_KEYWORDS,
  MATCH_STARTS,
  RESUME,
  TILE_LENGTH,
  UNITS,
} from './keywords/memory';
export { prepare } from './keywords/places';

/** Walks may read a unit many times. Past this average, the automaton's one reading is quicker. */
const MOST_STEPS_PER_UNIT: usize = 8;
const GAVE_UP: i32 = -1;

/** The earliest start that more text could still make a match of. */
let open: usize = 0;
let hasMarks = false;

function addressOfUnit<Unit>(place: usize): usize {
  return (sizeof<Unit>() === 1 ? BYTES : UNITS) + place * sizeof<Unit>();
}

/** A unit past the table's end has symbol 0. The table always has room for a byte. */
function symbolAt<Unit>(address: usize, symbols: usize, unitLimit: u32): u32 {
  const unit = u32(load<Unit>(address));
  const symbol = u32(load<u16>(symbols + (unit << 1)));
  return sizeof<Unit>() === 1 ? symbol : symbol & (i32(unit - unitLimit) >> 31);
}

/** Takes each walk one level down, notes those that reach a keyword, and returns how many go on. */
function step<Unit>(image: usize, walks: usize, level: usize, marksEnds: bool): usize {
  const text = addressOfUnit<Unit>(level);
  const symbols = addressOf(image, Table.Symbols);
  const unitLimit = lengthOf(image, Table.Symbols);
  const cells = addressOf(image, Table.Cells);
  let kept: usize = 0;
  let arrivals: usize = 0;
  for (let walk: usize = 0; walk < walks; walk++) {
    const start = usize(load<u16>(walk << 1, WALK_STARTS));
    const node = load<u32>(walk << 2, WALK_NODES);
    const symbol = inline.always(symbolAt<Unit>(text + start * sizeof<Unit>(), symbols, unitLimit));
    const child = load<u32>(cells + (node << 3)) + symbol;
    const check = load<u32>(cells + (child << 3), 4);
    const exists = usize(check >> 1 === node);
    store<u16>(kept << 1, start, WALK_STARTS);
    store<u32>(kept << 2, child, WALK_NODES);
    store<u16>(arrivals << 1, kept, ARRIVALS);
    arrivals += exists & check;
    kept += exists;
  }
  if (arrivals > 0) mark(addressOf(image, Table.Reports), arrivals, marksEnds ? level + 1 : 0);
  return kept;
}

/** Levels come in order, so the keyword that a place is left with is its longest. */
function mark(reports: usize, arrivals: usize, shift: usize): void {
  hasMarks = true;
  for (let index: usize = 0; index < arrivals; index++) {
    const walk = usize(load<u16>(index << 1, ARRIVALS));
    const place = usize(load<u16>(walk << 1, WALK_STARTS)) + shift;
    const node = load<u32>(walk << 2, WALK_NODES);
    store<u32>(place << 2, load<u32>(reports + (node << 2)), LONGEST);
    store<u8>(place >> 3, usize(load<u8>(place >> 3, MARKS)) | (1 << (place & 7)), MARKS);
  }
}

/** Marks the longest keyword that starts, or ends, at each place. False if that is too much work. */
function descend(image: usize, length: usize, isString: bool, marksEnds: bool): bool {
  fillBytes(image, length, isString);
  let walks = listCandidates(image, length);
  let steps: usize = 0;
  open = length - min(length, REACH - 1);
  hasMarks = false;
  if (walks === 0) return true;
  memory.fill(WALK_NODES, 0, walks << 2);
  memory.fill(MARKS, 0, (length >> 3) + 8);
  for (let level: usize = 0; walks > 0; level++) {
    // The walks stay in order, so only the last can have reached the tile's end.
    const last = usize(load<u16>((walks - 1) << 1, WALK_STARTS));
    if (last + level === length) {
      open = min(open, last);
      walks--;
    }
    steps += walks;
    if (steps > MOST_STEPS_PER_UNIT * length) return false;
    walks = isString
      ? step<u16>(image, walks, level, marksEnds)
      : step<u8>(image, walks, level, marksEnds);
  }
  return true;
}

function writeMatch(index: usize, start: usize, keyword: u32): void {
  store<u32>(index << 2, start, MATCH_STARTS);
  store<u32>(index << 2, keyword, MATCH_KEYWORDS);
}

function marksFrom(place: usize): u64 {
  return load<u64>(place >> 3, MARKS);
}

/** Lists the matches of the leftmost modes, and returns how many there are or `GAVE_UP`. */
export function findLeftmost(image: usize, length: usize, isString: bool, isLast: bool): i32 {
  if (!descend(image, length, isString, false)) return GAVE_UP;
  const lengths = addressOf(image, Table.Lengths);
  const limit = isLast ? length : open;
  let count: usize = 0;
  let free: usize = 0;
  for (let from: usize = 0; hasMarks && from < limit; from += 64) {
    for (let marks = marksFrom(from); marks !== 0; marks &= marks - 1) {
      const start = from + usize(ctz(marks));
      if (start >= limit) break;
      const keyword = load<u32>(start << 2, LONGEST);
      const isFree = usize(start >= free);
      const end = start + load<u32>(lengths + (keyword << 2));
      inline.always(writeMatch(count, start, keyword));
      count += isFree;
      free = select<usize>(end, free, isFree);
    }
  }
  store<u32>(RESUME, max(limit, free));
  return i32(count);
}

/**
 * Lists the matches that end after `reported`: all of them, or the longest at each end. Returns how
 * many there are or `GAVE_UP`.
 */
export function findOverlapping(
  image: usize,
  length: usize,
  isString: bool,
  isLast: bool,
  reported: usize,
  wantsAll: bool,
): i32 {
  if (!descend(image, length, isString, true)) return GAVE_UP;
  const lengths = addressOf(image, Table.Lengths);
  const shorter = addressOf(image, Table.MoreReports);
  let count: usize = 0;
  for (let from: usize = 0; hasMarks && from <= length; from += 64) {
    for (let marks = marksFrom(from); marks !== 0; marks &= marks - 1) {
      const end = from + usize(ctz(marks));
      if (end <= reported) continue;
      let keyword = load<i32>(end << 2, LONGEST);
      do {
        if (count === MOST_MATCHES) return GAVE_UP;
        inline.always(writeMatch(count++, end - load<u32>(lengths + (keyword << 2)), keyword));
        keyword = load<i32>(shorter + (keyword << 2));
      } while (wantsAll && keyword >= 0);
    }
  }
  store<u32>(RESUME, isLast ? length : open);
  return i32(count);
}

/** Takes the walks one by one, as the first mostly ends the search. */
function reachesKeyword<Unit>(image: usize, walks: usize, length: usize): i32 {
  const symbols = addressOf(image, Table.Symbols);
  const unitLimit = lengthOf(image, Table.Symbols);
  const cells = addressOf(image, Table.Cells);
  let steps: usize = 0;
  for (let walk: usize = 0; walk < walks; walk++) {
    let node: u32 = 0;
    for (let place = usize(load<u16>(walk << 1, WALK_STARTS)); place < length; place++, steps++) {
      const symbol = inline.always(symbolAt<Unit>(addressOfUnit<Unit>(place), symbols, unitLimit));
      const child = load<u32>(cells + (node << 3)) + symbol;
      const check = load<u32>(cells + (child << 3), 4);
      if (check >> 1 !== node) break;
      if (check & 1) return 1;
      node = child;
    }
    if (steps > MOST_STEPS_PER_UNIT * length) return GAVE_UP;
  }
  return 0;
}

/** Whether a keyword lies in the tile: 1, 0 or `GAVE_UP`. */
export function findAny(image: usize, length: usize, isString: bool): i32 {
  fillBytes(image, length, isString);
  const walks = listCandidates(image, length);
  return isString
    ? reachesKeyword<u16>(image, walks, length)
    : reachesKeyword<u8>(image, walks, length);
}
