// Finds secrets in text whose characters may each be escaped. Nobody can tell whether `%41` is an
// escape or a part of a password, so it follows every reading of the text at once. Readings that come
// to the same state are merged, and most text has only one.
import { NO_KEYWORD, ROOT } from '../../keywords/trie.js';
import { type Text, unitAt } from '../../text/text.js';
import { utf8Width, writeUtf8 } from '../../text/utf8.js';
import { fold, type SecretAutomaton } from './automaton.js';
import {
  BACKSLASH,
  COLOUR,
  createEscapes,
  ESCAPED_BYTE,
  type EscapeState,
  isLineEnd,
  isSkippable,
  nextNumber,
  nextState,
  RAW_BYTE,
} from './escapes.js';
import type { Judge } from './judge.js';
import { OpenEscape, Reading } from './reading.js';

/** These two bound what a stream holds back. Sixteen layers of JSON make an escape of 65,536 units. */
const LONGEST_ESCAPE = 100_000;
const MOST_SKIPPED = 128;
/** These two bound the work for a character. `%2540` has one escape open at a time, `%%34%30` two. */
const DEEPEST_NESTING = 4;
const MOST_READINGS = 32;

const PLUS = 0x2b;
const SPACE = 0x20;

/** The first search makes these. `isSpecial` tells the ASCII that has more than one reading. */
let escapes: EscapeState;
let isSpecial: boolean[];
const utf8 = /* @__PURE__ */ new Uint8Array(4);

/** All readings of one stream. */
export class Readings {
  /** At least one has no escape open. */
  private readings = [new Reading()];
  /** The offset at which the unit that is being read ends. */
  private end = 0;

  constructor(
    private readonly automaton: SecretAutomaton,
    private readonly judge: Judge,
  ) {
    escapes ??= createEscapes();
    isSpecial ??= Array.from(
      { length: 0x80 },
      (_, code) => isSkippable(code) || code === PLUS || !!nextState(escapes, code),
    );
  }

  /**
   * Reads a text whose first unit has this offset in the stream, from `from` to `to` and then for as
   * long as a match is under way. Gives the index at which it stopped.
   */
  read(text: Text, offset: number, from: number, to: number): number {
    let index = from;
    while (index < text.length && (index < to || !this.isIdle)) {
      const next = this.readings.length === 1 ? this.readPlain(text, offset, index, to) : index;
      if (next === index) this.readUnit(text, offset, index++);
      else index = next;
    }
    return index;
  }

  /** Forgets what no match needs any more, and gives the first offset at which one may still start. */
  settle(offset: number): number {
    let first = offset;
    for (const reading of this.readings) {
      reading.offsets = reading.offsets.keep(reading.from, reading.to);
      first = Math.min(first, reading.start ?? offset);
    }
    return first;
  }

  private get isIdle(): boolean {
    return this.readings.length === 1 && this.readings[0].node === ROOT;
  }

  /** Moves the only reading over ASCII that can be read in only one way and ends no keyword. */
  private readPlain(text: Text, offset: number, from: number, to: number): number {
    const { automaton } = this;
    const reading = this.readings[0];
    let { node } = reading;
    let index = from;
    for (; index < text.length && (index < to || node !== ROOT); index++) {
      const unit = unitAt(text, index);
      if (unit >= 0x80 || isSpecial[unit]) break;
      const next = automaton.step(node, unit);
      if (automaton.longestKeywords[next] !== NO_KEYWORD) break;
      node = next;
    }
    if (index > from) reading.advance(node, automaton.depths[node], offset + from, index - from);
    return index;
  }

  private readUnit(text: Text, offset: number, index: number): void {
    const unit = unitAt(text, index);
    const code = unit < 0x80 || typeof text === 'string' ? unit : RAW_BYTE + unit;
    const start = offset + index;
    this.end = start + 1;
    if (code === BACKSLASH) this.judge.noteBackslash(start);
    const { readings } = this;
    this.readings = [];
    for (const reading of readings) this.take(reading, reading.open, code, start);
  }

  /**
   * Adds each reading that can come of `reading` and a character, which is from the text or from an
   * escape that has just ended. `open` is what the reading has open around the character.
   */
  private take(reading: Reading, open: OpenEscape | undefined, code: number, start: number): void {
    if (open && this.end - open.outermostStart > LONGEST_ESCAPE) return;
    // A surrogate pair or a UTF-8 sequence that stands in the text as it is does not count.
    const isEscaped = code >= ESCAPED_BYTE || this.end - start > utf8Width(code);
    const state = open && nextState(open.state, code);
    // Inside an escape, a backslash counts only as the start of another, as in `&amp\;`.
    const mayPass = !state && isSkippable(code) && !(open && code === BACKSLASH);
    const skips = mayPass && reading.skipped < MOST_SKIPPED;
    if (state) {
      const number = nextNumber(open.number, state, code);
      if (state.meaning) this.take(reading, open.outer, state.meaning(number), open.start);
      else this.add(reading.copy(new OpenEscape(state, number, open.start, open.outer)));
    } else if (!open && code !== COLOUR) {
      // At the root, a reading could find nothing that the one which skips does not.
      if (!skips || this.automaton.step(reading.node, code) !== ROOT) {
        this.match(reading, code, start, isEscaped);
      }
      // In a URL's query, a plus is a space.
      if (code === PLUS) this.match(reading, SPACE, start, true);
      if (code >= ESCAPED_BYTE) this.match(reading, code - ESCAPED_BYTE, start, true);
    }
    if (skips) this.add(reading.copy(open).skip(isLineEnd(code) && !isEscaped));

    // Only `ignoreCase` needs the bytes of UTF-8 put together.
    const opened = (code < RAW_BYTE || this.automaton.ignoreCase) && nextState(escapes, code);
    if (opened && (!open || open.nesting < DEEPEST_NESTING)) {
      this.add(reading.copy(new OpenEscape(opened, nextNumber(0, opened, code), start, open)));
    }
  }

  /** Keeps only the readings that no other covers. */
  private add(reading: Reading): void {
    const { readings, automaton } = this;
    const { hash } = reading;
    for (let index = readings.length - 1; index >= 0; index--) {
      const other = readings[index];
      if (other.hash !== hash) continue;
      if (other.covers(reading, automaton)) return;
      if (reading.covers(other, automaton)) remove(readings, index);
    }
    if (readings.push(reading) > MOST_READINGS) remove(readings, indexOfLeastLikely(readings));
  }

  /** Adds the reading that takes a character for one of a secret's. */
  private match(before: Reading, code: number, start: number, isEscaped: boolean): void {
    const { automaton } = this;
    const reading = before.copy(undefined);
    let length = 1;
    if (code < 0x80 || code >= RAW_BYTE) utf8[0] = code;
    else length = writeUtf8(utf8, 0, automaton.ignoreCase ? fold(code) : code);
    for (let at = 0; at < length; at++) {
      const node = automaton.step(reading.node, utf8[at]);
      reading.advance(node, automaton.depths[node], start, 1);
      if (isEscaped) reading.lastEscaped = reading.to - 1;
      if (automaton.longestKeywords[node] !== NO_KEYWORD)
        this.judge.judge(reading, code, start, this.end);
    }
    this.add(reading);
  }
}

/** The last takes its place. */
function remove(readings: Reading[], index: number): void {
  readings[index] = readings[readings.length - 1];
  readings.pop();
}

/** Which reading makes way when there are too many. One without an open escape always stays. */
function indexOfLeastLikely(readings: readonly Reading[]): number {
  const stays = readings.find(({ open }) => !open);
  const progress = readings.map((reading) =>
    reading === stays
      ? Number.POSITIVE_INFINITY
      : reading.to - reading.from - (reading.open?.nesting ?? 0),
  );
  return progress.lastIndexOf(Math.min(...progress));
}
