// The keywords of a saved set, as two parts: where each one ends, and all their units.

import { type KeywordList, MOST_UNITS, spellAsGiven } from '../../keywords/list.js';
import type { Text } from '../../text/text.js';
import { viewOf } from './checksum.js';
import { damaged } from './container.js';

/** Added to the end of a keyword that is a `Uint8Array`. */
const IS_BYTES = 2 ** 31;

export function encodeList(keywords: readonly Text[]): Uint8Array[] {
  const { units, offsets } = spellAsGiven(keywords);
  const ends = new DataView(new ArrayBuffer(4 * keywords.length));
  for (const [index, keyword] of keywords.entries()) {
    ends.setUint32(
      4 * index,
      offsets[index + 1] + (typeof keyword === 'string' ? 0 : IS_BYTES),
      true,
    );
  }
  const all = new DataView(new ArrayBuffer(2 * units.length));
  for (let index = 0; index < units.length; index++) all.setUint16(2 * index, units[index], true);
  return [new Uint8Array(ends.buffer), new Uint8Array(all.buffer)];
}

/** A keyword is decoded, and checked, when it is asked for. */
export function decodeList(
  endsPart: Uint8Array,
  unitsPart: Uint8Array,
): Pick<KeywordList, 'length' | 'at' | 'all'> {
  const ends = viewOf(endsPart);
  const units = viewOf(unitsPart);
  const length = endsPart.length / 4;
  const total = unitsPart.length / 2;
  const endOf = (index: number): number =>
    index < 0 ? 0 : ends.getUint32(4 * index, true) % IS_BYTES;
  if (!Number.isInteger(length) || endOf(length - 1) !== total || total > MOST_UNITS) {
    throw damaged('the keywords do not add up');
  }

  const at = (index: number): Text => {
    const start = endOf(index - 1);
    const end = endOf(index);
    if (start >= end || end > total) throw damaged(`keyword ${index} is out of place`);
    if (ends.getUint32(4 * index, true) >= IS_BYTES) {
      return new Uint8Array(end - start).map((_, place) => units.getUint8(2 * (start + place)));
    }
    let keyword = '';
    for (let place = start; place < end; place++) {
      keyword += String.fromCharCode(units.getUint16(2 * place, true));
    }
    return keyword;
  };
  return { length, at, all: () => Array.from({ length }, (_, index) => at(index)) };
}
