// Takes in a caller's needle and options, so that a mistake throws before the stream exists.
import { describe, isBytes } from '../../core/sequence.js';
import { compileKeywords } from '../../keywords/keywords.js';
import { KEYWORD_OPTION_TYPES } from '../../keywords/options.js';
import { checkOptions, type OptionTypes, refuseEmptyInStream } from '../../scan/checks.js';
import { BaseMatcher } from '../../scan/matcher.js';
import type { Text } from '../../text/text.js';
import type { Needle, NeedleOptions } from '../types.js';

const NEEDLE_OPTION_TYPES: OptionTypes = { ...KEYWORD_OPTION_TYPES, overlap: 'boolean' };

function isText(value: unknown): value is Text {
  return typeof value === 'string' || isBytes(value);
}

/** Those of the options that are listed in `types` and given, and the command's, which are symbols. */
export function pickOptions<Options extends object>(
  options: Options | undefined,
  types: OptionTypes,
): Partial<Options> {
  const picked: Partial<Options> = {};
  const names = [...Object.keys(types), ...Object.getOwnPropertySymbols(options ?? {})];
  for (const name of names as (keyof Options)[]) {
    if (options?.[name] !== undefined) picked[name] = options[name];
  }
  return picked;
}

/**
 * Checks all of `options`, of which `otherTypes` lists those that are not the needle's. `entry` is
 * what an error calls an empty one.
 */
export function toMatcher(
  needle: Needle,
  options: NeedleOptions | undefined,
  otherTypes: OptionTypes,
  entry?: 'Secret' | 'Stop',
): BaseMatcher {
  checkOptions(options, { ...otherTypes, ...NEEDLE_OPTION_TYPES });
  const given = pickOptions(options, NEEDLE_OPTION_TYPES);
  if (needle instanceof BaseMatcher) {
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
  return compileList(entry ? refuseEmpty(keywords, entry) : keywords, keywordOptions);
}

export function compileList(
  keywords: Iterable<Text> & object,
  options: NeedleOptions,
): BaseMatcher {
  return compileKeywords(keywords, options) as unknown as BaseMatcher;
}

/** An unset variable is the usual cause, and only its place in the list can name it. */
function* refuseEmpty(texts: Iterable<Text>, entry: string): Generator<Text> {
  let index = 0;
  for (const text of texts) {
    if (isText(text) && text.length === 0) {
      throw new RangeError(`${entry} ${index} is empty and would match everywhere; leave it out`);
    }
    index++;
    yield text;
  }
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
