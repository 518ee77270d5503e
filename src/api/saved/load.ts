import { describe, isBytes } from '../../core/sequence.js';
import { readKeywords } from '../../keywords/list.js';
import type { Text } from '../../text/text.js';
import { createKeywords } from '../keywords.js';
import type { Keywords } from '../types.js';
import { checkSignature, damaged, splitParts } from './container.js';
import { decodeList } from './list.js';
import { decodeOptions } from './options.js';
import { stampOf } from './save.js';

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  // Unlike `instanceof`, this also knows one from another realm.
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]';
}

/** Checks the type and the signature. */
function takeBytes(saved: unknown): Uint8Array {
  const bytes = isArrayBuffer(saved) ? new Uint8Array(saved) : saved;
  if (!isBytes(bytes)) {
    throw new TypeError(
      `The saved keywords are ${describe(saved)}; use a Uint8Array or an ArrayBuffer`,
    );
  }
  checkSignature(bytes);
  return bytes;
}

/**
 * Opens what `save()` gave, in this release or an earlier one and in any runtime. O(bytes), and
 * quicker than compiling. Cut, damaged, foreign or newer bytes are an `Error`.
 *
 * @example
 * const saved = compileKeywords(['cat', 'dog'], { ignoreCase: true }).save();
 * loadKeywords(saved).count('Cat and DOG'); // => 2
 */
export function loadKeywords(saved: Uint8Array | ArrayBuffer): Keywords<Text> {
  const bytes = takeBytes(saved);
  const [optionsPart, ends, units, stamp, characters, forStrings, forBytes, routes] =
    // Copies, so that the caller may do anything with the original.
    splitParts(bytes).map((part) => new Uint8Array(part));
  if (!units) throw damaged('a part is missing');
  const options = decodeOptions(optionsPart);
  const keywords = decodeList(ends, units);

  const expected = routes && stampOf(characters, options);
  if (!expected || expected.some((byte, index) => stamp[index] !== byte)) {
    return createKeywords(readKeywords(keywords.all()), options, { routes: undefined, images: [] });
  }
  const [hasBytes, isAscii] = Array.from(
    stamp.subarray(expected.length, expected.length + 2),
    Boolean,
  );
  const unlessEmpty = (part: Uint8Array) => (part.length > 0 ? part : undefined);
  return createKeywords({ ...keywords, hasBytes, isAscii }, options, {
    routes: unlessEmpty(routes),
    images: [forStrings, forBytes].map(unlessEmpty),
  });
}
