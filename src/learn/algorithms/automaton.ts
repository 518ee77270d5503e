import { prefixTable } from '../../core/kmp.js';
import { characters } from '../characters.js';
import type { Step } from '../steps.js';

/** KMP as a deterministic automaton. A state is the number of pattern characters that agree. */
export interface AutomatonTable {
  /** The letters of the pattern, in order of first appearance. Any other leads to state 0. */
  alphabet: string[];
  /** `next[state][letter]`, where `letter` is an index into `alphabet`. The last state is a match. */
  next: number[][];
}

/**
 * The transitions of the automaton that finds a pattern. A character is a code point, and the
 * pattern may have up to 2,000. O(pattern × alphabet).
 *
 * @example
 * automatonTable('aba'); // => { alphabet: ['a', 'b'], next: [[1, 0], [1, 2], [3, 0], [1, 2]] }
 */
export function automatonTable(pattern: string): AutomatonTable {
  const letters = characters(pattern, 'pattern');
  const alphabet = [...new Set(letters)];
  const prefix = prefixTable(letters);
  const next: number[][] = [];
  for (let state = 0; state <= letters.length; state++) {
    // A state does what its longest border does, but for the one letter that takes it forward.
    const row = state === 0 ? alphabet.map(() => 0) : [...next[prefix[state - 1]]];
    if (state < letters.length) row[alphabet.indexOf(letters[state])] = state + 1;
    next.push(row);
  }
  return { alphabet, next };
}

export function* automaton(text: string[], pattern: string[]): Generator<Step> {
  const { alphabet, next } = automatonTable(pattern.join(''));
  let state = 0;
  for (const [i, character] of text.entries()) {
    const from = state;
    state = next[from][alphabet.indexOf(character)] ?? 0;
    yield { kind: 'transition', i, from, to: state };
    if (state === pattern.length) yield { kind: 'match', start: i + 1 - state };
  }
}
