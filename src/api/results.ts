// A search's matches as objects, and as counts.
import type { Cursor } from '../scan/cursor.js';
import type { Match } from '../scan/types.js';

export function listMatches(cursor: Cursor): Match[] {
  cursor.collect();
  // Objects come last, into an array of the right size: the collector then has least to move.
  const matches = new Array<Match>(cursor.count);
  for (let index = 0; index < cursor.count; index++) matches[index] = cursor.matchAt(index);
  return matches;
}

export function countByKeyword(cursor: Cursor, keywordCount: number): number[] {
  const counts = new Array<number>(keywordCount).fill(0);
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) counts[cursor.keywordAt(index)]++;
  }
  return counts;
}
