// Checks the options for text as people write it. One pattern, keywords and streams all take them.
import { describe, isBytes } from '../core/sequence.js';
import { checkExceptedUnits, type LooseSettings } from '../loose/settings.js';
import { checkCount, checkText, type OptionTypes } from '../scan/checks.js';
import { isWellFormed } from '../text/characters.js';
import { copy, type Text } from '../text/text.js';
import type { TextOptions } from './types.js';

/** The key of the command's own option: see `LooseSettings.partsMarks`. */
export const PARTS_MARKS = /* @__PURE__ */ Symbol.for('kmp-search.partsMarks');

export const TEXT_OPTION_TYPES: OptionTypes = {
  ignoreCase: [true, false, 'unicode'],
  normalize: ['NFC', 'NFKC'],
  ignoreAccents: 'boolean',
  equivalents: 'any',
  collapseSpaces: 'boolean',
  skip: 'any',
  maxSkip: 'number',
  literalEnds: 'boolean',
  wholeWord: [true, false, 'auto', 'start'],
  except: 'any',
};

export const KEYWORD_OPTION_TYPES: OptionTypes = {
  mode: ['longest', 'first', 'overlapping', 'merged'],
  ...TEXT_OPTION_TYPES,
};

/** Longer than any gap that people read across, and short enough for a stream to hold back. */
const DEFAULT_MAX_SKIP = 16;
/** A tile of text grows by up to this factor as it is folded. */
const LONGEST_EQUIVALENT = 256;

/** Options whose lists have been checked and copied. */
export type Copied<Options extends TextOptions> = Omit<Options, 'except' | 'equivalents'> & {
  except?: Text[];
  equivalents?: Record<string, string>;
};

/**
 * Finishes the checks that `checkOptions` began. Gives the options, inherited ones too, in a form that
 * the caller can no longer change and that can be read more than once.
 */
export function copyOptions<Options extends TextOptions>(options: Options): Copied<Options> {
  const copied = { ...options };
  for (const name in options) copied[name] = options[name];
  const { skip, maxSkip, except, equivalents } = options;
  if (skip !== undefined && typeof skip !== 'string' && typeof skip?.source !== 'string') {
    throw new TypeError(`The skip option is ${describe(skip)}; use a string or a RegExp`);
  }
  if (maxSkip !== undefined) {
    if (skip === undefined) throw new TypeError('The maxSkip option needs skip');
    checkCount('maxSkip', maxSkip);
  }
  if (except !== undefined) copied.except = copyExceptions(except);
  if (equivalents !== undefined) copied.equivalents = copyEquivalents(equivalents);
  return copied as Copied<Options>;
}

/** The name of the first option that an exact search cannot serve, if there is one. */
export function looseOption(options: Copied<TextOptions>): string | undefined {
  if (options.ignoreCase === 'unicode') return 'ignoreCase';
  if (options.ignoreAccents) return 'ignoreAccents';
  if (options.normalize) return 'normalize';
  if (options.equivalents && Object.keys(options.equivalents).length > 0) return 'equivalents';
  if (options.collapseSpaces) return 'collapseSpaces';
  if (options.skip) return 'skip';
  if (options.wholeWord) return 'wholeWord';
  return options.except?.length ? 'except' : undefined;
}

export function settingsOf(options: Copied<TextOptions>): LooseSettings {
  const { ignoreAccents = false, skip } = options;
  return {
    ignoreCase: options.ignoreCase ?? false,
    normalize: options.normalize ?? (ignoreAccents ? 'NFC' : undefined),
    ignoreAccents,
    equivalents: Object.entries(options.equivalents ?? {}),
    collapseSpaces: options.collapseSpaces ?? false,
    skip: skip || undefined,
    maxSkip: options.maxSkip ?? DEFAULT_MAX_SKIP,
    literalEnds: options.literalEnds ?? false,
    wholeWord: options.wholeWord ?? false,
    except: options.except ?? [],
    partsMarks: PARTS_MARKS in options,
  };
}

function copyExceptions(except: Iterable<Text>): Text[] {
  if (typeof except !== 'object' || !except?.[Symbol.iterator] || isBytes(except)) {
    throw new TypeError(
      `The except option is ${describe(except)}; use an array of texts, or a Set`,
    );
  }
  let units = 0;
  return Array.from(except, (text, index) => {
    checkText(text, `Exception ${index}`);
    units += text.length;
    checkExceptedUnits(units);
    return copy(text);
  });
}

function copyEquivalents(equivalents: unknown): Record<string, string> {
  // Unlike `instanceof`, this also knows those of another realm.
  const tag = Object.prototype.toString.call(equivalents);
  if (tag !== '[object Map]' && tag !== '[object Object]' && tag !== '[object Module]') {
    throw new TypeError(
      `The equivalents option is ${describe(equivalents)}; use an object or a Map`,
    );
  }
  const entries =
    tag === '[object Map]'
      ? [...(equivalents as Map<unknown, unknown>)]
      : Object.entries(equivalents as object);
  for (const [key, value] of entries) {
    if (typeof key !== 'string') {
      throw new TypeError(
        `The key ${String(key)} of equivalents is ${describe(key)}; use a string`,
      );
    }
    const name = (): string => `The value of the key ${JSON.stringify(key)} of equivalents`;
    if (typeof value !== 'string')
      throw new TypeError(`${name()} is ${describe(value)}; use a string`);
    if (value === '') throw new RangeError(`${name()} is empty; use skip to ignore a character`);
    if (value.length > LONGEST_EQUIVALENT) {
      throw new RangeError(
        `${name()} has ${value.length} units; the limit is ${LONGEST_EQUIVALENT}`,
      );
    }
    if (!isWellFormed(value)) throw new RangeError(`${name()} has half a surrogate pair`);
  }
  return Object.fromEntries(entries);
}
