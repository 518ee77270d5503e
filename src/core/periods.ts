import { prefixTable } from './kmp.js';
import { assertPattern, assertSequence, type Piece, type Sequence, slice } from './sequence.js';

/**
 * The lengths of all non-empty proper prefixes that are also suffixes, longest first. O(sequence).
 *
 * @example
 * borders('abacaba'); // => [3, 1]
 */
export function borders(sequence: Sequence): number[] {
  assertPattern(sequence, 'sequence');
  const table = prefixTable(sequence);
  const lengths: number[] = [];
  // Each shorter border is a border of the one before it.
  for (let length = table.at(-1) ?? 0; length > 0; length = table[length - 1]) lengths.push(length);
  return lengths;
}

/**
 * The shortest slide after which the sequence agrees with itself; 0 if it is empty. O(sequence).
 *
 * @example
 * period('abcabca'); // => 3
 */
export function period(sequence: Sequence): number {
  assertSequence(sequence, 'sequence');
  return sequence.length - (prefixTable(sequence).at(-1) ?? 0);
}

/**
 * The shortest unit that makes the whole sequence when repeated. An empty sequence is its own
 * unit, 0 times. O(sequence).
 *
 * @example
 * repeatingUnit('ababab'); // => { unit: 'ab', times: 3 }
 * repeatingUnit('aba'); // => { unit: 'aba', times: 1 }
 */
export function repeatingUnit<T extends Sequence>(sequence: T): { unit: Piece<T>; times: number } {
  const shortest = period(sequence);
  const length = sequence.length % shortest === 0 ? shortest : sequence.length;
  return { unit: slice(sequence, 0, length), times: length === 0 ? 0 : sequence.length / length };
}
