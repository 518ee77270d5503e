// What kind of character stands on each side of a gap, for whole words.
import { codePointAt, INVALID, lazyTest, startOfCodePoint, startsWithMark } from './characters.js';
import type { Text } from './text.js';

export const NO_WORD = 1;
const WORD = 2;
/** Korean puts its particles straight after a word, also after one in another script. */
const HANGUL = 3;
/** A word character of a script that puts no spaces between words. */
const UNSPACED = 4;
/** A mark, variation selector, soft hyphen or joiner: of the kind of the character before it. */
const INHERITED = 5;

const isWord = /* @__PURE__ */ lazyTest('[\\p{L}\\p{N}\\p{Pc}\\u0345]');
/** Chinese and Japanese; Thai, Lao, Tibetan and Burmese; Khmer; the Tai scripts; Bopomofo; Yi. */
const isUnspaced = /* @__PURE__ */ lazyTest(
  '[\\p{scx=Hani}\\p{scx=Hira}\\p{scx=Kana}\u0e00-\u109f\u1780-\u17ff\u1950-\u1aaf\u3100-\u312f\ua000-\ua4cf]',
);

const isHangul = /* @__PURE__ */ lazyTest('\\p{sc=Hangul}');

/** U+0345 is the one mark that counts as a letter, since it is an iota when case is ignored. */
function kindOf(character: string): number {
  if (character < '\x80') return /\w/.test(character) ? WORD : NO_WORD;
  if (isWord(character))
    return isHangul(character) ? HANGUL : isUnspaced(character) ? UNSPACED : WORD;
  const isInherited = startsWithMark(character) || '\xad\u200c\u200d\u2060'.includes(character);
  return isInherited ? INHERITED : NO_WORD;
}

/** Under NFKC `ⓐ` is a letter, as `a` is. `™` stays a symbol, so that it ends the word before it. */
function compatibleKindOf(character: string): number {
  const [first, ...rest] = character.normalize('NFKC');
  return kindOf(rest.every(startsWithMark) ? first : character);
}

/** The kind of each code point, or 0 until it is asked for. The second table is for NFKC. */
const knownKinds: Uint8Array[] = [];

function kindOfCodePoint(codePoint: number, isCompatible: boolean): number {
  if (codePoint === INVALID) return NO_WORD;
  const table = isCompatible ? 1 : 0;
  knownKinds[table] ??= new Uint8Array(0x110000);
  const kinds = knownKinds[table];
  kinds[codePoint] ||= (isCompatible ? compatibleKindOf : kindOf)(String.fromCodePoint(codePoint));
  return kinds[codePoint];
}

/** Whether two neighbours of this kind belong to one word, under `wholeWord: 'auto'`. */
export function joinsLikeKind(kind: number): boolean {
  return kind === WORD || kind === HANGUL;
}

/** Whether a code point is of the kind of the character before it. */
export function inheritsKind(codePoint: number): boolean {
  return kindOfCodePoint(codePoint, false) === INHERITED;
}

/** Kinds are remembered for blocks of 32 units that hold nothing but marks. */
const BLOCK_BITS = 5;

/** The kinds of the characters of a text that is read piece by piece. */
export class WordKinds {
  private text!: Text;
  private from!: number;
  /** The kind of the character before the piece. */
  private first!: number;
  /** By block. A flood of marks would otherwise be crossed many times. */
  private remembered: Map<number, number> | undefined;

  constructor(private readonly isCompatible: boolean) {}

  /** Moves on to the piece that starts at `from`, after a character of the kind `first`. */
  enter(text: Text, from: number, first: number): void {
    this.text = text;
    this.from = from;
    this.first = first;
    this.remembered = undefined;
  }

  after(gap: number): number {
    const kind = this.at(gap);
    return kind === INHERITED ? this.before(gap) : kind;
  }

  before(gap: number): number {
    let kind = INHERITED;
    let index = gap;
    while (kind === INHERITED) {
      if (index <= this.from) kind = this.first;
      else {
        index = startOfCodePoint(this.text, index - 1);
        kind = this.remembered?.get(index >>> BLOCK_BITS) ?? this.at(index);
      }
    }
    for (let block = (index >>> BLOCK_BITS) + 1; block < gap >>> BLOCK_BITS; block++) {
      this.remembered ??= new Map();
      this.remembered.set(block, kind);
    }
    return kind;
  }

  private at(index: number): number {
    return kindOfCodePoint(codePointAt(this.text, index), this.isCompatible);
  }
}
