import type { Text } from '../text/text.js';

/** The options for text as people write it, checked and copied, with their defaults. */
export interface LooseSettings {
  readonly ignoreCase: boolean | 'unicode';
  readonly normalize: 'NFC' | 'NFKC' | undefined;
  readonly ignoreAccents: boolean;
  readonly equivalents: readonly (readonly [key: string, value: string])[];
  readonly collapseSpaces: boolean;
  readonly skip: string | RegExp | undefined;
  readonly maxSkip: number;
  readonly literalEnds: boolean;
  readonly wholeWord: boolean | 'auto' | 'start';
  readonly except: readonly Text[];
  /** For the command, which finds what grep finds: a match may start or end among a letter's marks. */
  readonly partsMarks: boolean;
}

/** A saved set builds their automaton again as it loads, which must stay quick. */
const MOST_EXCEPTED_UNITS = 2 ** 20;

export function checkExceptedUnits(units: number): void {
  if (units > MOST_EXCEPTED_UNITS) {
    throw new RangeError(`The exceptions total more than ${MOST_EXCEPTED_UNITS} units`);
  }
}
