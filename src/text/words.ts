// Where a whole word may start and end, in UTF-16 and in UTF-8.
import { codePointEndingIn } from './case.js';
import type { Text } from './text.js';
import { endsInHalfPair } from './text.js';

/** No word character follows this gap. */
export const MAY_END = 1;
/** No word character comes before this gap. */
export const MAY_START = 2;

const NO_CHARACTER = -1;

let wordCharacter: RegExp;
/** By code point: 0 not asked yet, 1 part of words, 2 not. The regular expression is slow. */
let answers: Uint8Array | undefined;

function isWordCharacter(codePoint: number): boolean {
  if (codePoint === NO_CHARACTER) return false;
  if (!answers) {
    answers = new Uint8Array(0x110000);
    wordCharacter = /[\p{Letter}\p{Mark}\p{Number}\p{Connector_Punctuation}]/u;
  }
  answers[codePoint] ||= wordCharacter.test(String.fromCodePoint(codePoint)) ? 1 : 2;
  return answers[codePoint] === 1;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes a UTF-8 sequence that starts with this one should have. */
function sequenceLength(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 1 : Math.clz32(~lead << 24);
}

/** The last byte before `index` that could start a sequence reaching up to `index`. */
function leadBefore(bytes: Uint8Array, index: number): number {
  let lead = index - 1;
  while (lead > 0 && index - lead < 4 && isContinuation(bytes[lead])) lead--;
  return lead;
}

function decode(bytes: Uint8Array, start: number): number {
  if (start >= bytes.length) return NO_CHARACTER;
  if (bytes[start] < 0x80) return bytes[start];
  const length = sequenceLength(bytes[start]);
  if (length === 1 || start + length > bytes.length) return NO_CHARACTER;
  let codePoint = bytes[start] & (0x7f >> length);
  for (let index = start + 1; index < start + length; index++) {
    if (!isContinuation(bytes[index])) return NO_CHARACTER;
    codePoint = (codePoint << 6) | (bytes[index] & 0x3f);
  }
  const isOverlong = length > 2 && codePoint < (length === 3 ? 0x800 : 0x10000);
  return isOverlong || codePoint > 0x10ffff ? NO_CHARACTER : codePoint;
}

/** `MAY_END` and `MAY_START` for the gap before `index`. Inside a character it is neither. */
export function boundariesAt(text: Text, index: number): number {
  let before = NO_CHARACTER;
  let after: number;
  if (typeof text === 'string') {
    after = text.codePointAt(index) ?? NO_CHARACTER;
    if (index > 0) {
      const unit = text.charCodeAt(index - 1);
      if (codePointEndingIn(after, unit) !== after && after <= 0xffff) return 0;
      before = index > 1 ? codePointEndingIn(unit, text.charCodeAt(index - 2)) : unit;
    }
  } else {
    after = decode(text, index);
    if (index > 0) {
      const lead = leadBefore(text, index);
      const end = lead + sequenceLength(text[lead]);
      if (end >= index) before = decode(text, lead);
      if (end > index && before !== NO_CHARACTER) return 0;
    }
  }
  return (isWordCharacter(after) ? 0 : MAY_END) | (isWordCharacter(before) ? 0 : MAY_START);
}

/** Where the text's last whole character ends: the next chunk may complete what comes after. */
export function completeLength(text: Text): number {
  const { length } = text;
  if (length === 0) return 0;
  if (typeof text === 'string') return endsInHalfPair(text) ? length - 1 : length;
  const lead = leadBefore(text, length);
  return lead + sequenceLength(text[lead]) > length ? lead : length;
}
