// Tells a file's encoding from its first bytes, where they leave no real doubt.
import { isUtf8 } from 'node:buffer';
import { CHARACTER_STARTS } from './blocks.js';
import { LINE_FEED, NO_BYTES, startsWith } from './bytes.js';

export const UTF8 = 'utf-8';

/** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
export const BYTE_ORDER_MARKS = Object.entries({
  [UTF8]: 'efbbbf',
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
  gb18030: '84319533',
}).map(([encoding, hex]) => ({ encoding, mark: Buffer.from(hex, 'hex') }));

const SAMPLE_SIZE = 4096;
/** Text may have a stray control character or two. Random bytes have one in nine. */
const STRAY_SHARE = 0.02;

/** Signs of Unicode outrank a legacy encoding that is `given`, so one search covers a mixed tree. */
export function detectEncoding(head: Buffer, given?: string): { encoding: string; mark: Buffer } {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => startsWith(head, mark));
  if (marked) return marked;
  if (given && /^(utf|ucs)/i.test(given)) return { encoding: given, mark: NO_BYTES };
  const evident = guessWideEncoding(head) ?? (given && isEvidentlyUtf8(head, given) && UTF8);
  return { encoding: evident || given || UTF8, mark: NO_BYTES };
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

function isEvidentlyUtf8(head: Buffer, given: string): boolean {
  if (CHARACTER_STARTS.first(head) < 0 || !isUtf8(head.subarray(0, CHARACTER_STARTS.last(head)))) {
    return false;
  }
  // A word or two of GBK can pass for two-byte UTF-8 (模式 for ģʽ), but hardly for more.
  const isDoubleByte = /gb|big5|jis|euc|ks|31j|93[26]|949|950|chinese|korean/i.test(given);
  return head.some((byte) => byte >= (isDoubleByte ? 0xe0 : 0x80));
}

const WIDE_ENCODINGS = [
  { encoding: 'utf-32le', size: 4, isLittleEndian: true },
  { encoding: 'utf-32be', size: 4, isLittleEndian: false },
  { encoding: 'utf-16le', size: 2, isLittleEndian: true },
  { encoding: 'utf-16be', size: 2, isLittleEndian: false },
];

/** UTF-16 or UTF-32 without a mark, known by the zero bytes of its ASCII characters. */
function guessWideEncoding(head: Buffer): string | undefined {
  const sample = head.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const readings = WIDE_ENCODINGS.flatMap((wide) => {
    const units = readUnits(sample, wide);
    if (!units) return [];
    const ascii = units.filter((unit) => unit < 0x80).length;
    const isText =
      ascii > units.length / 2 ? units.length > 1 : units.includes(LINE_FEED) && !isNarrow(sample);
    return isText ? [{ encoding: wide.encoding, ascii }] : [];
  });
  return readings.sort((left, right) => right.ascii - left.ascii)[0]?.encoding;
}

/** Gives up as soon as too many are stray, since every binary file of a tree comes this way. */
function readUnits(sample: Buffer, { size, isLittleEndian }: (typeof WIDE_ENCODINGS)[number]) {
  if (sample.length % size !== 0) return undefined;
  const view = new DataView(sample.buffer, sample.byteOffset, sample.length);
  const units: number[] = [];
  let allowance = (sample.length / size) * STRAY_SHARE;
  for (let at = 0; at < sample.length; at += size) {
    const unit =
      size === 2 ? view.getUint16(at, isLittleEndian) : view.getUint32(at, isLittleEndian);
    if (isStray(unit) && --allowance < 0) return undefined;
    units.push(unit);
  }
  return units;
}

/** Ordinary text with a few NULs in it, which would pass for Chinese in UTF-16. */
function isNarrow(sample: Buffer): boolean {
  return isUtf8(sample) && !sample.some((byte) => byte > 0 && isStray(byte));
}
