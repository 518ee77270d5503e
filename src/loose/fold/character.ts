import type { Entry } from '../../simd/fold-kernel.js';
import { startsWithMark } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import type { LooseSettings } from '../settings.js';
import { COLLAPSED_SPACE, type Speller } from './speller.js';

/** How a code point stands to the character before it. Without `normalize`, each is apart. */
export type Joining =
  | 'apart'
  | 'mark'
  // A Korean vowel or final, or the like: part of the character before it if the two compose.
  | 'composing';

/** What takes a character's place in the folded text. */
export interface Replacement {
  /** Empty if the character is skipped. */
  readonly folded: string;
  /** What takes a skipped character's place once `maxSkip` is used up. Empty if it is not skipped. */
  readonly unskipped: string;
  /** Under `partsMarks`: marks after `folded` that are as they were written, and stand alone. */
  readonly marks: string;
  readonly entry: Entry;
  /** Whether one base became one base. If not, the folded text does not show where words end. */
  readonly isOneForOne: boolean;
}

/** A base with the marks that join it, as it is written. A base is any code point but a mark. */
export class Character {
  /** What each further code point makes of this one, or null if that starts the next character. */
  longer: Map<number, Character | null> | undefined = undefined;
  /** Worked out when it is first needed: most characters with many marks only lead to longer ones. */
  replacement: Replacement | undefined = undefined;

  constructor(
    /** If it starts with an invalid unit, only the marks after that. */
    readonly written: string,
    readonly isInvalid: boolean,
    /** That of its first code point. */
    readonly joining: Joining,
    /** How many of its code points are not its base. */
    readonly joined: number,
    /** How many units it takes in a string, and in UTF-8. */
    readonly unitCount: number,
    readonly byteCount: number,
  ) {}

  widthIn(text: Text): number {
    return typeof text === 'string' ? this.unitCount : this.byteCount;
  }
}

export function replacementOf(
  { written, isInvalid, joining }: Character,
  speller: Speller,
  { ignoreCase, collapseSpaces, partsMarks }: LooseSettings,
): Replacement {
  const whole = isInvalid ? written : speller.fold(written);
  const marks = !partsMarks ? '' : isInvalid ? written : sharedEnding(written, whole);
  const folded = whole.slice(0, whole.length - marks.length);
  const unskipped = whole === '' && !isInvalid ? speller.unskipped(written) : '';
  const isBase = !isInvalid && joining === 'apart';
  const isOneForOne = isBase && isOneCodePoint(written) && isOneCodePoint(whole);

  let entry: Entry = 'SLOW';
  if (isBase && written.length === 1) {
    if (unskipped === written) entry = 'SKIPPED';
    else if (collapseSpaces && whole === COLLAPSED_SPACE) entry = 'SPACE';
    // The exact search ignores the case of ASCII, so text with capitals can be searched as it is.
    else if (ignoreCase && written < '\x80' && whole === written.toLowerCase()) entry = 0;
    else if (whole.length === 1) entry = written.charCodeAt(0) ^ whole.charCodeAt(0);
  }
  return { folded, unskipped, marks, entry, isOneForOne };
}

function isOneCodePoint(text: string): boolean {
  return text.length === ((text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

/** The marks at a character's end that folding has left as they were. Never all of it. */
function sharedEnding(written: string, folded: string): string {
  let shared = '';
  for (const mark of Array.from(written).slice(1).reverse()) {
    const longer = mark + shared;
    if (!startsWithMark(mark) || longer === folded || !folded.endsWith(longer)) break;
    shared = longer;
  }
  return shared;
}
