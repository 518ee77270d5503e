// The options for text as people write it. One pattern, keywords and streams all take them.
import { describe } from '../core/sequence.js';
import type { TextSettings } from '../text/settings.js';
import { copy, type Text } from '../text/text.js';
import { checkCount, checkText, type OptionTypes } from './checks.js';

/** Which spellings count as the same, and which occurrences count as matches. */
export interface TextOptions {
  /** Unicode simple case folding. On bytes, `true` folds only ASCII and `'unicode'` all letters. */
  ignoreCase?: boolean | 'unicode';
  /**
   * `NFC`: composed and decomposed spellings are equal. `NFKC`: so are full-width, half-width,
   * ligature, circled and styled forms. A match then covers whole characters with their marks.
   */
  normalize?: 'NFC' | 'NFKC';
  /** Ignores Latin, Greek and Cyrillic accents, and Arabic and Hebrew vowel points. Implies NFC. */
  ignoreAccents?: boolean;
  /** Characters that may stand anywhere inside a match: listed, or as a test of one character. */
  skip?: string | RegExp;
  /** How many skipped characters may stand in a row. 16 by default. */
  maxSkip?: number;
  /**
   * `true`: only matches with no letter, mark, number or underscore directly before or after them.
   * `'auto'`: only matches that cut no word, which suits scripts without spaces too.
   */
  wholeWord?: boolean | 'auto';
  /** Allowed texts. A match that lies wholly inside an occurrence of one is not reported. */
  except?: readonly Text[];
}

/**
 * The key of an option for the command, which finds what grep finds: under `normalize` a match may
 * then start or end among a character's marks.
 */
export const PARTS_MARKS = /* @__PURE__ */ Symbol();

export const TEXT_OPTION_TYPES: OptionTypes = {
  ignoreCase: [true, false, 'unicode'],
  normalize: ['NFC', 'NFKC'],
  ignoreAccents: 'boolean',
  skip: 'any',
  maxSkip: 'number',
  wholeWord: [true, false, 'auto'],
  except: 'any',
};

/** Longer than any gap that people read across, and short enough for a stream to hold back. */
const DEFAULT_MAX_SKIP = 16;
/** Their automaton takes about 100 bytes of heap a unit. */
const MOST_EXCEPTED_UNITS = 2 ** 20;

/** The settings of a search with none of these options. */
export const EXACT: TextSettings = {
  ignoreCase: false,
  normalize: undefined,
  ignoreAccents: false,
  skip: undefined,
  maxSkip: 0,
  wholeWord: false,
  except: [],
  partsMarks: false,
};

/** The name of the first option that an exact search cannot serve, if there is one. */
export function looseOption(options: TextOptions): string | undefined {
  if (options.ignoreCase === 'unicode') return 'ignoreCase';
  if (options.ignoreAccents) return 'ignoreAccents';
  if (options.normalize) return 'normalize';
  if (options.skip) return 'skip';
  if (options.wholeWord) return 'wholeWord';
  return options.except?.length ? 'except' : undefined;
}

/**
 * Finishes the checks that `checkOptions` began with `TEXT_OPTION_TYPES`. Gives nothing if an exact
 * search, with or without `ignoreCase: true`, does all that is asked.
 */
export function readTextOptions(options: TextOptions | undefined): TextSettings | undefined {
  if (options === undefined) return undefined;
  const { ignoreCase = false, normalize, ignoreAccents = false, wholeWord = false } = options;
  const { skip, maxSkip = DEFAULT_MAX_SKIP } = options;
  if (skip === undefined) {
    if (options.maxSkip !== undefined) throw new TypeError('The maxSkip option needs skip');
  } else if (typeof skip !== 'string' && typeof skip?.source !== 'string') {
    throw new TypeError(`The skip option is ${describe(skip)}; use a string or a RegExp`);
  }
  checkCount('maxSkip', maxSkip);
  const except = readExceptions(options.except);
  if (!looseOption(options)) return undefined;
  return {
    ignoreCase,
    normalize: normalize ?? (ignoreAccents ? 'NFC' : undefined),
    ignoreAccents,
    skip,
    maxSkip,
    wholeWord,
    except,
    partsMarks: PARTS_MARKS in options,
  };
}

/** Options that give these settings again. */
export function optionsOf({ partsMarks, maxSkip, ...options }: TextSettings): TextOptions {
  return {
    ...options,
    ...(options.skip && { maxSkip }),
    ...(partsMarks && { [PARTS_MARKS]: true }),
  };
}

/** Checks and copies a list of exceptions. */
export function readExceptions(except: readonly Text[] = []): Text[] {
  if (!Array.isArray(except)) {
    throw new TypeError(`The except option is ${describe(except)}; use an array of texts`);
  }
  let units = 0;
  return Array.from(except, (text, index) => {
    checkText(text, `Exception ${index}`);
    units += text.length;
    if (units > MOST_EXCEPTED_UNITS) {
      throw new RangeError(`The exceptions total more than ${MOST_EXCEPTED_UNITS} units`);
    }
    return copy(text);
  });
}
