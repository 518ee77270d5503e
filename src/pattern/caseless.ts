// The built-in for a short stretch of a string when case is ignored: a `RegExp` of the pattern.
import { SHORT_PATTERN, SURROGATE } from './built-in.js';

/** A `RegExp` searches about this many units in the time that a cursor takes to set up. */
export const REGEXP_REACH = 640;

const SYNTAX = /[\\^$.*+?()[\]{}|/]/g;
const ANYTHING = /(?:)/;

/** Null if the pattern is long, or has a surrogate, which a `RegExp` does not take as one unit. */
export function compileRegExp(pattern: string): RegExp | null {
  if (pattern.length > SHORT_PATTERN || SURROGATE.test(pattern)) return null;
  return new RegExp(pattern.replace(SYNTAX, '\\$&'), 'giu');
}

/** Where the first match from `from` on ends, or -1. */
export function findEnd(regExp: RegExp, text: string, from: number): number {
  regExp.lastIndex = from;
  if (!regExp.test(text)) return -1;
  // The runtime keeps the text of its last match, as `RegExp.input`, until there is another.
  ANYTHING.test('');
  return regExp.lastIndex;
}

/** Counts the matches that do not overlap, and lists them in `starts` if that is given. */
export function countWithRegExp(regExp: RegExp, text: string, length: number, starts?: number[]) {
  let count = 0;
  for (let end = findEnd(regExp, text, 0); end >= 0; end = findEnd(regExp, text, end)) {
    starts?.push(end - length);
    count++;
  }
  return count;
}
