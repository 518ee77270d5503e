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

// These two bound what a stream holds back: at worst their product, for each byte of a keyword.
/** In units. Sixteen layers of JSON make an escape of 65,536. */
const LONGEST_ESCAPE = 100_000;
/** Characters in a row, each of which may be an escape. */
const MOST_SKIPPED = 128;

// These two bound the work for a character.
/** `%2540` has one escape open at a time, and `%%34%30` has two. */
const DEEPEST_NESTING = 4;
const MOST_READINGS = 64;

const PLUS = 0x2b;
const SPACE = 0x20;

// The first search makes these two, so that importing the library does not.
let escapes: EscapeState;
/** By ASCII character: whether it can be read in more than one way. */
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
    private readonly judge: Pick<Judge, 'judge' | 'noteBackslash'>,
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

  /** Goes on from these readings by one unit of the text, which is at the offset `start`. */
  follow(readings: readonly Reading[], code: number, start: number): Reading[] {
    this.end = start + 1;
    if (code === BACKSLASH) this.judge.noteBackslash(start);
    this.readings = [];
    for (const reading of readings) this.take(reading, reading.open, code, start);
    return this.readings;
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
    this.follow(this.readings, code, offset + index);
  }

  /**
   * Adds each reading that can come of `reading` and a character, which is from the text or from an
   * escape that has just ended. `open` is what the reading has open around the character.
   */
  private take(reading: Reading, open: OpenEscape | undefined, code: number, start: number): void {
    if (open && this.end - open.outermostStart > LONGEST_ESCAPE) return;
    // An escape is longer than its character's UTF-8, unlike a surrogate pair or that UTF-8 itself.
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
      // If the character leads to the root, the reading that skips it finds all that this one would.
      if (!skips || this.automaton.step(reading.node, code) !== ROOT) {
        this.takeAsSecret(reading, code, start, isEscaped);
      }
      // In a URL's query, a plus is a space.
      if (code === PLUS) this.takeAsSecret(reading, SPACE, start, true);
      if (code >= ESCAPED_BYTE) this.takeAsSecret(reading, code - ESCAPED_BYTE, start, true);
    }
    if (skips) this.add(reading.copy(open).skip(isLineEnd(code) && !isEscaped));

    // Only `ignoreCase` needs the bytes of UTF-8 put together.
    const opened = (code < RAW_BYTE || this.automaton.ignoreCase) && nextState(escapes, code);
    if (opened && (!open || open.nesting < DEEPEST_NESTING)) {
      this.add(reading.copy(new OpenEscape(opened, nextNumber(0, opened, code), start, open)));
    }
  }

  /** Keeps only the readings that no other subsumes. */
  private add(reading: Reading): void {
    const { readings, automaton } = this;
    const { hash } = reading;
    for (let index = readings.length - 1; index >= 0; index--) {
      const other = readings[index];
      if (other.hash !== hash) continue;
      if (other.subsumes(reading, automaton)) return;
      if (reading.subsumes(other, automaton)) remove(readings, index);
    }
    if (readings.push(reading) > MOST_READINGS) remove(readings, indexOfLeastLikely(readings));
  }

  /** Adds the reading that takes a character for one of a secret's. */
  private takeAsSecret(before: Reading, code: number, start: number, isEscaped: boolean): void {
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

/** O(1), as the last reading moves into the gap. */
function remove(readings: Reading[], index: number): void {
  readings[index] = readings[readings.length - 1];
  readings.pop();
}

/** Which reading makes way when there are too many. One without an open escape always stays. */
function indexOfLeastLikely(readings: readonly Reading[]): number {
  const kept = readings.find(({ open }) => !open);
  let least = readings[0] === kept ? 1 : 0;
  for (let index = 1; index < readings.length; index++) {
    const reading = readings[index];
    if (reading !== kept && progressOf(reading) <= progressOf(readings[least])) least = index;
  }
  return least;
}

function progressOf({ from, to, open }: Reading): number {
  return to - from - (open ? open.nesting : 0);
}
