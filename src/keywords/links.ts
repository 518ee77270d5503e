// KMP's table on a trie: for each node, where to fall back to, and what to report.
//
// Both kinds of link are built as `prefixTable` is, each from its parent's, and take linear time
// for the same reason: along a keyword, the fallback's depth rises by at most one a step.
import { Packed } from './packed.js';
import { NO_KEYWORD, ROOT, type Trie } from './trie.js';

export interface Links {
  fallbacks: Packed;
  /** For each node, a keyword's index, `NO_KEYWORD`, or (below that) a reference into `rest`. */
  reports: Packed;
  rest: Packed;
}

function pack(fallbacks: Int32Array, reports: Int32Array, rest: Int32Array): Links {
  return { fallbacks: new Packed(fallbacks), reports: new Packed(reports), rest: new Packed(rest) };
}

/**
 * Aho-Corasick. A node falls back to its longest proper suffix in the trie. On arriving, it reports
 * the longest keyword that is a suffix of it; with `reportsAll`, `rest` leads on to shorter ones.
 */
export function linkOverlapping(
  trie: Trie,
  endings: Int32Array,
  keywordCount: number,
  reportsAll: boolean,
): Links {
  const { firstChild, labels } = trie;
  const fallbacks = new Int32Array(trie.size);
  const reports = endings.slice();
  const rest = new Int32Array(keywordCount).fill(NO_KEYWORD);
  for (let parent = ROOT + 1; parent < trie.size; parent++) {
    for (let node = firstChild.at(parent); node < firstChild.at(parent + 1); node++) {
      let suffix = parent;
      do {
        suffix = fallbacks[suffix];
        fallbacks[node] = trie.child(suffix, labels.at(node));
      } while (fallbacks[node] === ROOT && suffix !== ROOT);

      const shorter = reports[fallbacks[node]];
      if (endings[node] === NO_KEYWORD) reports[node] = shorter;
      else if (reportsAll) rest[endings[node]] = shorter;
    }
  }
  return pack(fallbacks, reports, rest);
}

/** Where in `rest` a pair's three numbers begin. It is its own inverse. */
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
export function linkLeftmost(trie: Trie, endings: Int32Array): Links {
  const { firstChild, labels, depths } = trie;
  const fallbacks = new Int32Array(trie.size);
  const reports = endings.slice();
  let rest = new Int32Array(48);
  let used = 0;
  const pair = (first: number, second: number, shift: number): number => {
    if (used === rest.length) {
      const full = rest;
      rest = new Int32Array(2 * used);
      rest.set(full);
    }
    rest[used++] = first;
    rest[used++] = second;
    rest[used++] = shift;
    return pairIndex(used - 3);
  };

  for (let parent = ROOT + 1; parent < trie.size; parent++) {
    for (let node = firstChild.at(parent); node < firstChild.at(parent + 1); node++) {
      // A keyword reports itself, and leaves nothing to read again.
      if (endings[node] !== NO_KEYWORD) continue;
      reports[node] = reports[parent];
      for (let suffix = fallbacks[parent]; ; suffix = fallbacks[suffix]) {
        fallbacks[node] = trie.child(suffix, labels.at(node));
        if (fallbacks[node] !== ROOT || suffix === ROOT) break;
        if (reports[suffix] === NO_KEYWORD) continue;
        reports[node] = pair(reports[node], reports[suffix], depths.at(parent) - depths.at(suffix));
      }
    }
  }
  return pack(fallbacks, reports, rest.subarray(0, used));
}
