// KMP's table on a trie: for each node, where to fall back to, and what to report.
//
// Both kinds of link are built as `prefixTable` is, each from its parent's, and take linear time
// for the same reason: along a keyword, the fallback's depth rises by at most one a step.
import { childOf, NO_KEYWORD, parentOf, ROOT, symbolOf, type Trie } from './trie.js';

export interface Links {
  fallbacks: Int32Array;
  /** For each node: a keyword's index, `NO_KEYWORD`, or below that a pair, as `pairIndex` reads it. */
  reports: Int32Array;
  /** What a node reports beyond one keyword. Each of the two functions below says how. */
  moreReports: Int32Array;
}

/**
 * Aho-Corasick. A node falls back to its longest proper suffix in the trie. On arriving, it reports
 * the longest keyword that is a suffix of it. `moreReports` leads from each keyword to the next
 * shorter one.
 */
export function linkOverlapping({ cells, endings, order }: Trie, keywordCount: number): Links {
  const fallbacks = new Int32Array(endings.length);
  const reports = endings.slice();
  const moreReports = new Int32Array(keywordCount).fill(NO_KEYWORD);
  for (let turn = 1; turn < order.length; turn++) {
    const node = order[turn];
    const symbol = symbolOf(cells, node);
    for (let suffix = parentOf(cells, node); suffix !== ROOT && fallbacks[node] === ROOT; ) {
      suffix = fallbacks[suffix];
      fallbacks[node] = childOf(cells, suffix, symbol);
    }
    const shorter = reports[fallbacks[node]];
    if (endings[node] === NO_KEYWORD) reports[node] = shorter;
    else moreReports[endings[node]] = shorter;
  }
  return { fallbacks, reports, moreReports };
}

/** Where in `moreReports` a pair's three numbers begin. It is its own inverse. */
export function pairIndex(reference: number): number {
  return NO_KEYWORD - 1 - reference;
}

/**
 * Leftmost matching that never reads text twice, by the "failure pops" of Song and others, "Fast
 * WordPiece Tokenization" (2021).
 *
 * When a node's prefix cannot go on, a naive search reports the longest keyword at its start, and
 * reads what follows again. But what follows is known here already. So a node holds the outcome of
 * that second reading: the matches it would report, and the node it would end in.
 *
 * A node's matches extend its parent's, so they are shared as pairs: a first list, a second list,
 * and how far into the node's prefix the second one starts.
 */
export function linkLeftmost({ cells, depths, endings, order }: Trie): Links {
  const fallbacks = new Int32Array(endings.length);
  const reports = endings.slice();
  let moreReports = new Int32Array(12);
  let used = 0;
  const pair = (first: number, second: number, shift: number): number => {
    if (used === moreReports.length) {
      const full = moreReports;
      moreReports = new Int32Array(2 * used);
      moreReports.set(full);
    }
    moreReports[used++] = first;
    moreReports[used++] = second;
    moreReports[used++] = shift;
    return pairIndex(used - 3);
  };

  for (let turn = 1; turn < order.length; turn++) {
    const node = order[turn];
    const parent = parentOf(cells, node);
    // A keyword reports itself, and neither it nor a single unit leaves anything to read again.
    if (endings[node] !== NO_KEYWORD || parent === ROOT) continue;
    const symbol = symbolOf(cells, node);
    reports[node] = reports[parent];
    for (let suffix = fallbacks[parent]; ; suffix = fallbacks[suffix]) {
      fallbacks[node] = childOf(cells, suffix, symbol);
      if (fallbacks[node] !== ROOT || suffix === ROOT) break;
      if (reports[suffix] === NO_KEYWORD) continue;
      reports[node] = pair(reports[node], reports[suffix], depths[parent] - depths[suffix]);
    }
  }
  return { fallbacks, reports, moreReports: moreReports.subarray(0, used) };
}
