// Undoes the escapes in a text, so that all spellings of a secret come to the same bytes.
import { isWellFormed } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import { utf8Width, writeUtf8 } from '../../text/utf8.js';
import {
  BACKSLASH,
  COLOUR,
  ESCAPED_BYTE,
  LONGEST_ESCAPE,
  NO_ESCAPE,
  opensEscape,
  RAW_BYTE,
  readEscape,
  readUnits,
  UNFINISHED,
} from './escapes.js';
import { isLineEnd, isQuote, PLUS, StretchCopier } from './stretch.js';

/** In place of a character: a stretch of text without escapes, whose edits are not listed yet. */
const STRETCH = -1;

/** These bound what a stream holds back. No encoder comes near them. */
const MOST_OPEN_ESCAPES = 8;
const DEEPEST_ESCAPE = 16;
const MOST_BACKSLASHES = 2 ** 16;
/** After this many dropped characters in a row, the next is kept. No match reaches across it. */
export const MOST_DROPPED = 128;
/** Listing a stretch later moves all the edits after it, which short ones would do too often. */
const SHORTEST_UNLISTED = 16;

/** All decoders share it. The first `decode` makes it. */
let copier: StretchCopier;

/** A character, with its range in the original text. */
export class Token {
  /** Where its bytes stand in the decoded text, and how many they are: 0 if it was dropped. */
  at = 0;
  length = 0;
  /** How many edits up to this one, itself included, were an escape, a quote or a plus. */
  escapeCount = 0;
  /** How many escapes it came through. */
  readonly depth: number = 0;

  constructor(
    readonly code: number,
    readonly start: number,
    readonly end: number,
    /** The characters of the escape that it came from. */
    readonly source?: Token[],
  ) {
    if (source) for (const { depth } of source) this.depth = Math.max(this.depth, depth + 1);
  }

  place(at: number, length: number, escapeCount: number): this {
    this.at = at;
    this.length = length;
    this.escapeCount = escapeCount;
    return this;
  }
}

/** An even number of backslashes. Its source leaves out the plain backslashes, which may be many. */
class BackslashPairs extends Token {}

interface OpenEscape {
  tokens: Token[];
  /** The characters that count, as a string or, for the units of one character, as numbers. */
  text: string;
  units: number[] | undefined;
}

/**
 * Turns a stream of text into UTF-8, with these changes, in O(text):
 *
 * - An escape becomes its character, which may begin or go on with another: `%2540` is `@`.
 * - Backslashes, colours, line ends and the quotes of shells (`'`, `"` and `$`) are dropped.
 * - A plus becomes a space, which is what it means in a URL's query.
 *
 * Each change is an edit. The edits lead back from a place in the decoded text to an offset in the
 * original.
 *
 * Most text has many quotes and line ends, and no secret. So text without escapes is copied in
 * stretches, and the edits in a stretch are listed only when `editAt` is asked about it.
 */
export class Decoder {
  /** The tokens that were not just copied, in order. The first is only there to count from. */
  readonly edits = [new Token(0, -1, 0)];
  /** The escapes that are unfinished. Each may turn out to be a character of the one before it. */
  readonly open: OpenEscape[] = [];
  /** The length of the decoded text so far. */
  length = 0;
  /** The number of units read so far. */
  offset = 0;
  private droppedInRow = 0;
  /** The last tile, and the offsets at which it starts in the text and in the decoded text. */
  private tile: Text = '';
  private tileStart = 0;
  private outputStart = 0;

  /** Decodes the next units, at most `TILE_LENGTH`. The result is good until any decoder's next call. */
  decode(tile: Text, isLast: boolean): Uint8Array {
    const { open, offset } = this;
    copier ??= new StretchCopier();
    this.tile = tile;
    this.tileStart = offset;
    this.outputStart = this.length;
    copier.load(tile);
    const isString = typeof tile === 'string';
    // Half a surrogate pair has no UTF-8, and may yet meet its other half.
    const canCopy = !isString || isWellFormed(tile);
    // `position` is the place of `index` in the copier's UTF-8.
    for (let index = 0, position = 0; index < tile.length; ) {
      const code = isString ? tile.charCodeAt(index) : tile[index];
      if (canCopy && open.length === 0 && startsStretch(code)) {
        position = copier.copy(position, this.length - this.outputStart, isString);
        position -= this.recordStretch(index);
        index += copier.units;
      } else {
        const isByte = !isString && code >= 0x80;
        this.take(new Token(isByte ? RAW_BYTE + code : code, offset + index, offset + ++index));
        position += isByte ? 1 : isSurrogate(code) ? 2 : utf8Width(code);
      }
    }
    this.offset += tile.length;
    if (isLast) this.giveUp(open.length);
    return copier.output.subarray(0, this.length - this.outputStart);
  }

  /** The index of the last edit that stands at or before this place in the decoded text. */
  editAt(place: number): number {
    const { edits } = this;
    let low = 0;
    for (let high = edits.length - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (edits[middle].at <= place) low = middle;
      else high = middle - 1;
    }
    const { code, at, length } = edits[low];
    if (code !== STRETCH || place > at + length) return low;
    this.listEdits(low);
    return this.editAt(place);
  }

  /** Lists the edits from this place on. It must be done before the tile is changed or gone. */
  listEditsFrom(place: number): void {
    const { edits } = this;
    const first = Math.max(place, this.outputStart);
    for (let index = edits.length - 1; index > 0; index--) {
      const { code, at, length } = edits[index];
      if (at + length < first) break;
      if (code === STRETCH) this.listEdits(index);
    }
  }

  /** The offset in the original text at which a decoded byte starts. `index` is its `editAt`. */
  startOf(place: number, index: number): number {
    const { at, length, start, end } = this.edits[index];
    return place < at + length ? start : end + place - at - length;
  }

  /** Likewise, where it ends. */
  endOf(place: number, index: number): number {
    const { at, length, end } = this.edits[index];
    return place < at + length ? end : this.startOf(place, index) + 1;
  }

  /**
   * Notes the stretch that has just been copied. What was dropped at its end is given back, so that
   * the edits beside a stretch are always listed. Gives the number of those characters.
   */
  private recordStretch(from: number): number {
    const copied = copier.units;
    for (; isDropped(this.codeAt(from + copier.units - 1)); copier.units--) {
      if (isQuote(this.codeAt(from + copier.units - 1))) copier.quotes--;
    }
    const start = this.tileStart + from;
    this.length += copier.kept;
    this.record(new Token(STRETCH, start, start + copier.units), copier.kept, copier.quotes);
    if (copier.units < SHORTEST_UNLISTED) this.listEdits(this.edits.length - 1);
    return copied - copier.units;
  }

  /** Replaces a stretch with the edits in it. */
  private listEdits(index: number): void {
    const { edits } = this;
    const { start, end } = edits[index];
    let { at } = edits[index];
    let { escapeCount } = edits[index - 1];
    const listed: Token[] = [];
    for (let offset = start; offset < end; ) {
      const code = this.codeAt(offset - this.tileStart);
      const next = offset + (code > 0xffff ? 2 : 1);
      const length = isDropped(code) ? 0 : utf8Width(code);
      if (isQuote(code)) escapeCount++;
      if (length !== 1) listed.push(new Token(code, offset, next).place(at, length, escapeCount));
      at += length;
      offset = next;
    }
    edits.splice(index, 1, ...listed);
  }

  /** A byte beyond ASCII is copied as it is, so here it reads as NUL, which is too. */
  private codeAt(index: number): number {
    const { tile } = this;
    if (typeof tile === 'string') return tile.codePointAt(index) as number;
    return tile[index] < 0x80 ? tile[index] : 0;
  }

  /** Takes the next character, which comes from the text or from an escape that has just ended. */
  private take(token: Token): void {
    const { open } = this;
    const { code } = token;
    const innermost = open.length > 0 ? open[open.length - 1] : undefined;
    if (code === BACKSLASH && innermost?.text === '\\') {
      this.joinBackslash(innermost.tokens, token);
      return;
    }
    if (opensEscape(code) && token.depth < DEEPEST_ESCAPE) {
      if (open.length === MOST_OPEN_ESCAPES) this.giveUp(1);
      const units = code < 0x80 ? undefined : [code];
      open.push({ tokens: [token], text: units ? '' : String.fromCharCode(code), units });
      return;
    }
    if (!innermost) {
      this.emit(token);
      return;
    }
    const { tokens } = innermost;
    const result = extend(innermost, token);
    if (result === UNFINISHED) return;
    if (result !== NO_ESCAPE) {
      open.pop();
      this.take(new Token(result, tokens[0].start, token.end, tokens));
    } else if (open.length > 1 && /^\\.$/.test(innermost.text)) {
      // A backslash that escapes nothing is dropped, and so does not end the escape around it.
      open.pop();
      open[open.length - 1].tokens.push(...tokens.slice(0, -1));
      this.take(token);
    } else {
      this.giveUp(open.length);
    }
  }

  /**
   * Each layer of quoting doubles the backslashes, so a run of them counts as one. It is kept as a
   * token for its pairs and one for the odd backslash, which belongs to the character after it.
   */
  private joinBackslash(tokens: Token[], backslash: Token): void {
    const { start } = tokens[0];
    if (backslash.end - start > MOST_BACKSLASHES) {
      this.giveUp(this.open.length);
      this.record(backslash, this.write(BACKSLASH), 1);
    } else if (
      tokens.some((token) => token.code === BACKSLASH && !(token instanceof BackslashPairs))
    ) {
      const pairs = new BackslashPairs(BACKSLASH, start, backslash.end, []);
      for (const token of [...tokens.splice(0, tokens.length, pairs), backslash]) {
        const source = token.code === BACKSLASH ? (token.source ?? []) : [token];
        if (pairs.source && pairs.source.length < LONGEST_ESCAPE) pairs.source.push(...source);
      }
    } else {
      tokens.push(backslash);
    }
  }

  /** Takes the oldest open escapes for plain text. */
  private giveUp(count: number): void {
    for (let left = count; left > 0; left--) {
      const { text, tokens } = this.open.shift() as OpenEscape;
      if (text === '\\' && left > 1) {
        // As in `\&`, the backslash escapes the character that opened the next.
        const next = this.open[0].tokens;
        next[0] = new Token(next[0].code, tokens[0].start, next[0].end, [...tokens, next[0]]);
      } else {
        for (const token of tokens) this.emit(token);
      }
    }
  }

  private emit(token: Token): void {
    const { code, source } = token;
    if (isDropped(code)) {
      this.drop(token);
      return;
    }
    const length = this.write(code === PLUS ? 0x20 : code);
    const isEscape = source !== undefined || code === PLUS;
    if (isEscape || length > 1) this.record(token, length, isEscape ? 1 : 0);
  }

  private drop(token: Token): void {
    const { edits } = this;
    this.droppedInRow = edits[edits.length - 1].at === this.length ? this.droppedInRow + 1 : 1;
    const length = this.droppedInRow > MOST_DROPPED ? this.write(0) : 0;
    this.record(token, length, isRawLineEnd(token) ? 0 : 1);
  }

  /** Notes an edit whose bytes have just been written. */
  private record(token: Token, length: number, escapes: number): void {
    const { edits } = this;
    const { escapeCount } = edits[edits.length - 1];
    edits.push(token.place(this.length - length, length, escapeCount + escapes));
  }

  /** Writes a character as UTF-8, and gives the number of bytes. */
  private write(character: number): number {
    const { output } = copier;
    const at = this.length - this.outputStart;
    let length = 1;
    if (character >= RAW_BYTE) output[at] = character;
    else length = writeUtf8(output, at, character & (ESCAPED_BYTE - 1)) - at;
    this.length += length;
    return length;
  }
}

function startsStretch(code: number): boolean {
  return code !== PLUS && !isDropped(code) && !opensEscape(code);
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code < 0xe000;
}

export function isRawLineEnd({ code, source }: Token): boolean {
  return isLineEnd(code) && source === undefined;
}

function isDropped(code: number): boolean {
  return isQuote(code) || isLineEnd(code) || code === BACKSLASH || code === COLOUR;
}

/** Adds a character to an open escape, and gives what `readEscape` makes of it then. */
function extend(open: OpenEscape, token: Token): number {
  const { code } = token;
  if (open.tokens.push(token) > LONGEST_ESCAPE) return NO_ESCAPE;
  if (open.text === '\\' && code !== COLOUR) {
    if (code >= 0x80) return code;
    // A line may be wrapped in the middle of an escape.
    if (isRawLineEnd(token)) return UNFINISHED;
  } else if (isDropped(code)) {
    return UNFINISHED;
  }
  if (open.units) {
    open.units.push(code);
    return readUnits(open.units);
  }
  if (code >= 0x80) return NO_ESCAPE;
  open.text += String.fromCharCode(code);
  return readEscape(open.text);
}
