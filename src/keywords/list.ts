// Takes in a caller's list of keywords.
import { describe, isBytes } from '../core/sequence.js';
import type { Text } from '../text/text.js';
import { copy } from '../text/text.js';
import { writeString } from '../text/utf8.js';

/** Room for a million SHA-256 digests in hex, whose automaton takes over 1 GiB. */
export const MOST_UNITS = 2 ** 26;
const BEYOND_ASCII = /[^\0-\x7f]/;

/** A list of keywords. A saved one decodes them only as they are asked for. */
export interface KeywordList {
  readonly length: number;
  /** Whether any is a `Uint8Array`, which rules out searching strings. */
  readonly hasBytes: boolean;
  /** Whether they are the same as strings and as bytes, so that one automaton serves both. */
  readonly isAscii: boolean;
  at(index: number): Text;
  all(): readonly Text[];
}

/** Keywords end to end: keyword k is `units` from `offsets[k]` up to `offsets[k + 1]`. */
export interface JoinedKeywords {
  units: Uint8Array | Uint16Array;
  offsets: Int32Array;
}

function isAscii(keyword: Text): boolean {
  return typeof keyword === 'string'
    ? !BEYOND_ASCII.test(keyword)
    : keyword.every((byte) => byte < 0x80);
}

function checkTotal(units: number, name: string): void {
  if (units > MOST_UNITS) {
    throw new RangeError(
      `The keywords total more than ${MOST_UNITS} ${name}, which is the limit; split the list`,
    );
  }
}

/** Checks the keywords, and copies them so that later changes to the originals have no effect. */
export function readKeywords(keywords: Iterable<Text>): KeywordList {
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
  return listOf(list.slice());
}

function listOf(keywords: readonly Text[]): KeywordList {
  return {
    length: keywords.length,
    hasBytes: keywords.some((keyword) => typeof keyword !== 'string'),
    isAscii: keywords.every(isAscii),
    at: (index) => keywords[index],
    all: () => keywords,
  };
}

function totalLength(keywords: readonly Text[]): number {
  return keywords.reduce((sum, { length }) => sum + length, 0);
}

/** The keywords unit by unit, as they are. */
export function spellAsGiven(keywords: readonly Text[]): JoinedKeywords {
  const units = new Uint16Array(totalLength(keywords));
  const offsets = new Int32Array(keywords.length + 1);
  for (let index = 0, used = 0; index < keywords.length; index++) {
    const keyword = keywords[index];
    if (typeof keyword !== 'string') units.set(keyword, used);
    else for (let at = 0; at < keyword.length; at++) units[used + at] = keyword.charCodeAt(at);
    offsets[index + 1] = used += keyword.length;
  }
  return { units, offsets };
}

/** The keywords as bytes, the strings among them as UTF-8. */
export function spellAsBytes(keywords: readonly Text[]): JoinedKeywords {
  const units = new Uint8Array(3 * totalLength(keywords));
  const offsets = new Int32Array(keywords.length + 1);
  let used = 0;
  for (const [index, keyword] of keywords.entries()) {
    if (typeof keyword === 'string') {
      used = writeString(units, used, keyword);
    } else {
      units.set(keyword, used);
      used += keyword.length;
    }
    checkTotal(used, 'bytes as UTF-8');
    offsets[index + 1] = used;
  }
  return { units: units.subarray(0, used), offsets };
}
