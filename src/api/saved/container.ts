// The outside of a saved set: a header, then parts. docs/internals.md gives the format.
import { checksum, viewOf } from './checksum.js';

/** As in PNG, the odd bytes show a transfer that dropped the top bit or changed line ends. */
const SIGNATURE = [0x89, 0x4b, 0x4d, 0x50, 0x0d, 0x0a, 0x1a, 0x0a];
const FORMAT_VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const LENGTH_AT = 16;
const HEADER_LENGTH = 20;
/** The header, and the lengths of the three parts that every file has. */
const SHORTEST_FILE = HEADER_LENGTH + 12;
const LONGEST_FILE = 2 ** 32 - 4;
/** This release uses no more, and later ones may only add parts that can be done without. */
const MOST_PARTS = 8;

export function damaged(how: string): Error {
  return new Error(`The saved keywords are damaged: ${how}; save them again`);
}

/** A part takes its length, its bytes, and zeros up to a multiple of 4. */
function roomFor(length: number): number {
  return 4 + 4 * Math.ceil(length / 4);
}

export function joinParts(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = parts.reduce((sum, part) => sum + roomFor(part.length), HEADER_LENGTH);
  if (length > LONGEST_FILE) {
    throw new RangeError(
      `The keywords need more than ${LONGEST_FILE} bytes to save; split the list`,
    );
  }
  const bytes = new Uint8Array(length);
  const view = viewOf(bytes);
  let at = HEADER_LENGTH;
  for (const part of parts) {
    view.setUint32(at, part.length, true);
    bytes.set(part, at + 4);
    at += roomFor(part.length);
  }
  bytes.set(SIGNATURE);
  view.setUint32(VERSION_AT, FORMAT_VERSION, true);
  view.setUint32(LENGTH_AT, length, true);
  view.setUint32(CHECKSUM_AT, checksum(bytes.subarray(LENGTH_AT)), true);
  return bytes;
}

/** Checks the rest of the header and the checksum, and gives views of the parts. */
export function splitParts(bytes: Uint8Array): Uint8Array[] {
  checkWhole(bytes);
  const view = viewOf(bytes);
  const parts: Uint8Array[] = [];
  for (let at = HEADER_LENGTH; at < bytes.length && parts.length < MOST_PARTS; ) {
    const length = view.getUint32(at, true);
    if (at + 4 + length > bytes.length) throw damaged('a part runs past the end');
    parts.push(bytes.subarray(at + 4, at + 4 + length));
    at += roomFor(length);
  }
  return parts;
}

export function checkSignature(bytes: Uint8Array): void {
  if (bytes.length === 0 || SIGNATURE.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw new Error('These bytes are not saved keywords; pass what save() gave, unchanged');
  }
}

function checkWhole(bytes: Uint8Array): void {
  if (bytes.length < SHORTEST_FILE) throw damaged(`they are cut short at ${bytes.length} bytes`);
  const view = viewOf(bytes);
  const version = view.getUint32(VERSION_AT, true);
  if (version > FORMAT_VERSION) {
    throw new Error(
      `The keywords were saved in format ${version}, and this release reads up to ` +
        `${FORMAT_VERSION}; update kmp-search`,
    );
  }
  if (version === 0) throw damaged('there is no format 0');
  const length = view.getUint32(LENGTH_AT, true);
  if (length > bytes.length)
    throw damaged(`they are cut short at ${bytes.length} of ${length} bytes`);
  if (length < bytes.length)
    throw damaged(`they have ${bytes.length} bytes and should have ${length}`);
  if (
    length % 4 !== 0 ||
    checksum(bytes.subarray(LENGTH_AT)) !== view.getUint32(CHECKSUM_AT, true)
  ) {
    throw damaged('their checksum is wrong');
  }
}
