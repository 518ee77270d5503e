// Takes in a caller's list of keywords.
import { describe, isBytes } from '../core/sequence.js';
import type { Text } from '../text/text.js';
import { copy } from '../text/text.js';

/** Room for a million SHA-256 digests in hex, whose automaton takes about 1 GiB. */
const MOST_UNITS = 2 ** 26;

function checkTotal(units: number, name: string): void {
  if (units > MOST_UNITS) {
    throw new RangeError(
      `The keywords total more than ${MOST_UNITS} ${name}, which is the limit; split the list`,
    );
  }
}

/** Checks the keywords, and copies them so that later changes to the originals have no effect. */
export function readKeywords(keywords: Iterable<Text>): Text[] {
  if (typeof keywords !== 'object' || !keywords?.[Symbol.iterator] || isBytes(keywords)) {
    throw new TypeError(
      `The keywords are ${describe(keywords)}; use an array of strings or Uint8Arrays`,
    );
  }
  const list: Text[] = [];
  let units = 0;
  for (const keyword of keywords) {
    if (typeof keyword !== 'string' && !isBytes(keyword)) {
      throw new TypeError(
        `Keyword ${list.length} is ${describe(keyword)}; use a string or a Uint8Array`,
      );
    }
    if (keyword.length === 0) {
      throw new RangeError(
        `Keyword ${list.length} is empty and would match everywhere; leave it out`,
      );
    }
    units += keyword.length;
    checkTotal(units, 'units');
    list.push(typeof keyword === 'string' ? keyword : copy(keyword));
  }
  // Growing has left spare room in the array.
  return list.slice();
}

/** The keywords as UTF-8. They share one buffer, as a buffer each is slow for a large list. */
export function encodeKeywords(keywords: readonly Text[]): Uint8Array[] {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(keywords.reduce((sum, { length }) => sum + 3 * length, 0));
  let used = 0;
  return keywords.map((keyword) => {
    const start = used;
    if (typeof keyword !== 'string') used += keyword.length;
    else used += encoder.encodeInto(keyword, buffer.subarray(start)).written;
    checkTotal(used, 'bytes as UTF-8');
    return typeof keyword === 'string' ? buffer.subarray(start, used) : keyword;
  });
}
