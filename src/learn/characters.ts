import { describe } from '../core/sequence.js';

/** A trace keeps every step. At this length brute force's worst case is a million of them. */
export const MAX_CHARACTERS = 2000;

/** The code points of a string that is short enough to trace. */
export function characters(value: unknown, name: string): string[] {
  if (typeof value !== 'string') {
    throw new TypeError(`The ${name} is ${describe(value)}; use a string`);
  }
  // A code point is at most two units, so this much is enough to tell, however long the string.
  const codePoints = [...value.slice(0, 2 * MAX_CHARACTERS + 1)];
  if (codePoints.length > MAX_CHARACTERS) {
    throw new RangeError(`The ${name} is too long; the limit is ${MAX_CHARACTERS} characters`);
  }
  return codePoints;
}
