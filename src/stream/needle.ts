// Takes in a caller's needle, so that a mistake throws before the stream exists.

import { compileKeywords } from '../api/keywords.js';
import { type BaseMatcher, isMatcher } from '../api/matcher.js';
import { describe } from '../core/sequence.js';
import { checkOptions, isText, type OptionTypes, refuseEmptyInStream } from '../scan/checks.js';
import type { Text } from '../text/text.js';
import { NEEDLE_OPTION_TYPES, pickOptions } from './options.js';
import type { Needle, NeedleOptions } from './types.js';

/**
 * Compiles a needle, unless it is a matcher already, and checks the options. `otherTypes` lists the
 * options that the caller takes beside the needle's. `entry` is what an error calls a keyword.
 */
export function toMatcher(
  needle: Needle,
  options: NeedleOptions | undefined,
  otherTypes: OptionTypes,
  entry?: 'secret' | 'stop',
): BaseMatcher {
  checkOptions(options, { ...otherTypes, ...NEEDLE_OPTION_TYPES });
  const given = pickOptions(options, NEEDLE_OPTION_TYPES);
  if (isMatcher(needle)) {
    if (Object.keys(given).length > 0) {
      throw new TypeError(
        'The needle is compiled already; give its options to compile() or compileKeywords()',
      );
    }
    // Only for the error that it throws if the pattern is empty.
    needle.scanner();
    return needle;
  }
  if (!isText(needle) && !(Symbol.iterator in Object(needle))) {
    throw new TypeError(
      `The needle is ${describe(needle)}; ` +
        'use a string, a Uint8Array, a list of them or a compiled matcher',
    );
  }
  if (isText(needle) && !entry) refuseEmptyInStream(needle);
  const { overlap, ...keywordOptions } = given;
  if (overlap !== undefined && keywordOptions.mode !== undefined) {
    throw new TypeError('The overlap and mode options say the same thing; give only one');
  }
  if (overlap) keywordOptions.mode = 'overlapping';
  const keywords = isText(needle) ? [needle] : (needle as Iterable<Text> & object);
  return compileList(entry ? checkEntries(keywords, entry) : keywords, keywordOptions);
}

/** `compileKeywords`, typed with the methods that only streams use. */
export function compileList(
  keywords: Iterable<Text> & object,
  options: NeedleOptions,
): BaseMatcher {
  return compileKeywords(keywords, options) as unknown as BaseMatcher;
}

/** Refuses an absent or empty entry, as from an unset variable, and names it by its index. */
function* checkEntries(texts: Iterable<Text>, entry: string): Generator<Text> {
  let index = 0;
  for (const text of texts) {
    const name = `${entry} ${index}`;
    if (!isText(text)) {
      throw new TypeError(
        `Keyword ${index} is ${describe(text)}; ${name} must be a string or a Uint8Array`,
      );
    }
    if (text.length === 0) {
      throw new RangeError(
        `Keyword ${index} is empty and would match everywhere; leave ${name} out`,
      );
    }
    index++;
    yield text;
  }
}
