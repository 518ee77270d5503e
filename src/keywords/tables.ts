// An automaton's tables lie in one block of bytes, its image. That is what the kernel is given and
// what a saved set stores. It begins with each table's offset and length, in the order below.
import { buildAlphabet } from './alphabet.js';
import { linkLeftmost, linkOverlapping } from './links.js';
import type { JoinedKeywords } from './list.js';
import { buildPrefilter, type Prefilter } from './prefilter.js';
import { buildTrie } from './trie.js';

/** Change this with any table's meaning or place, and saved sets are built again as they load. */
export const TABLES_VERSION = 2;

/** assembly/keywords/tables.ts knows this order too. */
const TYPES = {
  symbols: Uint16Array,
  folds: Uint8Array,
  nibbles: Uint8Array,
  samples: Uint8Array,
  headMask: Int32Array,
  heads: Uint8Array,
  prefixes: Uint8Array,
  cells: Int32Array,
  reports: Int32Array,
  moreReports: Int32Array,
  lengths: Int32Array,
  fallbacks: Int32Array,
  depths: Int32Array,
};
type Name = keyof typeof TYPES;
const NAMES = /* @__PURE__ */ Object.keys(TYPES) as Name[];

type Tables = { [Key in Name]: (typeof TYPES)[Key]['prototype'] };
export type AutomatonTables = Omit<Tables, keyof Prefilter | 'folds'>;

/** The modes that need tables of their own. */
export type TableMode = 'longest' | 'first' | 'overlapping';

/** O(the keywords' total length). */
export function buildImage(
  joined: JoinedKeywords,
  mode: TableMode,
  ignoreCase: boolean,
): Uint8Array {
  const { offsets } = joined;
  const lengths = new Int32Array(offsets.length - 1);
  for (let index = 0; index < lengths.length; index++) {
    lengths[index] = offsets[index + 1] - offsets[index];
  }
  const { symbols, size, folds, spelled } = buildAlphabet(joined, ignoreCase);
  const { nibbles, samples, headMask, heads, prefixes } = buildPrefilter(joined, folds);
  const trie = buildTrie(spelled, offsets, size, mode === 'first');
  const { cells, depths } = trie;
  const { reports, moreReports, fallbacks } =
    mode === 'overlapping' ? linkOverlapping(trie, lengths.length) : linkLeftmost(trie);
  return pack({
    symbols,
    folds,
    nibbles,
    samples,
    headMask,
    heads,
    prefixes,
    cells,
    reports,
    moreReports,
    lengths,
    fallbacks,
    depths,
  });
}

/** Rounds up, so that every table is aligned, and so is an image that follows another. */
function padded(length: number): number {
  return Math.ceil(length / 8) * 8;
}

function pack(tables: Tables): Uint8Array {
  const list = NAMES.map((name) => tables[name]);
  let offset = 8 * list.length;
  const image = new Uint8Array(list.reduce((sum, table) => sum + padded(table.byteLength), offset));
  const header = new Uint32Array(image.buffer);
  for (let index = 0; index < list.length; index++) {
    const table = list[index];
    header[2 * index] = offset;
    header[2 * index + 1] = table.length;
    if (table.length > 0) viewAt(image.buffer, 0, header, index).set(table);
    offset += padded(table.byteLength);
  }
  return image;
}

function viewAt(buffer: ArrayBufferLike, imageAt: number, header: Uint32Array, index: number) {
  const Type = TYPES[NAMES[index]];
  return new Type(buffer as ArrayBuffer, imageAt + header[2 * index], header[2 * index + 1]);
}

/** Views of the tables that the automaton reads, where they lie. */
export function openImage({ buffer, byteOffset }: Uint8Array): AutomatonTables {
  const header = new Uint32Array(buffer, byteOffset, 2 * NAMES.length);
  const open = <Key extends Name>(name: Key): Tables[Key] =>
    viewAt(buffer, byteOffset, header, NAMES.indexOf(name)) as Tables[Key];
  return {
    symbols: open('symbols'),
    cells: open('cells'),
    reports: open('reports'),
    moreReports: open('moreReports'),
    lengths: open('lengths'),
    fallbacks: open('fallbacks'),
    depths: open('depths'),
  };
}
