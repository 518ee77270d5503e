// Cuts text into characters, and remembers what each one folds to.
import { codePointAt, INVALID, startOfCodePoint, startsWithMark } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import { utf8Width } from '../../text/utf8.js';
import type { LooseSettings } from '../settings.js';
import { Character, type Joining, type Replacement, replacementOf } from './character.js';
import { Speller } from './speller.js';

/** Normalising is quadratic in a character's marks. Unicode's stream-safe format allows this many. */
const MOST_MARKS = 30;
/** More characters than a language has, counting Korean both composed and decomposed. */
const MOST_CHARACTERS = 2 ** 15;
/** More sets of options than a program uses in turn. */
const MOST_FOLDINGS = 16;
/** No code point before this one joins another. */
const FIRST_MARK = 0x300;

/** Letters that compose with the one before: Korean vowels and finals, and two of Kirat Rai. */
const COMPOSING = /^[\u1161-\u1175\u11a8-\u11c2\u{16d67}\u{16d68}]/u;

/** What some settings make of each character. Searches with the same settings share one. */
export class Folding {
  readonly speller: Speller;
  /** Whether only case and normal forms apply. Those change no ASCII and no common ideograph. */
  readonly sparesPlainText: boolean;
  /** The characters of one code point, in pages of 256. Longer ones hang from these. */
  private pages: Character[][] = [];
  private readonly invalid = new Character('', true, 'apart', 0, 1, 1);
  private count = 0;

  constructor(
    /** The first search's. The others agree with it only in what `foldingFor` compares. */
    readonly settings: LooseSettings,
    foldsAllCase: boolean,
  ) {
    this.speller = new Speller(settings, foldsAllCase);
    this.sparesPlainText = !rewritesText(settings);
    for (const [key] of settings.equivalents) {
      if (key === '' || this.characterAt(key, 0).written !== key) {
        throw new RangeError(`The key ${JSON.stringify(key)} of equivalents is not one character`);
      }
    }
  }

  /** The character that starts at an index. An invalid unit counts as one, with its marks. */
  characterAt(text: Text, index: number): Character {
    let character = this.single(codePointAt(text, index));
    while (this.settings.normalize && character.joined < MOST_MARKS) {
      const next = codePointAt(text, index + character.widthIn(text));
      if (next < FIRST_MARK || this.single(next).joining === 'apart') break;
      const known = character.longer?.get(next);
      const longer = known === undefined ? this.join(character, next) : known;
      if (!longer) break;
      character = longer;
    }
    return character;
  }

  replacementOf(character: Character): Replacement {
    character.replacement ??= replacementOf(character, this.speller, this.settings);
    return character.replacement;
  }

  /** Where the character starts that `index` lies in. One is known to start at `floor`. */
  startOfCharacter(text: Text, index: number, floor: number): number {
    let start = this.certainStart(text, index, floor);
    for (let end = start; end <= index; end += this.characterAt(text, end).widthIn(text)) {
      start = end;
    }
    return start;
  }

  /** An index up to this one, and near it, at which a character starts whatever stands before. */
  certainStart(text: Text, index: number, floor: number): number {
    let start = startOfCodePoint(text, index);
    for (let koreanRun = 0; start > floor; start = startOfCodePoint(text, start - 1)) {
      const character = this.single(codePointAt(text, start));
      if (character.joining === 'apart') break;
      // A syllable takes one vowel and one final, so the third of `ㅠㅠㅠ` starts a character.
      koreanRun =
        character.joining === 'composing' && character.unitCount === 1 ? koreanRun + 1 : 0;
      if (koreanRun === 3) return start + 2 * character.widthIn(text);
    }
    return start;
  }

  private single(codePoint: number): Character {
    if (codePoint === INVALID) return this.invalid;
    return this.pages[codePoint >> 8]?.[codePoint & 0xff] ?? this.addSingle(codePoint);
  }

  private addSingle(codePoint: number): Character {
    this.makeRoom();
    const written = String.fromCodePoint(codePoint);
    const joining = codePoint < FIRST_MARK ? 'apart' : this.joiningOf(written);
    const joined = joining === 'mark' ? 1 : 0;
    const bytes = utf8Width(codePoint);
    const character = new Character(written, false, joining, joined, written.length, bytes);
    this.pages[codePoint >> 8] ??= new Array(256);
    this.pages[codePoint >> 8][codePoint & 0xff] = character;
    return character;
  }

  private joiningOf(written: string): Joining {
    const { normalize } = this.settings;
    if (!normalize) return 'apart';
    const normal = written.normalize(normalize);
    if (startsWithMark(normal)) return 'mark';
    return COMPOSING.test(normal) ? 'composing' : 'apart';
  }

  private join(character: Character, codePoint: number): Character | null {
    this.makeRoom();
    const next = this.single(codePoint);
    const { written, isInvalid, joining, joined, unitCount, byteCount } = character;
    const normal = (text: string): string => text.normalize(this.settings.normalize);
    const both = written + next.written;
    const joins =
      next.joining === 'mark' ||
      (!isInvalid && normal(both) !== normal(written) + normal(next.written));
    const [units, bytes] = [unitCount + next.unitCount, byteCount + next.byteCount];
    const longer = joins ? new Character(both, isInvalid, joining, joined + 1, units, bytes) : null;
    character.longer ??= new Map();
    character.longer.set(codePoint, longer);
    return longer;
  }

  /** Forgets all characters once there are too many, so that no text makes memory grow. */
  private makeRoom(): void {
    if (++this.count < MOST_CHARACTERS) return;
    this.pages = [];
    this.invalid.longer = undefined;
    this.count = 0;
  }
}

function rewritesText({ skip, collapseSpaces, equivalents }: LooseSettings): boolean {
  return !!skip || collapseSpaces || equivalents.length > 0;
}

const foldings = /* @__PURE__ */ new Map<number | string, Folding>();

/** Nothing if the exact search can read any text as it is: it ignores case itself, in strings. */
export function foldingFor(settings: LooseSettings, forBytes: boolean): Folding | undefined {
  const { ignoreCase, normalize, ignoreAccents, partsMarks, collapseSpaces, skip, equivalents } =
    settings;
  const rewrites = rewritesText(settings);
  if (!rewrites && !normalize && !(forBytes && ignoreCase === 'unicode')) return undefined;

  const foldsAllCase = ignoreCase === 'unicode' || (ignoreCase && !forBytes);
  // A number is the quickest key to make, which shows in a call of a function on a short text.
  const flags = [
    ignoreCase,
    foldsAllCase,
    normalize,
    normalize === 'NFKC',
    ignoreAccents,
    partsMarks,
  ];
  let key: number | string = flags.reduce((bits, flag) => 2 * bits + (flag ? 1 : 0), 0);
  if (rewrites) key = JSON.stringify([key, collapseSpaces, typeof skip, String(skip), equivalents]);
  let folding = foldings.get(key);
  if (!folding) {
    folding = new Folding({ ...settings, except: [] }, foldsAllCase);
    if (foldings.size === MOST_FOLDINGS) foldings.clear();
    foldings.set(key, folding);
  }
  return folding;
}
