// Case folding. The runtime's own `/…/iu` says which letters are the same, so no table ships here
// and the two never disagree about a Unicode version.
import { codeAt, type Text } from './text.js';

/** No letter above this has case. */
const CASED_LIMIT = 0x20000;

/** Every block of 256 code points in which a letter has case, in order. */
let casedLetters: string | undefined;
const knownVariants = /* @__PURE__ */ new Map<number, number[]>();
/**
 * A unit XOR its smallest variant. Only the letters of patterns are entered. Any other letter folds
 * to itself, which is as good: it cannot equal a letter of a pattern either way.
 */
const differences = /* @__PURE__ */ new Uint16Array(0x10000);

function hasCase(text: string): boolean {
  return text.toLowerCase() !== text.toUpperCase();
}

const SAME_LETTER = /^(.)\1$/iu;

/**
 * One of a letter's variants, the same for all of them, and mostly the lower case. Unlike
 * `caseVariants` it needs no list of all letters.
 */
export function foldCase(letter: string): string {
  if (!hasCase(letter)) return letter;
  // Most variants meet in the upper case. It is two letters for ß and ᾳ, for both forms of ΐ, which
  // have one normal form, and for ﬅ and ﬆ, which have nothing in common.
  const candidates = ['ﬆ', letter.toUpperCase().toLowerCase(), letter.toLowerCase().normalize()];
  return candidates.find((candidate) => SAME_LETTER.test(letter + candidate)) ?? letter;
}

function listCasedLetters(): string {
  let letters = '';
  const block: number[] = [];
  for (let codePoint = 0; codePoint < CASED_LIMIT; codePoint++) {
    block[codePoint & 0xff] = codePoint;
    if ((codePoint & 0xff) < 0xff) continue;
    const text = String.fromCodePoint(...block);
    if (hasCase(text)) letters += text;
  }
  return letters;
}

function findVariants(codePoint: number): number[] | undefined {
  const letter = String.fromCodePoint(codePoint);
  if (!hasCase(letter)) return undefined;
  if (codePoint >= 0x80) casedLetters ??= listCasedLetters();
  // ASCII needs no list: the long s and the Kelvin sign are its only variants from elsewhere.
  const letters = casedLetters ?? `${letter.toUpperCase()}${letter.toLowerCase()}ſ\u212a`;
  return letters
    .match(new RegExp(letter, 'giu'))
    ?.map((variant) => variant.codePointAt(0) as number);
}

/** The code points that equal this one when case is ignored, ascending, itself included. */
export function caseVariants(codePoint: number): readonly number[] {
  // Ideographs have no case, and are too many to be worth remembering.
  if (codePoint >= CASED_LIMIT || (codePoint >= 0x3400 && codePoint < 0xa000)) return [codePoint];
  const known = knownVariants.get(codePoint);
  if (known) return known;
  const variants = findVariants(codePoint) ?? [codePoint];
  for (const variant of variants) {
    knownVariants.set(variant, variants);
    if (variant <= 0xffff) differences[variant] = variant ^ variants[0];
  }
  return variants;
}

/** The code point that `unit` completes: more than itself only as the second half of a pair. */
export function codePointEndingIn(unit: number, previous: number): number {
  const isPair = (unit & 0xfc00) === 0xdc00 && (previous & 0xfc00) === 0xd800;
  return isPair ? 0x10000 + ((previous & 0x3ff) << 10) + (unit & 0x3ff) : unit;
}

/**
 * The variants of the character that ends at `index` of a pattern. Their low bytes are those of the
 * units that may stand there. A pattern must pass through here before `foldedAt` knows its letters.
 */
export function variantsAt(pattern: Text, index: number): readonly number[] {
  if (typeof pattern === 'string') {
    return caseVariants(
      codePointEndingIn(codeAt(pattern, index), index > 0 ? codeAt(pattern, index - 1) : 0),
    );
  }
  const byte = pattern[index];
  return isAsciiLetter(byte) ? [byte & ~0x20, byte | 0x20] : [byte];
}

function isAsciiLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

/**
 * The symbol to compare at `index`: one per unit, so offsets need no translating. `unitBefore` is
 * the unit before index 0, for a surrogate pair that a chunk edge has cut.
 */
export function foldedAt(text: Text, index: number, unitBefore: number): number {
  if (typeof text !== 'string')
    return isAsciiLetter(text[index]) ? text[index] & ~0x20 : text[index];
  const unit = codeAt(text, index);
  if ((unit & 0xfc00) !== 0xdc00) return unit ^ differences[unit];
  // The variants of a letter outside the BMP differ only in the pair's second half.
  const codePoint = codePointEndingIn(unit, index > 0 ? codeAt(text, index - 1) : unitBefore);
  return codePoint === unit ? unit : 0x10000 | (caseVariants(codePoint)[0] & 0x3ff);
}
