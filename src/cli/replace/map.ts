// The files of --map. Where one can be read in two ways, it is refused.
import { describeError } from '../errors.js';
import { readList } from '../files/lists.js';
import { warn } from '../output.js';
import type { Entry } from './table.js';

/** Each old text, and its replacement. */
export type Pairs = Map<string, string>;

/** With `hasHeader`, the first row of a table names its columns. */
export async function readMaps(
  files: string[],
  encoding: string | undefined,
  hasHeader: boolean,
): Promise<Pairs> {
  const { parseTable } = await import('./table.js');
  const pairs: Pairs = new Map();
  for (const file of files) {
    const list = await readList(file, encoding);
    const extension = /\.(json|csv)(\.gz)?$/i.exec(file)?.[1].toLowerCase();
    const onWarning = (message: string) => warn(`${file}: ${message}`);
    try {
      const entries =
        extension === 'json'
          ? parseObject(list, onWarning)
          : parseTable(list, { isCsv: extension === 'csv', hasHeader, onWarning });
      if (entries.length === 0) throw new Error('holds no pair');
      for (const { old, replacement, place } of entries) {
        if ((pairs.get(old) ?? replacement) !== replacement) {
          throw new Error(`gives '${old}' a second replacement in ${place}`);
        }
        pairs.set(old, replacement);
      }
    } catch (error) {
      throw new Error(`${file}: ${describeError(error)}`);
    }
  }
  return pairs;
}

/** `JSON.parse` only checks the text, as it would hide a key that comes twice, and its line. */
function parseObject(json: string, onWarning: (message: string) => void): Entry[] {
  const refuse = (where: string) =>
    new Error(`not an object of strings, such as {"old": "new"}, with no empty key${where}`);
  JSON.parse(json);
  if (!/^\s*\{/.test(json)) throw refuse('');
  const entries = new Map<string, Entry>();
  let line = 1;
  /** Where the open string starts. One RegExp for a whole string could overflow the stack. */
  let start = -1;
  let old: string | undefined;
  for (const { 0: token, index } of json.matchAll(/\\.|"|\r\n?|\n|[^\s\\":,}]{1,999}/g)) {
    if (/[\r\n]/.test(token)) line++;
    else if (token !== '"') {
      if (start < 0 && old !== undefined) throw refuse(`: see line ${line}`);
    } else if (start < 0) start = index;
    else {
      const text: string = JSON.parse(json.slice(start, index + 1));
      if (/\p{Surrogate}/u.test(text)) throw new Error(`line ${line} has half a surrogate pair`);
      if (old === '') throw refuse(`: see line ${line}`);
      if (old) {
        if ((entries.get(old)?.replacement ?? text) !== text)
          onWarning(`line ${line} gives '${old}' again; the last value counts`);
        entries.set(old, { old, replacement: text, place: `line ${line}` });
      }
      old = old ? undefined : text;
      start = -1;
    }
  }
  return [...entries.values()];
}
