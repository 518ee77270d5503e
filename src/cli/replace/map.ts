// The files of --map.
import { describeError } from '../errors.js';
import { readList } from '../files/lists.js';
import { warn } from '../output.js';
import type { Entry } from './table.js';

/** Each old text, and its replacement. */
export type Pairs = Map<string, string>;

interface MapOptions {
  encoding: string | undefined;
  /** The first row of a table names its columns. */
  hasHeader: boolean;
}

export async function readMaps(
  files: string[],
  { encoding, hasHeader }: MapOptions,
): Promise<Pairs> {
  const { parseCsv, parseTsv } = await import('./table.js');
  const pairs: Pairs = new Map();
  for (const file of files) {
    const list = await readList(file, encoding);
    const remark = (message: string) => warn(`${file}: ${message}`);
    const extension = /\.(json|csv)(\.gz)?$/i.exec(file)?.[1].toLowerCase();
    const parseTable = extension === 'csv' ? parseCsv : parseTsv;
    try {
      const entries =
        extension === 'json' ? parseObject(list, remark) : parseTable(list, hasHeader, remark);
      if (entries.length === 0) throw new Error('holds no pair');
      for (const { old, replacement, place } of entries) {
        if ((pairs.get(old) ?? replacement) !== replacement) {
          throw new Error(`gives '${old}' a second replacement${place ? ` in ${place}` : ''}`);
        }
        pairs.set(old, replacement);
      }
    } catch (error) {
      throw new Error(`${file}: ${describeError(error)}`);
    }
  }
  return pairs;
}

function parseObject(list: string, remark: (message: string) => void): Entry[] {
  const object: unknown = JSON.parse(list);
  const isObject = typeof object === 'object' && object !== null && !Array.isArray(object);
  const entries = isObject ? Object.entries(object) : [];
  if (!isObject || entries.some(([old, value]) => old === '' || typeof value !== 'string')) {
    throw new Error('not an object of strings, such as {"old": "new"}, with no empty key');
  }
  // JSON.parse does not tell of a key that it has met twice.
  const keys = new Set<string>();
  for (const key of listKeys(list)) {
    if (keys.has(key)) remark(`gives '${key}' a second replacement; the last one is used`);
    keys.add(key);
  }
  return entries.map(([old, replacement]) => ({ old, replacement }));
}

/** The strings before a colon. One RegExp for a whole string could overflow the stack. */
function* listKeys(json: string): Generator<string> {
  let start = -1;
  let string = '';
  for (const { 0: token, index } of json.matchAll(/\\.|[":]/g)) {
    if (token === ':' && start < 0) yield JSON.parse(string);
    if (token !== '"') continue;
    if (start >= 0) string = json.slice(start, index + 1);
    start = start < 0 ? index : -1;
  }
}
