import { type Spelling, widthOf } from './alphabet.js';
import { Packed } from './packed.js';

export const ROOT = 0;
export const NO_KEYWORD = -1;

/** An entry of a row has 16 bits, so it can name the nodes below this. */
const ROW_NODE_LIMIT = 2 ** 16;
/** Up to 4 MiB of rows, which is enough for every node of several thousand English words. */
const MOST_ROW_ENTRIES = 2 ** 21;
/** In a large trie most steps miss the cache either way, so only the very top has rows. */
const LARGE_TRIE_ROW_ENTRIES = 2 ** 16;

/**
 * The keywords' prefixes as a tree in typed arrays. Nodes are numbered level by level, so a node's
 * children are neighbours, and every node comes after all that are nearer the root.
 */
export class Trie {
  readonly size: number;
  /** Node n's children are the nodes from entry n up to entry n + 1. */
  readonly firstChild: Packed;
  /** The symbol that leads to each node, ascending among siblings. */
  readonly labels: Packed;
  /** The length of each node's prefix, in units of text. */
  readonly depths: Packed;
  /** The first nodes' children again, by symbol, for a lookup with no search. */
  private readonly rows: Uint16Array;
  private readonly rowCount: number;

  constructor(
    firstChild: Int32Array,
    labels: Int32Array,
    depths: Int32Array,
    private readonly alphabetSize: number,
  ) {
    this.size = labels.length;
    this.firstChild = new Packed(firstChild);
    this.labels = new Packed(labels);
    this.depths = new Packed(depths);
    const entries = this.size <= ROW_NODE_LIMIT ? MOST_ROW_ENTRIES : LARGE_TRIE_ROW_ENTRIES;
    const mostRows = Math.min(this.size, Math.floor(entries / alphabetSize));
    let rowCount = 0;
    while (rowCount < mostRows && firstChild[rowCount + 1] <= ROW_NODE_LIMIT) rowCount++;
    this.rowCount = rowCount;
    this.rows = new Uint16Array(rowCount * alphabetSize);
    for (let node = 0; node < rowCount; node++) {
      for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
        this.rows[node * alphabetSize + labels[child]] = child;
      }
    }
  }

  /** Gives `ROOT`, which is nobody's child, when there is none. */
  child(node: number, symbol: number): number {
    if (node < this.rowCount) return this.rows[node * this.alphabetSize + symbol];
    return this.searchChildren(node, symbol);
  }

  private searchChildren(node: number, symbol: number): number {
    let low = this.firstChild.at(node);
    let high = this.firstChild.at(node + 1);
    while (low < high) {
      const middle = (low + high) >> 1;
      const label = this.labels.at(middle);
      if (label === symbol) return middle;
      if (label < symbol) low = middle + 1;
      else high = middle;
    }
    return ROOT;
  }

  isLeaf(node: number): boolean {
    return this.firstChild.at(node) === this.firstChild.at(node + 1);
  }
}

/**
 * Builds the trie, and gives the keyword that ends at each node. Each node deals the keywords that
 * pass through it to its children, so there is no recursion and no table to grow.
 *
 * With `prefersFirst`, a keyword is left out if an earlier one is a prefix of it: it could never
 * win. Of those that remain, the longest at any place is also the earliest in the list.
 */
export function buildTrie(
  { symbols, offsets }: Spelling,
  alphabetSize: number,
  prefersFirst: boolean,
): { trie: Trie; endings: Int32Array } {
  const keywordCount = offsets.length - 1;
  // Pages that stay untouched cost nothing, so room for the worst case is cheap.
  const mostNodes = offsets[keywordCount] + 1;
  const firstChild = new Int32Array(mostNodes + 1);
  const labels = new Int32Array(mostNodes);
  const depths = new Int32Array(mostNodes);
  // Until a node's turn comes, its entry heads a list of its keywords, linked through `following`.
  const endings = new Int32Array(mostNodes);
  const following = new Int32Array(keywordCount);
  for (let keyword = 0; keyword < keywordCount; keyword++) following[keyword] = keyword - 1;
  endings[ROOT] = keywordCount - 1;
  const piles = new Int32Array(alphabetSize).fill(NO_KEYWORD);
  const dealt = new Int32Array(alphabetSize);

  let size = 1;
  for (let node = ROOT, level = 0, levelEnd = 1; node < size; node++) {
    if (node === levelEnd) {
      level++;
      levelEnd = size;
    }
    let ending = keywordCount;
    for (let keyword = endings[node]; keyword !== NO_KEYWORD; keyword = following[keyword]) {
      if (offsets[keyword] + level === offsets[keyword + 1]) ending = Math.min(ending, keyword);
    }

    let childCount = 0;
    for (let keyword = endings[node], next = 0; keyword !== NO_KEYWORD; keyword = next) {
      next = following[keyword];
      const at = offsets[keyword] + level;
      if (at === offsets[keyword + 1] || (prefersFirst && keyword > ending)) continue;
      const symbol = symbols[at];
      if (piles[symbol] === NO_KEYWORD) dealt[childCount++] = symbol;
      following[keyword] = piles[symbol];
      piles[symbol] = keyword;
    }
    endings[node] = ending < keywordCount ? ending : NO_KEYWORD;

    if (childCount > 1) dealt.subarray(0, childCount).sort();
    firstChild[node] = size;
    for (let index = 0; index < childCount; index++, size++) {
      const symbol = dealt[index];
      labels[size] = symbol;
      depths[size] = depths[node] + widthOf(symbol);
      endings[size] = piles[symbol];
      piles[symbol] = NO_KEYWORD;
    }
  }
  firstChild[size] = size;
  return {
    trie: new Trie(
      firstChild.subarray(0, size + 1),
      labels.subarray(0, size),
      depths.subarray(0, size),
      alphabetSize,
    ),
    endings: endings.subarray(0, size),
  };
}
