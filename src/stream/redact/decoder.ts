// Undoes the escapes in a text, so that all spellings of a secret come to the same bytes.
import type { Text } from '../../text/text.js';
import {
  COLOUR,
  ESCAPED_BYTE,
  NO_ESCAPE,
  opensEscape,
  RAW_BYTE,
  readEscape,
  readUnits,
  UNFINISHED,
} from './escapes.js';

const BACKSLASH = 0x5c;
const PLUS = 0x2b;
/** In place of a character: a run of characters of a string that only became UTF-8. */
const TRANSCODED = -1;

/** These bound what a stream holds back. No encoder comes near them. */
const MOST_OPEN_ESCAPES = 8;
const LONGEST_ESCAPE = 48;
const DEEPEST_ESCAPE = 16;
const MOST_BACKSLASHES = 2 ** 16;
/** After this many dropped characters in a row, the next is kept. No match reaches across it. */
export const MOST_DROPPED = 128;
/** A call of `decode` writes at most three bytes a unit, and this many for what it found open. */
export const OUTPUT_MARGIN = 4 * MOST_OPEN_ESCAPES * (LONGEST_ESCAPE + 1);

/** Long enough for the kernel's full speed, and short enough to stay in the processor's cache. */
export const TILE_LENGTH = 16 * 1024;

let shared: Uint8Array | undefined;

/** Room for one decoded tile. Whoever uses it is done with it before any other code runs. */
export function sharedOutput(): Uint8Array {
  shared ??= new Uint8Array(3 * TILE_LENGTH + OUTPUT_MARGIN);
  return shared;
}

/** What the decoder does with each byte or ASCII character. Most are only copied, which is 0. */
const DROP = 1;
const EXAMINE = 2;
const ACTIONS = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  return '"\'$\r\n'.includes(character) ? DROP : code === PLUS || opensEscape(code) ? EXAMINE : 0;
});

/** A character, with its range in the original text. */
export class Token {
  /** Where its bytes stand in the decoded text, and how many they are: 0 if it was dropped. */
  at = 0;
  length = 0;
  /** How many edits up to this one, itself included, were more than a line end or transcoding. */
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
}

/** The `source` of a token that stands for an even number of backslashes. */
const PAIRS: Token[] = [];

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
 * - A plus becomes a space, as which forms write it.
 */
export class Decoder {
  /** The tokens that were not just copied, in order. The first is only there to count from. */
  readonly edits = [new Token(0, -1, 0)];
  /** The escapes that are unfinished. Each may turn out to be a character of the one before it. */
  readonly open: OpenEscape[] = [];
  /** The length of the decoded text so far. */
  length = 0;
  /** The number of units read so far. */
  private offset = 0;
  private droppedInRow = 0;
  private output!: Uint8Array;
  /** The place of `output[0]` in the decoded text. */
  private outputStart = 0;

  /** Decodes the next units into `output`, and gives the number of bytes. */
  decode(text: Text, from: number, to: number, isLast: boolean, output: Uint8Array): number {
    this.output = output;
    this.outputStart = this.length;
    if (typeof text === 'string') this.decodeString(text, from, to);
    else this.decodeBytes(text, from, to);
    this.offset += to - from;
    if (isLast) this.giveUp(this.open.length);
    return this.length - this.outputStart;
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
    return low;
  }

  /** The offset in the original text at which a decoded byte starts. `index` is its `editAt`. */
  startOf(place: number, index: number): number {
    const { code, at, length, start, end } = this.edits[index];
    if (place >= at + length) return end + place - at - length;
    return code === TRANSCODED
      ? start + Math.floor(((place - at) * (end - start)) / length)
      : start;
  }

  /** Likewise, where it ends. */
  endOf(place: number, index: number): number {
    const { code, at, length, end } = this.edits[index];
    return place < at + length && code !== TRANSCODED ? end : this.startOf(place, index) + 1;
  }

  private decodeString(text: string, from: number, to: number): void {
    const base = this.offset - from;
    for (let index = from; index < to; index++) {
      if (this.open.length === 0) index = this.copyAscii(text, index, to);
      if (index === to) return;
      const unit = text.charCodeAt(index);
      if (unit < 0x80 || isSurrogate(unit) || this.open.length > 0)
        this.takeUnit(unit, base + index);
      else index = this.transcode(text, index, to, base) - 1;
    }
  }

  private decodeBytes(bytes: Uint8Array, from: number, to: number): void {
    const base = this.offset - from;
    const [source, target] = [bytes, this.output].map(viewOf);
    for (let index = from; index < to; index++) {
      if (this.open.length === 0) index = this.copyBytes(source, target, index, to);
      if (index === to) return;
      const byte = bytes[index];
      this.takeUnit(byte < 0x80 ? byte : RAW_BYTE + byte, base + index);
    }
  }

  /** Copies ASCII for as long as it needs no action, and gives the index at which that ends. */
  private copyAscii(text: string, from: number, to: number): number {
    const { output } = this;
    const actions = ACTIONS;
    const shift = this.length - this.outputStart - from;
    let index = from;
    for (; index < to; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= 0x80 || actions[unit] !== 0) break;
      output[index + shift] = unit;
    }
    this.length += index - from;
    return index;
  }

  /** Likewise for bytes, four at a time while it can. */
  private copyBytes(source: DataView, target: DataView, from: number, to: number): number {
    const actions = ACTIONS;
    const shift = this.length - this.outputStart - from;
    let index = from;
    for (; index + 4 <= to; index += 4) {
      const word = source.getInt32(index, true);
      const low = actions[word & 0xff] | actions[(word >> 8) & 0xff];
      if ((low | actions[(word >> 16) & 0xff] | actions[word >>> 24]) !== 0) break;
      target.setInt32(index + shift, word, true);
    }
    for (; index < to && actions[source.getUint8(index)] === 0; index++) {
      target.setUint8(index + shift, source.getUint8(index));
    }
    this.length += index - from;
    return index;
  }

  /** Likewise for characters of one length in UTF-8. One edit for each would slow Chinese down. */
  private transcode(text: string, from: number, to: number, base: number): number {
    const { output } = this;
    const isWide = text.charCodeAt(from) >= 0x800;
    const start = this.length - this.outputStart;
    let at = start;
    let index = from;
    for (; index < to; index++) {
      const unit = text.charCodeAt(index);
      if (isWide ? unit < 0x800 || isSurrogate(unit) : unit < 0x80 || unit >= 0x800) break;
      if (isWide) output[at++] = 0xe0 | (unit >> 12);
      output[at++] = isWide ? 0x80 | ((unit >> 6) & 0x3f) : 0xc0 | (unit >> 6);
      output[at++] = 0x80 | (unit & 0x3f);
    }
    this.length += at - start;
    this.record(new Token(TRANSCODED, base + from, base + index), at - start, false);
    return index;
  }

  private takeUnit(code: number, offset: number): void {
    const token = new Token(code, offset, offset + 1);
    // Quotes and line ends are most of what needs an action, and repay the shorter way.
    if (this.open.length === 0 && code < 0x80 && ACTIONS[code] === DROP) this.drop(token);
    else this.take(token);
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
      this.record(backslash, this.write(BACKSLASH), true);
    } else if (tokens.some(({ code, source }) => code === BACKSLASH && source !== PAIRS)) {
      tokens.splice(0, tokens.length, new Token(BACKSLASH, start, backslash.end, PAIRS));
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
    if (isEscape || length > 1) this.record(token, length, isEscape);
  }

  private drop(token: Token): void {
    const { edits } = this;
    this.droppedInRow = edits[edits.length - 1].at === this.length ? this.droppedInRow + 1 : 1;
    this.record(token, this.droppedInRow > MOST_DROPPED ? this.write(0) : 0, !isRawLineEnd(token));
  }

  /** Notes an edit whose bytes have just been written. */
  private record(token: Token, length: number, isEscape: boolean): void {
    const { edits } = this;
    token.at = this.length - length;
    token.length = length;
    token.escapeCount = edits[edits.length - 1].escapeCount + (isEscape ? 1 : 0);
    edits.push(token);
  }

  /** Writes a character as UTF-8, and gives the number of bytes. */
  private write(character: number): number {
    const { output } = this;
    const at = this.length - this.outputStart;
    let length = 1;
    if (character < 0x80 || character >= RAW_BYTE) output[at] = character;
    else {
      let code = isSurrogate(character) ? 0xfffd : character & (ESCAPED_BYTE - 1);
      length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      for (let index = length - 1; index > 0; index--, code >>= 6) {
        output[at + index] = 0x80 | (code & 0x3f);
      }
      output[at] = (0xff00 >> length) | code;
    }
    this.length += length;
    return length;
  }
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code < 0xe000;
}

function isRawLineEnd({ code, source }: Token): boolean {
  return (code === 0x0a || code === 0x0d) && source === undefined;
}

function isDropped(code: number): boolean {
  return code < 0x80 ? ACTIONS[code] === DROP || code === BACKSLASH : code === COLOUR;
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
