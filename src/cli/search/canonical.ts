// One spelling for text that reads the same: accents composed and, for -i, case folded.
// Patterns and text both pass through here, so the matcher itself compares plain bytes.
import { isAscii } from 'node:buffer';
import { includes } from '../../index.js';
import { caseVariants } from '../../search/fold.js';
import { isAsciiText, NO_BYTES } from '../input/bytes.js';
import { codePointAt, isMark, sequenceLength } from '../input/characters.js';
import type { OffsetMap } from '../input/offset-map.js';

/** The first byte of U+0300 to U+033F, the accents. No mark starts with a lower one. */
const ACCENT_LEAD = 0xcc;
/** In these scripts, text without such an accent is in composed form already. */
const PLAIN_SCRIPTS = '^[\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Han}\\p{sc=Common}]*$';
/** The only letters beyond ASCII that fold into it: the long s and the Kelvin sign. */
const ASCII_VARIANTS: Record<string, string> = { s: '\u017f', k: '\u212a' };
/** Each sign costs a search of the block. With more, some are all but sure to be there. */
const MOST_SIGNS = 6;
/** Normalising is quadratic in a character's marks. Unicode's stream-safe format allows 30. */
const MOST_MARKS = 30;
/** Composing and folding never make text longer than this many times. */
const GROWTH = 3;
const KNOWN_LIMIT = 2 ** 16;

let plainScripts: RegExp | undefined;

function isPlain(text: string): boolean {
  if (isAsciiText(text)) return true;
  plainScripts ??= new RegExp(PLAIN_SCRIPTS, 'u');
  return plainScripts.test(text);
}

function variantsOf(letter: string): string[] {
  return caseVariants(letter.codePointAt(0) as number).map((code) => String.fromCodePoint(code));
}

/** ASCII case is left to the matcher. Lower case is preferred, as less text then has to change. */
function foldCase(letter: string): string {
  if (isAsciiText(letter)) return letter;
  const variants = variantsOf(letter);
  const lower = variants[0].toLowerCase();
  return variants.includes(lower) ? lower : variants[0];
}

/** The letters beyond ASCII that fold to a letter of this text, other than that letter itself. */
function otherCases(text: string): string[] {
  const letters = new Set(Array.from(new Set(text), foldCase));
  return [...letters].flatMap((letter) =>
    isAsciiText(letter)
      ? (ASCII_VARIANTS[letter.toLowerCase()] ?? [])
      : variantsOf(letter).filter((variant) => variant !== letter),
  );
}

export class Canonicalizer {
  /** A block needs rewriting only if it holds one of these. Undefined if any block may. */
  private readonly signs: Buffer[] | undefined;
  /** The spelling of each character met so far, with its marks. Null if it stays as it is. */
  private readonly known = new Map<number | string, Buffer | null>();
  private output = NO_BYTES;

  constructor(
    patterns: string[],
    private readonly ignoreCase: boolean,
  ) {
    const all = patterns.join('\n').normalize();
    const letters = ignoreCase ? [...new Set(otherCases(all))] : [];
    if (isPlain(all) && letters.length <= MOST_SIGNS) {
      this.signs = [Buffer.of(ACCENT_LEAD), ...letters.map((letter) => Buffer.from(letter))];
    }
  }

  pattern(pattern: string): Buffer {
    const bytes = Buffer.from(pattern);
    return isAsciiText(pattern) ? bytes : Buffer.from(this.rewrite(bytes));
  }

  /** Whether rewriting these bytes could change what the patterns match. Most text is spared. */
  affects(bytes: Buffer): boolean {
    if (!this.signs) return !isAscii(bytes);
    return this.signs.some(
      (sign) => bytes.includes(sign[0]) && (sign.length === 1 || includes(bytes, sign)),
    );
  }

  /**
   * The result is good until the next call. `offsets` learns of each change of length, with the
   * result taken to start at `base`.
   */
  rewrite(bytes: Buffer, offsets?: OffsetMap, base = 0): Buffer {
    if (this.output.length < bytes.length * GROWTH) {
      this.output = Buffer.allocUnsafe(bytes.length * GROWTH);
    }
    const { output } = this;
    let length = 0;
    for (let start = 0; start < bytes.length; ) {
      const codePoint = codePointAt(bytes, start);
      const baseEnd = start + (codePoint < 0 ? 1 : sequenceLength(bytes[start]));
      const end = codePoint < 0 ? baseEnd : endOfMarks(bytes, baseEnd);
      const spelling = end > start + 1 ? this.spell(bytes, start, end) : null;
      if (spelling) {
        offsets?.add(base + length, spelling.length, end - start);
        for (let index = 0; index < spelling.length; index++) output[length++] = spelling[index];
        start = end;
      } else while (start < end) output[length++] = bytes[start++];
    }
    return output.subarray(0, length);
  }

  private spell(bytes: Buffer, start: number, end: number): Buffer | null {
    const key = keyOf(bytes, start, end);
    let spelling = this.known.get(key);
    if (spelling !== undefined) return spelling;
    const text = bytes.toString('utf8', start, end);
    // Most blocks of a plain script never come here, so those that do must not differ from them.
    let result = isPlain(text) ? text : text.normalize();
    if (this.ignoreCase) result = Array.from(result, foldCase).join('');
    spelling = result === text ? null : Buffer.from(result);
    if (this.known.size === KNOWN_LIMIT) this.known.clear();
    this.known.set(key, spelling);
    return spelling;
  }
}

/** Short sequences, which are nearly all, get a number: it is quicker to make and to look up. */
function keyOf(bytes: Buffer, start: number, end: number): number | string {
  if (end - start > 6) return bytes.toString('latin1', start, end);
  let key = 1;
  for (let index = start; index < end; index++) key = key * 256 + bytes[index];
  return key;
}

function endOfMarks(bytes: Buffer, start: number): number {
  let end = start;
  for (let marks = 0; marks < MOST_MARKS && end < bytes.length; marks++) {
    if (bytes[end] < ACCENT_LEAD || !isMark(codePointAt(bytes, end))) break;
    end += sequenceLength(bytes[end]);
  }
  return end;
}
