import type { Text } from './text.js';

/** The options for text as people write it, checked and copied, with their defaults. */
export interface TextSettings {
  readonly ignoreCase: boolean | 'unicode';
  readonly normalize: 'NFC' | 'NFKC' | undefined;
  readonly ignoreAccents: boolean;
  readonly skip: string | RegExp | undefined;
  readonly maxSkip: number;
  readonly wholeWord: boolean | 'auto';
  readonly except: readonly Text[];
  /** Whether a match may start or end among a character's marks. */
  readonly partsMarks: boolean;
}
