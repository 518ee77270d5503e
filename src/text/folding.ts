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
import { type Text, toBytes, unitAt } from './text.js';

/** Normalising is quadratic in a character's marks. Unicode's stream-safe format allows this many. */
const MOST_MARKS = 30;
/** More characters than a language changes, and more sets of options than a program uses. */
const MOST_SPELLINGS = 2 ** 14;
const MOST_FOLDINGS = 16;

/** How a code point stands to the character before it. */
export const APART = 0;
export const MARK = 1;
/** A Korean vowel or final, or the like: part of the character before it if the two compose. */
const COMPOSING = 2;

/** The accents of Latin, Greek and Cyrillic, and the points of Hebrew and Arabic but for hamza. */
export const isAllAccents = /* @__PURE__ */ lazyTest(
  '^(?:(?=\\p{M})[\u0300-\u0652\u0656-\u06ed\u0897-\u08ff\u1ab0-\u1aff\u1dc0-\u1dff\ufb1e' +
    '\ufe20-\ufe2f\u{10ef0}-\u{10eff}])+$',
);
/** Letters with a stroke, which Unicode does not decompose, and the same letters without. */
const STROKED = 'øłđħØŁĐĦ';
const UNSTROKED = 'oldhOLDH';
const isLetterOrDigit = /* @__PURE__ */ lazyTest('[\\p{L}\\p{N}]');

function isAccent(mark: string, base: string): boolean {
  // The breve makes й, a letter of its own, and the slash makes ≠ and the like.
  if (mark === '\u0338') return isLetterOrDigit(base);
  return isAllAccents(mark) && (base + mark).toLowerCase() !== 'и\u0306';
}

/** What is put in a character's place, in either kind of text. */
interface Spelling {
  string: string;
  bytes: Uint8Array;
  isChange: boolean;
}

/**
 * Most text needs no folding. A sign is a code point that may: folding changes it, or joins it to
 * the one before.
 */
export interface Signs {
  /** The first sign from `from` on, or `to` if there is none before it. */
  findSign(text: Text, from: number, to: number): number;
}

/** What some settings make of each character. A character is a code point and what joins it. */
export class Folding implements Signs {
  /** Whether any text can need rewriting. The exact search ignores all case in strings itself. */
  readonly isNeeded: boolean;
  readonly signs = new CodePointTable((character) => Number(this.isSign(character)));
  private readonly joinings = new CodePointTable((character) => {
    const normal = character.normalize(this.settings.normalize);
    if (startsWithMark(normal)) return MARK;
    return /^[\u1161-\u1175\u11a8-\u11c2\u{16d67}\u{16d68}]/u.test(normal) ? COMPOSING : APART;
  });
  /** Whether case is ignored beyond ASCII. */
  private readonly foldsCase: boolean;
  private readonly isListed: (character: string) => boolean;
  private readonly spellings = new Map<number | string, Spelling>();

  constructor(
    readonly settings: TextSettings,
    private readonly forBytes: boolean,
  ) {
    const { ignoreCase, normalize, skip = '' } = settings;
    this.foldsCase = forBytes ? ignoreCase === 'unicode' : !!ignoreCase;
    this.isNeeded = !!(normalize || skip) || (forBytes && this.foldsCase);
    if (typeof skip === 'string') {
      const listed = new Set(
        Array.from(normalize ? skip.normalize() : skip, (one) => this.respell(one)),
      );
      this.isListed = (character) => listed.has(character);
    } else {
      const whole = new RegExp(`^(?:${skip.source})$`, skip.flags.replace(/[gmy]/g, ''));
      this.isListed = (character) => whole.test(character);
    }
  }

  findSign(text: Text, from: number, to: number): number {
    // Only `skip` makes a sign of an ASCII character, as the exact search ignores its case.
    const least = this.settings.skip ? 0 : 0x80;
    for (let index = from; index < to; index++) {
      if (unitAt(text, index) >= least && this.signs.at(codePointAt(text, index))) return index;
    }
    return to;
  }

  /** `APART`, `MARK` or `COMPOSING`. Without normalisation each code point is apart. */
  joining(codePoint: number): number {
    return codePoint >= 0x300 && this.settings.normalize ? this.joinings.at(codePoint) : APART;
  }

  /** Where the character ends that starts at `start`. */
  endOfCharacter(text: Text, start: number): number {
    const first = codePointAt(text, start);
    let end = start + widthIn(text, first);
    for (let marks = this.joining(first) === MARK ? 1 : 0; marks < MOST_MARKS; marks++) {
      const next = codePointAt(text, end);
      const joining = this.joining(next);
      if (joining === APART) break;
      const after = end + widthIn(text, next);
      if (joining === COMPOSING) {
        const normal = (from: number, to: number) =>
          decode(text, from, to)?.normalize(this.settings.normalize) ?? '';
        if (first < 0 || normal(start, after) === normal(start, end) + normal(end, after)) break;
      }
      end = after;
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

  /** `fold` for a character of a text. Gives nothing for marks on an invalid unit. */
  spell(text: Text, start: number, end: number): Spelling | undefined {
    const { spellings } = this;
    const first = codePointAt(text, start);
    const key = end - start === widthIn(text, first) ? first : decode(text, start, end);
    if (key === undefined) return undefined;
    let spelling = spellings.get(key);
    if (!spelling) {
      const character = decode(text, start, end) as string;
      const string = this.fold(character);
      spelling = { string, bytes: toBytes(string), isChange: string !== character };
      if (spellings.size === MOST_SPELLINGS) spellings.clear();
      spellings.set(key, spelling);
    }
    return spelling;
  }

  /** A character's one spelling, in lower case if case is ignored. Empty if it is skipped. */
  fold(character: string): string {
    const { isListed } = this;
    const respelled = this.respell(character);
    // `/[，]/` skips that comma although NFKC respells it, but `/\p{S}/` does not skip ⓐ, which is a.
    if (isListed(respelled) || (isListed(character) && !isLetterOrDigit(respelled))) return '';
    let folded = '';
    let isBaseSkipped = false;
    for (const part of respelled) {
      if (!startsWithMark(part)) isBaseSkipped = isListed(part);
      if (!isBaseSkipped && !isListed(part)) folded += part;
    }
    return folded;
  }

  private isSign(character: string): boolean {
    const isCaseIgnored = this.settings.ignoreCase && (character < '\x80' || !this.forBytes);
    return (
      this.joining(codePointAt(character, 0)) !== APART ||
      this.fold(character) !== (isCaseIgnored ? foldCase(character) : character)
    );
  }

  private respell(character: string): string {
    const { ignoreCase, normalize, ignoreAccents } = this.settings;
    let result = '';
    let base = '';
    for (const part of normalize ? character.normalize(normalize).normalize('NFD') : character) {
      if (!normalize || !startsWithMark(part)) {
        base = (ignoreAccents && UNSTROKED[STROKED.indexOf(part)]) || part;
        result += this.foldsCase ? foldCase(base) : base;
      } else if (!(base && ((ignoreAccents && isAccent(part, base)) || this.isListed?.(part)))) {
        // Marks with no base stay even if they are accents, so that a flood of them ends a match.
        result += part;
      }
    }
    if (normalize) result = result.normalize();
    return ignoreCase ? result.replace(/[A-Z]/g, foldCase) : result;
  }
}

const foldings = /* @__PURE__ */ new Map<string, Folding>();

/** Searches with the same settings share what has been learnt about characters. */
export function foldingFor(settings: TextSettings, forBytes: boolean): Folding {
  const shared = { ...settings, except: [] };
  const key = `${forBytes} ${typeof settings.skip} ${Object.values(shared)}`;
  if (!foldings.has(key)) {
    if (foldings.size === MOST_FOLDINGS) foldings.clear();
    foldings.set(key, new Folding(shared, forBytes));
  }
  return foldings.get(key) as Folding;
}
