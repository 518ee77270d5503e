// From the flags that loosen a match to the library's options, for search and replace alike.
import { copyOptions, PARTS_MARKS, settingsOf } from '../api/options.js';
import type { TextOptions } from '../index.js';
import { foldKeyword } from '../loose/fold/folder.js';
import { type Folding, foldingFor } from '../loose/fold/folding.js';
import { checkText } from './arguments.js';
import { UsageError } from './errors.js';
import { isAsciiText } from './files/bytes.js';
import type { Options, Values } from './options.js';

export const LOOSE_OPTIONS = {
  'ignore-accents': { help: 'let cafe match café' },
  nfkc: { help: 'also match full-width forms and ligatures' },
  skip: { value: 'CHARACTERS', help: 'ignore these characters inside a match' },
} as const satisfies Options;

/**
 * Composed and decomposed text are always the same. Unless a flag asks for whole characters, a
 * match may end before a mark, as in grep, which finds क in कि.
 */
export const CANONICAL = { normalize: 'NFC', [PARTS_MARKS]: true } as const;

export interface Matching {
  ignoreCase: boolean;
  wholeWord: boolean;
  ignoreAccents: boolean;
  nfkc: boolean;
  skip: string | undefined;
}

type Flags = Values<typeof LOOSE_OPTIONS> & { 'ignore-case'?: true; 'word-regexp'?: true };

export function matchingOf(values: Flags): Matching {
  return {
    ignoreCase: !!values['ignore-case'],
    wholeWord: !!values['word-regexp'],
    ignoreAccents: !!values['ignore-accents'],
    nfkc: !!values.nfkc,
    skip: values.skip && checkText(values.skip, '--skip'),
  };
}

/** Whether a match may hold more than ASCII, so that the wrong encoding could hide it. */
export function matchesBeyondAscii(patterns: string[], matching: Matching): boolean {
  const { ignoreAccents, nfkc, skip = '' } = matching;
  return ignoreAccents || nfkc || !isAsciiText(skip) || !patterns.every(isAsciiText);
}

/** Gives a function from a pattern to the form in which it is compared, but for the case of ASCII. */
export function folderOf(matching: Matching): (pattern: string) => string {
  let folding: Folding | undefined;
  return (pattern) => {
    if (!matching.skip && isAsciiText(pattern)) return pattern;
    folding ??= foldingFor(settingsOf(copyOptions(textOptionsOf(matching))), true);
    const folded = foldKeyword(pattern, folding);
    if (folded || !pattern) return folded;
    throw new UsageError(`'${pattern}' has only characters that are skipped or ignored`);
  };
}

export function textOptionsOf(matching: Matching): TextOptions {
  const { ignoreCase, wholeWord, ignoreAccents, nfkc, skip } = matching;
  const forms: TextOptions = nfkc ? { normalize: 'NFKC' } : ignoreAccents ? {} : CANONICAL;
  return { ...forms, ignoreCase: ignoreCase && 'unicode', ignoreAccents, wholeWord, skip };
}
