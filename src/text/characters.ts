// Code points in UTF-16 and in UTF-8, and what the runtime's Unicode data says of them.
import { endsInHalfPair, type Text } from './text.js';
import { utf8Width } from './utf8.js';

/** Stands for a unit that is no part of a code point: a stray byte, or half a surrogate pair. */
export const INVALID = -1;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes a UTF-8 sequence that starts with this one should have. */
function sequenceLength(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 1 : Math.clz32(~lead << 24);
}

/** The code point that starts at `index`, or `INVALID`, also at the end of the text. */
export function codePointAt(text: Text, index: number): number {
  if (typeof text === 'string') {
    const codePoint = text.codePointAt(index) ?? INVALID;
    return codePoint >> 11 === 0x1b ? INVALID : codePoint;
  }
  if (index >= text.length) return INVALID;
  if (text[index] < 0x80) return text[index];
  const length = sequenceLength(text[index]);
  if (length === 1 || index + length > text.length) return INVALID;
  let codePoint = text[index] & (0x7f >> length);
  for (let next = index + 1; next < index + length; next++) {
    if (!isContinuation(text[next])) return INVALID;
    codePoint = (codePoint << 6) | (text[next] & 0x3f);
  }
  const isOverlong = length > 2 && codePoint < (length === 3 ? 0x800 : 0x10000);
  return isOverlong || codePoint > 0x10ffff || codePoint >> 11 === 0x1b ? INVALID : codePoint;
}

/** How many units a code point takes in this kind of text. An invalid unit stands alone. */
export function widthIn(text: Text, codePoint: number): number {
  if (typeof text === 'string') return codePoint > 0xffff ? 2 : 1;
  return utf8Width(codePoint);
}

/** The last unit up to `index` that could start a code point which reaches `index`. */
function leadOf(text: Text, index: number): number {
  if (typeof text === 'string') {
    return index > 0 && text.charCodeAt(index) >> 10 === 0x37 ? index - 1 : index;
  }
  let lead = index;
  while (lead > 0 && index - lead < 3 && isContinuation(text[lead])) lead--;
  return lead;
}

/** Where the code point starts that the unit at `index` is part of. */
export function startOfCodePoint(text: Text, index: number): number {
  const lead = leadOf(text, index);
  return lead < index && lead + widthIn(text, codePointAt(text, lead)) > index ? lead : index;
}

/** Where the text's last whole code point ends: the next chunk may complete what comes after. */
export function completeLength(text: Text): number {
  const { length } = text;
  if (length === 0) return 0;
  if (typeof text === 'string') return endsInHalfPair(text) ? length - 1 : length;
  const lead = leadOf(text, length - 1);
  return lead + sequenceLength(text[lead]) > length ? lead : length;
}

/** Whether a text has no invalid unit. */
export function isWellFormed(text: Text & { isWellFormed?(): boolean }): boolean {
  // A string's own method, where the runtime has it, is many times as fast.
  if (text.isWellFormed) return text.isWellFormed();
  for (let index = 0; index < text.length; ) {
    const codePoint = codePointAt(text, index);
    if (codePoint === INVALID) return false;
    index += widthIn(text, codePoint);
  }
  return true;
}

/** UTF-8 as a string, with U+FFFD for each invalid byte. A string stays as it is. */
export function decodeLossily(text: Text): string {
  if (typeof text === 'string') return text;
  let decoded = '';
  for (let index = 0; index < text.length; ) {
    const codePoint = codePointAt(text, index);
    decoded += codePoint === INVALID ? '\ufffd' : String.fromCodePoint(codePoint);
    index += utf8Width(codePoint);
  }
  return decoded;
}

/** A regular expression that is compiled at its first use: one with Unicode properties is slow to. */
export function lazyTest(source: string): (text: string) => boolean {
  let expression: RegExp | undefined;
  return (text) => {
    expression ??= new RegExp(source, 'u');
    return expression.test(text);
  };
}

const hasMarkFirst = /* @__PURE__ */ lazyTest('^\\p{M}');

/** Whether the text starts with a combining mark. None comes before U+0300. */
export function startsWithMark(text: string): boolean {
  return text >= '\u0300' && hasMarkFirst(text);
}
