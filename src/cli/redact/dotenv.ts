// The values of a .env file. The program that logs one may not have loaded it with dotenv, so a
// value also counts as a shell or Docker would read it.
import { parse } from 'dotenv';
import { splitLines } from '../files/split-lines.js';

type Entry = [name: string, value: string];

export interface Dotenv {
  /** What dotenv makes of the file. */
  entries: Entry[];
  /** Values that were overridden, and other readings of a value. */
  alternatives: Entry[];
  /** The numbers of the lines that dotenv passes over, though they are no comment. */
  unreadLines: number[];
}

/** dotenv's RegExp overflows the stack on a quoted value of some megabytes. */
function parseWhole(list: string, file: string): Entry[] {
  try {
    return Object.entries(parse(list));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`${file}: a quoted value of megabytes is too long for dotenv; list it with -f`);
  }
}

export function parseDotenv(list: string, file: string): Dotenv {
  const entries = parseWhole(list, file);
  const valueLines = new Set(
    entries.flatMap(([, value]) => value.split('\n').map((line) => line.trim())),
  );
  const values = new Map(entries);
  const alternatives: Entry[] = [];
  const unreadLines: number[] = [];
  for (const [index, text] of splitLines(list).entries()) {
    const line = text.trim();
    if (line === '' || line[0] === '#') continue;
    const [entry] = Object.entries(parse(line));
    if (!entry) {
      const beforeQuote = line.replace(/["'`][^"'`]*$/, '').trim();
      if (beforeQuote && !valueLines.has(line) && !valueLines.has(beforeQuote))
        unreadLines.push(index + 1);
    } else if (!isOpening(entry, values)) {
      const written = line.slice(line.search(/[=:]/) + 1).trim();
      for (const value of [entry[1], ...readingsOf(written)]) alternatives.push([entry[0], value]);
    }
  }
  return { entries, alternatives, unreadLines };
}

/** Whether this is only the first line of a value that has several. */
function isOpening([name, line]: Entry, values: Map<string, string>): boolean {
  return /^["'`]/.test(line) && !!values.get(name)?.startsWith(`${line.slice(1)}\n`);
}

/** With its escapes as written and resolved, past a `#` inside a word, or without a stray quote. */
function readingsOf(written: string): string[] {
  const quoted = /^"(.*?[^\\])"\s*(#|$)/.exec(written)?.[1];
  if (quoted) return [quoted, quoted.replace(/\\(["\\$`])/g, '$1')];
  if (/^(["'`]).*\1\s*(#|$)/.test(written) || written[0] === '#') return [];
  return [written.split(/\s#/)[0].replace(/^["'`]/, '')];
}
