// When case is ignored, a `RegExp` of the pattern stands in for the built-in on strings.
import { SHORT_PATTERN, SURROGATE } from './built-in.js';

const SYNTAX = /[\\^$.*+?()[\]{}|/]/g;
const ANYTHING = /(?:)/;

/** Null if the pattern is long, or has a surrogate, which a `RegExp` does not take as one unit. */
export function compileRegExp(pattern: string): RegExp | null {
  if (pattern.length > SHORT_PATTERN || SURROGATE.test(pattern)) return null;
  return new RegExp(pattern.replace(SYNTAX, '\\$&'), 'giu');
}

/** The runtime keeps the text of its last match, as `RegExp.input`, until there is another. */
function releaseText(): void {
  ANYTHING.test('');
}

/** The first match at or after `from`, or -1. Every match is `length` units long. */
export function regExpIndexOf(text: string, regExp: RegExp, length: number, from: number): number {
  regExp.lastIndex = from;
  if (!regExp.test(text)) return -1;
  releaseText();
  return regExp.lastIndex - length;
}

/** Counts the matches that do not overlap, and lists them in `starts` if that is given. */
export function regExpCount(
  text: string,
  regExp: RegExp,
  length: number,
  starts?: number[],
): number {
  let count = 0;
  for (regExp.lastIndex = 0; regExp.test(text); count++) starts?.push(regExp.lastIndex - length);
  if (count > 0) releaseText();
  return count;
}
