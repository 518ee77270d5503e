import { describe, isBytes } from '../../core/sequence.js';
import type { Text } from '../../text/text.js';
import { createKeywords } from '../keywords.js';
import { readKeywords } from '../list.js';
import type { Keywords } from '../types.js';
import { checkSignature, damaged, splitParts, watch } from './container.js';
import { decodeList } from './list.js';
import { decodeOptions } from './options.js';
import { stampOf } from './save.js';

/** Copying more would be most of the work of loading. */
const LONGEST_COPIED = 2 ** 20;

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  // Unlike `instanceof`, this also knows one from another realm.
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

/** A plain view whose words are aligned. */
function takeBytes(saved: unknown): Uint8Array {
  const bytes = isArrayBuffer(saved) ? new Uint8Array(saved) : saved;
  if (!isBytes(bytes)) {
    throw new TypeError(
      `The saved keywords are ${describe(saved)}; use a Uint8Array or an ArrayBuffer`,
    );
  }
  checkSignature(bytes);
  const isCopied = bytes.length <= LONGEST_COPIED || bytes.byteOffset % 4 !== 0;
  return isCopied
    ? new Uint8Array(bytes)
    : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * Opens what `save()` gave, in this release or an earlier one and in any runtime. O(bytes), and far
 * quicker than compiling. Cut, damaged, foreign or newer bytes are an `Error`. Over 1 MiB they are
 * used where they lie at first: they may be wiped, refilled or transferred, but not edited in part.
 *
 * @example
 * const saved = compileKeywords(['cat', 'dog'], { ignoreCase: true }).save();
 * loadKeywords(saved).count('Cat and DOG'); // => 2
 */
export function loadKeywords(saved: Uint8Array | ArrayBuffer): Keywords<Text> {
  const bytes = takeBytes(saved);
  const [optionsPart, ends, units, stamp, characters, ...images] = splitParts(bytes);
  if (!units) throw damaged('a part is missing');
  const options = decodeOptions(optionsPart);
  const keywords = decodeList(new Uint8Array(ends), new Uint8Array(units));

  const expected = images.length > 0 && stampOf(characters, options);
  if (!expected || expected.some((byte, index) => stamp[index] !== byte)) {
    return createKeywords(readKeywords(keywords.all()), options, []);
  }
  const [hasBytes, isAscii] = Array.from(
    stamp.subarray(expected.length, expected.length + 2),
    Boolean,
  );
  const isWhole = watch(bytes);
  const loans = images.map((image) =>
    image.length > 0 ? { image, isIntact: () => image.length > 0 && isWhole() } : undefined,
  );
  return createKeywords({ ...keywords, hasBytes, isAscii }, options, loans);
}
