// One spelling for all the ways to write a character. Keywords and text both pass through here, so
// that an exact search can compare them. It is the composed form, which most text is in already.
import { foldCase } from './case.js';
import {
  CodePointTable,
  codePointAt,
  decode,
  lazyTest,
  startOfCodePoint,
  startsWithMark,
  widthIn,
} from './characters.js';
import type { TextSettings } from './settings.js';
import type { Text } from './text.js';

/** Normalising is quadratic in a character's marks. Unicode's stream-safe format allows this many. */
const MOST_MARKS = 30;
/** More characters than any language uses, in a few megabytes. */
const MOST_REMEMBERED = 2 ** 16;

/** How a code point stands to the character before it. */
export const APART = 0;
export const MARK = 1;
/** A Korean vowel or final, or the like: part of the character before it if the two compose. */
const COMPOSING = 2;

/** The accents of Latin, Greek and Cyrillic, and the points of Hebrew and Arabic but for hamza. */
const isInAccentBlock = /* @__PURE__ */ lazyTest(
  '[\u0300-\u036f\u0483-\u0489\u0591-\u05c7\u0610-\u061a\u064b-\u0652\u0656-\u065f\u0670' +
    '\u06d6-\u06ed\u08ca-\u08ff\u1ab0-\u1aff\u1dc0-\u1dff\ufb1e\ufe20-\ufe2f]',
);
/** Letters with a stroke, which Unicode does not decompose, and the same letters without. */
const STROKED = 'øłđħØŁĐĦ';
const UNSTROKED = 'oldhOLDH';
const isLetterOrDigit = /* @__PURE__ */ lazyTest('[\\p{L}\\p{N}]');

function joiningOf(decomposed: string): number {
  if (startsWithMark(decomposed)) return MARK;
  return /^[\u1161-\u1175\u11a8-\u11c2\u{16d67}]/u.test(decomposed) ? COMPOSING : APART;
}

const JOININGS = {
  NFC: /* @__PURE__ */ new CodePointTable((character) => joiningOf(character.normalize('NFD'))),
  NFKC: /* @__PURE__ */ new CodePointTable((character) => joiningOf(character.normalize('NFKD'))),
};

function isAccent(mark: string, base: string): boolean {
  // The breve makes й, a letter of its own, and the slash makes ≠ and the like.
  if (mark === '\u0306' && (base === 'и' || base === 'И')) return false;
  return isInAccentBlock(mark) && (mark !== '\u0338' || isLetterOrDigit(base));
}

/** Whether a text is only accents, of which nothing is left when they are ignored. */
export function isAllAccents(text: Text): boolean {
  for (let index = 0; index < text.length; ) {
    const codePoint = codePointAt(text, index);
    const character = String.fromCodePoint(Math.max(codePoint, 0));
    if (!isInAccentBlock(character) || !startsWithMark(character)) return false;
    index += widthIn(text, codePoint);
  }
  return true;
}

/** What some settings make of each character. A character is a code point and what joins it. */
export class Folding {
  /** Whether any text can need rewriting. The exact search ignores all case in strings itself. */
  readonly isNeeded: boolean;
  /** Whether case is ignored beyond ASCII. */
  readonly foldsCase: boolean;
  private readonly joinings: CodePointTable | undefined;
  private readonly isListed: ((character: string) => boolean) | undefined;
  private readonly remembered = new Map<string, string>();

  constructor(
    readonly settings: TextSettings,
    readonly forBytes: boolean,
  ) {
    const { ignoreCase, normalize, skip } = settings;
    this.foldsCase = forBytes ? ignoreCase === 'unicode' : ignoreCase !== false;
    this.isNeeded = !!(normalize || skip) || (forBytes && this.foldsCase);
    this.joinings = normalize && JOININGS[normalize];
    if (typeof skip === 'string') {
      const listed = new Set<string>();
      for (let start = 0, end = 0; start < skip.length; start = end) {
        end = this.endOfCharacter(skip, start);
        const character = skip.slice(start, end);
        // Marks that compose with nothing are listed for their own sake.
        for (const part of normalize ? character.normalize() : character)
          listed.add(this.respell(part));
      }
      this.isListed = (character) => listed.has(character);
    } else if (skip) {
      const whole = new RegExp(`^(?:${skip.source})$`, skip.flags.replace(/[gmy]/g, ''));
      this.isListed = (character) => whole.test(character);
    }
  }

  /** `APART`, `MARK` or `COMPOSING`. Without normalisation each code point is apart. */
  joining(codePoint: number): number {
    return this.joinings && codePoint >= 0x300 ? this.joinings.at(codePoint) : APART;
  }

  /** Where the character ends that starts at `start`. */
  endOfCharacter(text: Text, start: number): number {
    const first = codePointAt(text, start);
    let end = start + widthIn(text, first);
    for (let marks = this.joining(first) === MARK ? 1 : 0; marks < MOST_MARKS; marks++) {
      const next = codePointAt(text, end);
      const joining = this.joining(next);
      if (joining === APART) break;
      if (joining === COMPOSING && !this.composes(decode(text, start, end), next)) break;
      end += widthIn(text, next);
    }
    return end;
  }

  /** Where the character starts that `index` lies in. One is known to start at `floor`. */
  startOfCharacter(text: Text, index: number, floor: number): number {
    let start = startOfCodePoint(text, index);
    if (this.joining(codePointAt(text, start)) === APART) return start;
    while (start > floor && this.joining(codePointAt(text, start)) !== APART) {
      start = startOfCodePoint(text, start - 1);
    }
    for (let end = start; end <= index; end = this.endOfCharacter(text, start)) start = end;
    return start;
  }

  /** A character's one spelling, in lower case if case is ignored. Empty if it is skipped. */
  fold(character: string): string {
    let folded = this.remembered.get(character);
    if (folded === undefined) {
      folded = this.dropSkipped(character, this.respell(character));
      if (this.remembered.size === MOST_REMEMBERED) this.remembered.clear();
      this.remembered.set(character, folded);
    }
    return folded;
  }

  private composes(character = '', next: number): boolean {
    const { normalize } = this.settings;
    const added = String.fromCodePoint(next);
    const apart = character.normalize(normalize) + added.normalize(normalize);
    return (character + added).normalize(normalize) !== apart;
  }

  private respell(character: string): string {
    const { ignoreCase, normalize, ignoreAccents } = this.settings;
    let result = '';
    if (normalize) {
      let base = '';
      for (const part of character.normalize(normalize === 'NFC' ? 'NFD' : 'NFKD')) {
        if (!startsWithMark(part)) {
          base = (ignoreAccents && UNSTROKED[STROKED.indexOf(part)]) || part;
          result += this.foldsCase ? foldCase(base) : base;
        } else if (!(base && ((ignoreAccents && isAccent(part, base)) || this.isListed?.(part)))) {
          // Marks with no base stay even if they are accents: a flood of them then ends a match.
          result += part;
        }
      }
      result = result.normalize();
    } else result = this.foldsCase ? foldCase(character) : character;
    return ignoreCase ? result.replace(/[A-Z]/g, foldCase) : result;
  }

  private dropSkipped(character: string, respelled: string): string {
    const { isListed } = this;
    if (!isListed) return respelled;
    // `/[，]/` skips that comma although NFKC respells it, but `/\p{S}/` does not skip ⓐ, which is a.
    if (isListed(respelled) || (isListed(character) && !isLetterOrDigit(respelled))) return '';
    let result = '';
    let isBaseSkipped = false;
    for (const part of respelled) {
      if (!startsWithMark(part)) isBaseSkipped = isListed(part);
      if (!isBaseSkipped && !isListed(part)) result += part;
    }
    return result;
  }
}
