// The reader chooses only a pattern. These make a text on which that pattern shows what a page is about.

import { failureTable } from '../../src/core/tables.js';
import { trace } from '../../src/learn/trace.js';

/** The shortest pattern that has a part to match, and the longest that can be followed by eye. */
export const LENGTHS = { least: 2, most: 20 };

/** A search whose first pass fails after `matched` characters, which have a longest border of `border`. */
export interface Mismatch {
  text: string[];
  matched: number;
  border: number;
}

/** A character that the pattern lacks. The lesson's longest pattern cannot use all 26. */
function absentLetter(pattern: string[]): string {
  return [...'xyzwvutsrqponmlkjihgfedcba'].find((letter) => !pattern.includes(letter)) as string;
}

/** The last of the items that score highest. */
function best<T>(items: T[], score: (item: T) => number): T {
  return items.reduce((leader, item) => (score(item) >= score(leader) ? item : leader));
}

/** The mismatch that keeps the longest border. If it can, the slide leads straight to a match. */
export function exampleMismatch(pattern: string[]): Mismatch {
  const next = failureTable(pattern, 'next');
  const matched = best([...pattern.keys()].slice(1), (j) => next[j]);
  const border = next[matched];
  // In `aaaa`, whatever fails before the slide fails after it too.
  const failsAgain = pattern[border] === pattern[matched];
  const rest = failsAgain ? [absentLetter(pattern), ...pattern] : pattern.slice(border);
  return { text: [...pattern.slice(0, matched), ...rest], matched, border };
}

/** A text in which `j` first falls off the pattern, and later falls back to a border. */
export function textWithEveryRule(pattern: string[]): string {
  const start = pattern.slice(0, Math.min(3, pattern.length - 1));
  return [...start, absentLetter(pattern), ...exampleMismatch(pattern).text].join('');
}

/** The text with one wrong character on which `nextval` saves the most comparisons. */
export function textForNextval(pattern: string[]): string {
  const whole = pattern.join('');
  const texts = pattern.map((_, j) => pattern.slice(0, j).join('') + absentLetter(pattern) + whole);
  const saving = (text: string) =>
    trace(text, whole).comparisons - trace(text, whole, { algorithm: 'kmp-nextval' }).comparisons;
  // Of texts that save as much, the shortest is the easiest to follow.
  return best(texts.reverse(), saving);
}
