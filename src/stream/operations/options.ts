// Takes in a caller's needle and options, so that a mistake throws before the stream exists.
import { describe, isBytes } from '../../core/sequence.js';
import { compileKeywords, KEYWORD_OPTION_TYPES } from '../../keywords/keywords.js';
import { checkOptions, type OptionTypes, refuseEmptyInStream } from '../../scan/checks.js';
import { BaseMatcher } from '../../scan/matcher.js';
import type { Text } from '../../text/text.js';
import type { Needle, NeedleOptions } from '../types.js';

const NEEDLE_OPTION_TYPES: OptionTypes = { ...KEYWORD_OPTION_TYPES, overlap: 'boolean' };

function isText(value: unknown): value is Text {
  return typeof value === 'string' || isBytes(value);
}

/** Checks all of `options`, of which `ownTypes` lists those that are not the needle's. */
export function toMatcher(
  needle: Needle,
  options: NeedleOptions | undefined,
  ownTypes: OptionTypes = {},
): BaseMatcher {
  checkOptions(options, { ...ownTypes, ...NEEDLE_OPTION_TYPES });
  const { overlap, ignoreCase, wholeWord, mode } = options ?? {};
  if (needle instanceof BaseMatcher) {
    if ((overlap ?? ignoreCase ?? wholeWord ?? mode) !== undefined) {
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
  if (isText(needle)) refuseEmptyInStream(needle);
  if (overlap !== undefined && mode !== undefined) {
    throw new TypeError('The overlap and mode options say the same thing; give only one');
  }
  const keywords = isText(needle) ? [needle] : (needle as Iterable<Text> & object);
  const keywordOptions = { ignoreCase, wholeWord, mode: overlap ? 'overlapping' : mode } as const;
  return compileKeywords(keywords, keywordOptions) as unknown as BaseMatcher;
}

export function checkText(value: unknown, name: string): asserts value is Text {
  if (!isText(value)) {
    throw new TypeError(`The ${name} is ${describe(value)}; use a string or a Uint8Array`);
  }
}

export function checkCount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value;
  throw new RangeError(`The ${name} option is ${value}; use a whole number from 0, or Infinity`);
}
