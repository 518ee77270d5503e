// The file of --map.
import { describeError } from '../errors.js';
import { readList, splitLines } from '../input/lists.js';

/** Each old text, and its replacement. */
export type Pairs = Map<string, string>;

export async function readPairs(file: string, encoding: string | undefined): Promise<Pairs> {
  const list = await readList(file, encoding);
  try {
    const pairs = /\.json$/i.test(file) ? parseObject(list) : parseTable(list);
    if (pairs.size === 0) throw new Error('holds no pair');
    return pairs;
  } catch (error) {
    throw new Error(`${file}: ${describeError(error)}`);
  }
}

function parseTable(list: string): Pairs {
  const pairs: Pairs = new Map();
  for (const [index, line] of splitLines(list).entries()) {
    // A spreadsheet pads its rows with tabs, the empty ones too.
    if (/^(\t*| *)$/.test(line)) continue;
    const [old, replacement, ...rest] = line.split('\t');
    if (old === '' || replacement === undefined || rest.some(Boolean)) {
      throw new Error(`line ${index + 1} is not the old text, a tab and the new text`);
    }
    if ((pairs.get(old) ?? replacement) !== replacement) {
      throw new Error(`line ${index + 1} gives '${old}' a second replacement`);
    }
    pairs.set(old, replacement);
  }
  return pairs;
}

function parseObject(list: string): Pairs {
  const object: unknown = JSON.parse(list);
  const isObject = typeof object === 'object' && object !== null && !Array.isArray(object);
  const entries = isObject ? Object.entries(object) : [];
  if (!isObject || entries.some(([old, value]) => old === '' || typeof value !== 'string')) {
    throw new Error('not an object of strings, such as {"old": "new"}, with no empty key');
  }
  return new Map(entries);
}
