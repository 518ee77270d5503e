// One spelling for text that reads the same: accents composed and, for -i, case folded.
// Patterns and text both pass through here, so the matcher itself compares plain bytes.
import { isAscii } from 'node:buffer';
import { isAsciiText, NO_BYTES } from '../files/bytes.js';
import {
  ACCENT_LEAD,
  codePointAt,
  isMark,
  sequenceLength,
  startsCharacter,
} from '../files/characters.js';
import type { OffsetMap } from '../files/offset-map.js';
import { foldCase, isPlain } from './letters.js';
import { Signs } from './signs.js';

/** Normalising is quadratic in a character's marks. Unicode's stream-safe format allows 30. */
const MOST_MARKS = 30;
/** Composing and folding never make text longer than this many times. */
const GROWTH = 3;
const KNOWN_LIMIT = 2 ** 16;
/** A shorter skip costs more than it saves, so the next is not tried before this stretch is done. */
const SHORTEST_SKIP = 16;
const DENSE_STRETCH = 256;

export class Canonicalizer {
  /** A block needs rewriting only if it holds one of these. Undefined if any block may. */
  private readonly signs: Signs | undefined;
  /** The spelling of each character met so far, with its marks. Null if it stays as it is. */
  private readonly known = new Map<number | string, Buffer | null>();
  private output = NO_BYTES;

  constructor(
    patterns: string[],
    private readonly ignoreCase: boolean,
  ) {
    this.signs = Signs.of(patterns, ignoreCase);
  }

  pattern(pattern: string): string {
    return isAsciiText(pattern) ? pattern : this.rewrite(Buffer.from(pattern)).toString();
  }

  /** Whether rewriting these bytes could change what the patterns match. Most text is spared. */
  affects(bytes: Buffer): boolean {
    return this.signs ? this.signs.occurIn(bytes) : !isAscii(bytes);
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
    const nextSign = this.signs?.finder(bytes);
    let length = 0;
    for (let start = 0, sign = -1; start < bytes.length; ) {
      // Signs are mostly rare, even in binary data, so what lies between them is copied unread.
      if (nextSign && start > sign) {
        sign = nextSign(start);
        let kept = sign;
        while (kept > start && !startsCharacter(bytes, kept)) kept--;
        output.set(bytes.subarray(start, kept), length);
        length += kept - start;
        if (kept - start < SHORTEST_SKIP) sign += DENSE_STRETCH;
        start = kept;
      }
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
    // Text without a sign mostly never comes here, so what does must not differ from it.
    const isKept =
      isPlain(text) || (this.signs && !bytes.subarray(start, end).includes(ACCENT_LEAD));
    let result = isKept ? text : text.normalize();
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
