// The decoder's quick way through text that has no escapes: it copies UTF-8, and drops what it must.
import type { Text } from '../../text/text.js';
import { writeString } from '../../text/utf8.js';
import { opensEscape } from './escapes.js';

/** Long enough for the search's full speed, and short enough to stay in the processor's cache. */
export const TILE_LENGTH = 16 * 1024;
/** A longer stretch is copied faster, but takes longer to read again when a secret is in it. */
const LONGEST_STRETCH = 256;

export const PLUS = 0x2b;

/** The characters with which shells quote. */
export function isQuote(code: number): boolean {
  return code === 0x22 || code === 0x27 || code === 0x24;
}

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

// The table has an entry for each pair of bytes. Its lowest 16 bits are those that are kept, and
// three counts start at these bits. An entry is negative if one of the bytes ends a stretch.
const KEPT = 16;
const UNITS = 18;
const QUOTES = 28;

function createTable(): Int32Array {
  const single = Int32Array.from({ length: 256 }, (_, byte) => {
    const units = byte >= 0xf0 ? 2 : byte >> 6 === 2 ? 0 : 1;
    return (units << UNITS) | (isQuote(byte) ? 1 << QUOTES : isLineEnd(byte) ? 0 : 1 << KEPT);
  });
  const table = new Int32Array(65536);
  for (let second = 0; second < 256; second++) {
    for (let first = 0; first < 256; first++) {
      const pair = (second << 8) | first;
      table[pair] = single[first] + single[second] + (single[first] & (1 << KEPT) ? pair : second);
    }
  }
  for (let byte = 0; byte < 128; byte++) {
    if (byte !== PLUS && !opensEscape(byte)) continue;
    for (let other = 0; other < 256; other++) {
      table[(byte << 8) | other] = table[(other << 8) | byte] = -1;
    }
  }
  return table;
}

/** A tile as UTF-8, and room for it decoded. Whoever uses it is done before any other code runs. */
export class StretchCopier {
  readonly input = new Uint8Array(3 * TILE_LENGTH + 4);
  /** It also has room for the escapes that the tile before left unfinished. */
  readonly output = new Uint8Array(4 * TILE_LENGTH);
  /** Of the last stretch: the bytes that were kept, its length as a string, and its quotes. */
  kept = 0;
  units = 0;
  quotes = 0;
  private readonly source = new DataView(this.input.buffer);
  private readonly target = new DataView(this.output.buffer);
  private readonly table = createTable();
  private readonly encoder = typeof TextEncoder === 'function' ? new TextEncoder() : undefined;

  load(tile: Text): void {
    const { input, encoder } = this;
    let { length } = tile;
    if (typeof tile !== 'string') input.set(tile);
    else length = encoder?.encodeInto?.(tile, input).written ?? writeString(input, 0, tile);
    // It ends the last stretch.
    input[length] = PLUS;
  }

  /**
   * Copies a stretch of the input to a place in the output, and gives where it ends. It ends between
   * two characters, and has only short runs of dropped ones.
   */
  copy(from: number, place: number, isString: boolean): number {
    const { input, source, target, table } = this;
    let at = place | 0;
    let counts = 0;
    let index = from | 0;
    for (const limit = index + LONGEST_STRETCH; index < limit; index += 4) {
      const word = source.getInt32(index, true);
      const low = table[word & 0xffff];
      const high = table[word >>> 16];
      if ((low | high) < 0 || ((low | high) & (3 << KEPT)) === 0) break;
      target.setUint16(at, low, true);
      at = (at + ((low >> KEPT) & 3)) | 0;
      target.setUint16(at, high, true);
      at = (at + ((high >> KEPT) & 3)) | 0;
      counts = (counts + (low >> UNITS) + (high >> UNITS)) | 0;
    }
    // Up to three bytes are left before an escape, or of a character. Each is paired with a NUL.
    for (const limit = index + 3; index < limit || (isString && input[index] >> 6 === 2); index++) {
      const entry = table[input[index]];
      if (entry < 0) break;
      target.setUint8(at, entry);
      at += ((entry >> KEPT) & 3) - 1;
      counts += (entry >> UNITS) - 1;
    }
    this.kept = at - place;
    this.units = isString ? counts % 2 ** (QUOTES - UNITS) : index - from;
    this.quotes = counts >> (QUOTES - UNITS);
    return index;
  }
}
