// Characters in UTF-8 that may be invalid, or cut short at either end.

/** What attaches to the character before it: a combining mark, or a Hangul vowel or final. */
const MARK = '[\\p{M}\\u1160-\\u11ff]';
const FIRST_MARK = 0x300;
/** The first byte of U+0300 to U+033F, the accents. No mark starts with a lower one. */
export const ACCENT_LEAD = 0xcc;

let markPattern: RegExp | undefined;
/** By code point: 1 for a mark, -1 for anything else, 0 until it has been met. */
const marks = new Int8Array(0x110000);

export function isMark(codePoint: number): boolean {
  if (codePoint < FIRST_MARK) return false;
  markPattern ??= new RegExp(MARK, 'u');
  marks[codePoint] ||= markPattern.test(String.fromCodePoint(codePoint)) ? 1 : -1;
  return marks[codePoint] > 0;
}

/** How many bytes a character has, by its first. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

const SMALLEST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** The code point that starts at `index`, or -1 if no whole one does. */
export function codePointAt(bytes: Uint8Array, index: number): number {
  if (index >= bytes.length) return -1;
  const lead = bytes[index];
  if (lead < 0x80) return lead;
  const length = sequenceLength(lead);
  if (length === 1 || lead > 0xf4 || index + length > bytes.length) return -1;
  let codePoint = lead & (0x7f >> length);
  for (let next = index + 1; next < index + length; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return -1;
    codePoint = (codePoint << 6) | (bytes[next] & 0x3f);
  }
  return codePoint >= SMALLEST_OF_LENGTH[length] && codePoint <= 0x10ffff ? codePoint : -1;
}

/** Whether a cut before `index` is sure to leave each character whole, and with its accents. */
export function startsCharacter(bytes: Uint8Array, index: number): boolean {
  const codePoint = codePointAt(bytes, index);
  return codePoint >= 0 && !isMark(codePoint);
}
