// What the search needs to know of scripts and of case.
import { caseVariants } from '../../text/case.js';
import { isAsciiText } from '../files/bytes.js';

/** In these scripts, text without such an accent is in composed form already. */
const PLAIN_SCRIPTS = '^[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Han}\\p{sc=Common}]*$';
/** The only letters beyond ASCII that fold into it: the long s and the Kelvin sign. */
const ASCII_VARIANTS: Record<string, string> = { s: '\u017f', k: '\u212a' };

let plainScripts: RegExp | undefined;

export function isPlain(text: string): boolean {
  if (isAsciiText(text)) return true;
  plainScripts ??= new RegExp(PLAIN_SCRIPTS, 'u');
  return plainScripts.test(text);
}

function variantsOf(letter: string): string[] {
  return caseVariants(letter.codePointAt(0) as number).map((code) => String.fromCodePoint(code));
}

/** ASCII case is left to the matcher. Lower case is preferred, as less text then has to change. */
export function foldCase(letter: string): string {
  if (isAsciiText(letter)) return letter;
  const variants = variantsOf(letter);
  const lower = variants[0].toLowerCase();
  return variants.includes(lower) ? lower : variants[0];
}

/** The letters beyond ASCII that fold to a letter of this text, other than that letter itself. */
export function otherCases(text: string): string[] {
  const letters = new Set(Array.from(new Set(text), foldCase));
  return [...letters].flatMap((letter) =>
    isAsciiText(letter)
      ? (ASCII_VARIANTS[letter.toLowerCase()] ?? [])
      : variantsOf(letter).filter((variant) => variant !== letter),
  );
}
