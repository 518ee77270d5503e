// The keywords' prefixes as a tree in a double array (Aoe, 1989). A node is a slot with two cells.
// The first is its base: its child for a symbol can only be in slot `base + symbol`. The second says
// whose child the node is, and in its lowest bit whether a keyword ends there.
import { Slots } from './slots.js';

export const ROOT = 0;
export const NO_KEYWORD = -1;
const LEAF_BASE = 0;
const NO_PARENT = -2;

/** Gives `ROOT`, which is nobody's child, when there is none. */
export function childOf(cells: Int32Array, node: number, symbol: number): number {
  const slot = cells[2 * node] + symbol;
  return parentOf(cells, slot) === node ? slot : ROOT;
}

export function parentOf(cells: Int32Array, node: number): number {
  return cells[2 * node + 1] >> 1;
}

/** The symbol that leads to a node. */
export function symbolOf(cells: Int32Array, node: number): number {
  return node - cells[2 * parentOf(cells, node)];
}

export function isLeaf(cells: Int32Array, node: number): boolean {
  return cells[2 * node] === LEAF_BASE;
}

export interface Trie {
  cells: Int32Array;
  /** The length of each node's prefix. */
  depths: Int32Array;
  /** The keyword that ends at each node, or `NO_KEYWORD`. */
  endings: Int32Array;
  /** The nodes level by level, from the root. */
  order: Int32Array;
}

/**
 * Builds the trie of keywords that are spelled in symbols. Each node deals the keywords that pass
 * through it to its children, so there is no recursion and no node ever moves.
 *
 * With `prefersFirst`, a keyword is left out if an earlier one is a prefix of it: it could never
 * win. Of those that remain, the longest at any place is also the earliest in the list.
 */
export function buildTrie(
  spelled: Uint16Array,
  offsets: Int32Array,
  alphabetSize: number,
  prefersFirst: boolean,
): Trie {
  const keywordCount = offsets.length - 1;
  // These four go by a node's turn. Untouched pages cost nothing, so room for the most is cheap.
  // Until its turn comes, a node's entry in `keywords` heads a list that `following` links.
  const most = spelled.length + 1;
  const [order, parents, bases, keywords, following, piles, dealt] = allocate([
    most,
    most,
    most,
    most,
    keywordCount,
    alphabetSize,
    alphabetSize,
  ]);
  for (let keyword = 0; keyword < keywordCount; keyword++) following[keyword] = keyword - 1;
  keywords[0] = keywordCount - 1;
  piles.fill(NO_KEYWORD);
  const slots = new Slots(alphabetSize);

  let count = 1;
  for (let turn = 0, level = 0, levelEnd = 1; turn < count; turn++) {
    if (turn === levelEnd) {
      level++;
      levelEnd = count;
    }
    let ending = keywordCount;
    for (let keyword = keywords[turn]; keyword !== NO_KEYWORD; keyword = following[keyword]) {
      if (offsets[keyword] + level === offsets[keyword + 1]) ending = Math.min(ending, keyword);
    }

    let childCount = 0;
    for (let keyword = keywords[turn], next = 0; keyword !== NO_KEYWORD; keyword = next) {
      next = following[keyword];
      const at = offsets[keyword] + level;
      if (at === offsets[keyword + 1] || (prefersFirst && keyword > ending)) continue;
      const symbol = spelled[at];
      if (piles[symbol] === NO_KEYWORD) dealt[childCount++] = symbol;
      following[keyword] = piles[symbol];
      piles[symbol] = keyword;
    }
    keywords[turn] = ending < keywordCount ? ending : NO_KEYWORD;

    if (childCount > 0) bases[turn] = slots.take(dealt, childCount);
    for (let index = 0; index < childCount; index++, count++) {
      const symbol = dealt[index];
      order[count] = bases[turn] + symbol;
      parents[count] = order[turn];
      keywords[count] = piles[symbol];
      piles[symbol] = NO_KEYWORD;
    }
  }
  // Any symbol may be tried from any base, so the array runs on by the alphabet's size.
  return layOut(slots.size + alphabetSize, order.subarray(0, count), parents, bases, keywords);
}

/** Arrays in one buffer: for a short list, making buffers is most of the work. */
function allocate(lengths: number[]): Int32Array[] {
  const all = new Int32Array(lengths.reduce((sum, length) => sum + length));
  let used = 0;
  return lengths.map((length) => {
    used += length;
    return all.subarray(used - length, used);
  });
}

/** Moves each node from its turn to its slot. */
function layOut(
  size: number,
  order: Int32Array,
  parents: Int32Array,
  bases: Int32Array,
  keywords: Int32Array,
): Trie {
  const [cells, depths, endings] = allocate([2 * size, size, size]);
  cells.fill(NO_PARENT);
  endings.fill(NO_KEYWORD);
  cells[2 * ROOT] = bases[0];
  for (let turn = 1; turn < order.length; turn++) {
    const node = order[turn];
    cells[2 * node] = bases[turn];
    cells[2 * node + 1] = (parents[turn] << 1) | (keywords[turn] === NO_KEYWORD ? 0 : 1);
    depths[node] = depths[parents[turn]] + 1;
    endings[node] = keywords[turn];
  }
  return { cells, depths, endings, order };
}
