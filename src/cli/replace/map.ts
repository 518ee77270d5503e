// The files of --map.
import { describeError } from '../errors.js';
import { readList, splitLines } from '../files/lists.js';

/** Each old text, and its replacement. */
export type Pairs = Map<string, string>;
type Pair = [old: string, replacement: string];

/** As a spreadsheet saves a cell that holds a comma or a quote, and some save every cell. */
const QUOTED = /^".*"$/s;

export async function readPairs(files: string[], encoding: string | undefined): Promise<Pairs> {
  const pairs: Pairs = new Map();
  for (const file of files) {
    const list = await readList(file, encoding);
    try {
      const entries = /\.json$/i.test(file) ? parseObject(list) : parseTable(list);
      if (entries.length === 0) throw new Error('holds no pair');
      for (const [old, replacement] of entries) {
        if ((pairs.get(old) ?? replacement) !== replacement) {
          throw new Error(`gives '${old}' a second replacement`);
        }
        pairs.set(old, replacement);
      }
    } catch (error) {
      throw new Error(`${file}: ${describeError(error)}`);
    }
  }
  return pairs;
}

function parseTable(list: string): Pair[] {
  return splitLines(list).flatMap((line, index): Pair[] => {
    // A spreadsheet pads its rows with tabs, the empty ones too.
    if (/^(\t*| *)$/.test(line)) return [];
    const [old, replacement, ...rest] = line.split('\t');
    if (old === '' || replacement === undefined || rest.some(Boolean)) {
      throw new Error(`line ${index + 1} is not the old text, a tab and the new text`);
    }
    if (QUOTED.test(old) || QUOTED.test(replacement)) {
      throw new Error(
        `line ${index + 1} has a text in quotes, which a spreadsheet may have added; ` +
          'remove them, or use a .json map if they are meant',
      );
    }
    return [[old, replacement]];
  });
}

function parseObject(list: string): Pair[] {
  const object: unknown = JSON.parse(list);
  const isObject = typeof object === 'object' && object !== null && !Array.isArray(object);
  const entries = isObject ? Object.entries(object) : [];
  if (!isObject || entries.some(([old, value]) => old === '' || typeof value !== 'string')) {
    throw new Error('not an object of strings, such as {"old": "new"}, with no empty key');
  }
  return entries;
}
