// Tells a file's encoding from its first bytes, where they leave no real doubt.
import { isUtf8 } from 'node:buffer';
import { LINE_FEED, mayStartWith, NO_BYTES, startsWith } from './bytes.js';

export const UTF8 = 'utf-8';

/** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
const BYTE_ORDER_MARKS = Object.entries({
  [UTF8]: 'efbbbf',
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
  gb18030: '84319533',
}).map(([encoding, hex]) => ({ encoding, mark: Buffer.from(hex, 'hex') }));

/** How much of its start decides whether an input is binary, UTF-16 or UTF-32. */
export const SAMPLE_SIZE = 4096;
/** Text may have a stray control character or two. Random bytes have one in nine. */
const STRAY_SHARE = 0.02;

export interface Hints {
  /** The value of `--encoding`. */
  encoding?: string;
  /** What is searched for. */
  needles?: string[];
  /** NULs end lines, and so are no sign of UTF-16. */
  hasNulLineEnds?: boolean;
}

export interface Detection {
  encoding: string;
  mark: Buffer;
  /** What the input may be instead, if its start proved nothing and `--encoding` leaves a choice. */
  rival?: string;
}

/** Signs of Unicode outrank a legacy encoding that is named, so one search covers a mixed tree. */
export function detectEncoding(head: Buffer, hints: Hints): Detection {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => startsWith(head, mark));
  if (marked) return marked;
  const { encoding } = hints;
  const orders = byteOrdersOf(encoding);
  if (orders.length > 0) return chooseByteOrder(head, orders, hints.needles);
  const known = isUnicode(encoding) ? encoding : !hints.hasNulLineEnds && guessWideEncoding(head);
  if (known || !encoding) return { encoding: known || UTF8, mark: NO_BYTES };
  return { encoding, mark: NO_BYTES, rival: UTF8 };
}

/** Whether a pipe has given enough for `detectEncoding` to say what it would say of a file. */
export function showsEncoding(head: Buffer, { encoding, hasNulLineEnds }: Hints): boolean {
  if (head.length >= SAMPLE_SIZE) return true;
  if (BYTE_ORDER_MARKS.some(({ mark }) => mayStartWith(head, mark))) return false;
  if (BYTE_ORDER_MARKS.some(({ mark }) => startsWith(head, mark))) return true;
  if (byteOrdersOf(encoding).length > 0) return guessWideEncoding(head) !== undefined;
  if (isUnicode(encoding) || hasNulLineEnds) return true;
  const hasLineFeed = head.includes(LINE_FEED);
  if (!head.includes(0)) return head.length > 1 && (hasLineFeed || isNarrow(head));
  if (!hasLineFeed) return false;
  if (guessWideEncoding(head)) return true;
  // It may be wide text that stops inside a unit.
  const whole = head.subarray(0, head.length - (head.length % 4));
  return whole.length > 4 && isNarrow(head) && !guessWideEncoding(whole);
}

function isUnicode(encoding: string | undefined): boolean {
  return !!encoding && /^(utf|ucs)/i.test(encoding);
}

/** Whether these bytes are something other than text in an encoding that extends ASCII. */
export function looksBinary(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  return sample.includes(0) && sample.filter(isStray).length > sample.length * STRAY_SHARE;
}

/** A control character other than white space and ESC, a private character, or no character. */
function isStray(code: number): boolean {
  if (code < 0x20) return (code < 0x09 || code > 0x0d) && code !== 0x1b;
  return (code >= 0xe000 && code < 0xf900) || code === 0xffff || code > 0x10ffff;
}

const WIDE_ENCODINGS = [
  { encoding: 'utf-32le', size: 4, isLittleEndian: true },
  { encoding: 'utf-32be', size: 4, isLittleEndian: false },
  { encoding: 'utf-16le', size: 2, isLittleEndian: true },
  { encoding: 'utf-16be', size: 2, isLittleEndian: false },
];

type WideEncoding = (typeof WIDE_ENCODINGS)[number];

/** The two encodings that a name such as `utf-16` stands for. None if it names one. */
function byteOrdersOf(name: string | undefined): WideEncoding[] {
  if (!name) return [];
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  const unitSize = /^(utf16|ucs2)$/.test(plain) ? 2 : /^(utf32|ucs4)$/.test(plain) ? 4 : 0;
  return WIDE_ENCODINGS.filter(({ size }) => size === unitSize);
}

/** The order in which more of the sample is ASCII or a needle's, and less of it is stray. */
function chooseByteOrder(head: Buffer, orders: WideEncoding[], needles: string[] = []): Detection {
  const sample = head.subarray(0, SAMPLE_SIZE);
  const wanted = new Set(needles.join(''));
  const weigh = (unit: number) =>
    isStray(unit) ? -1 : wanted.has(String.fromCodePoint(unit)) ? 2 : unit < 0x80 ? 1 : 0;
  const [little, big] = orders.map((wide) =>
    [...unitsOf(sample, wide)].reduce((score, unit) => score + weigh(unit), 0),
  );
  const [chosen, other] = big > little ? orders.toReversed() : orders;
  return { encoding: chosen.encoding, mark: NO_BYTES, rival: other.encoding };
}

/** UTF-16 or UTF-32 without a mark, known by the zero bytes of its ASCII characters. */
export function guessWideEncoding(head: Buffer): string | undefined {
  const firstZero = head.indexOf(0);
  if (firstZero < 0 || firstZero >= SAMPLE_SIZE) return undefined;
  const sample = head.subarray(0, SAMPLE_SIZE);
  const readings = WIDE_ENCODINGS.flatMap((wide) => {
    const units = unitsIfText(sample, wide);
    if (!units) return [];
    const ascii = units.filter((unit) => unit < 0x80).length;
    const isText =
      ascii > units.length / 2 ? units.length > 1 : units.includes(LINE_FEED) && !isNarrow(sample);
    return isText ? [{ encoding: wide.encoding, ascii }] : [];
  });
  return readings.sort((left, right) => right.ascii - left.ascii)[0]?.encoding;
}

/** Gives up as soon as too many are stray, since every binary file of a tree comes this way. */
function unitsIfText(sample: Buffer, wide: WideEncoding): number[] | undefined {
  if (sample.length % wide.size !== 0) return undefined;
  const units: number[] = [];
  let allowance = (sample.length / wide.size) * STRAY_SHARE;
  for (const unit of unitsOf(sample, wide)) {
    if (isStray(unit) && --allowance < 0) return undefined;
    units.push(unit);
  }
  return units;
}

function* unitsOf(bytes: Buffer, { size, isLittleEndian }: WideEncoding): Generator<number> {
  for (let at = 0; at + size <= bytes.length; at += size) {
    yield isLittleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  }
}

/** Ordinary text with a few NULs in it, which would pass for Chinese in UTF-16. */
function isNarrow(sample: Buffer): boolean {
  return isUtf8(sample) && !sample.some((byte) => byte > 0 && isStray(byte));
}
