// The values of a .env file. Each program that loads one has a syntax of its own, and any of them
// may be the one that logs, so a value counts as each would read it.
import { runInNewContext } from 'node:vm';
import { parse } from 'dotenv';
import { expand } from 'dotenv-expand';
import { splitLines } from '../files/split-lines.js';
import { expandAsCompose, readScript, UNKNOWN, UNSET } from './shell.js';

/** dotenv-expand never ends on some files. Any other takes it milliseconds. */
const EXPANSION_MILLISECONDS = 2000;

/** A shorter piece of a value would be masked all over a log. */
const SHORTEST_PIECE = 8;
/** In a word of JSON: a key, or the punctuation around a string. Masking it would break a log's JSON. */
const JSON_SYNTAX = /^.*":$|^[{[]*"|"[,}\]]*$/g;

type Entry = [name: string, value: string];
type Environment = Record<string, string | undefined>;

export interface Variable {
  name: string;
  /** Every reading of every value that it is given. Of a value that is not all known, the rest. */
  values: string[];
  /** Texts that do not make a short value a masked one: it with its comment, and pieces of it. */
  others: string[];
  /** A reading depends on a command, or on a variable that is not set. */
  isUnknown: boolean;
}

export interface Dotenv {
  variables: Variable[];
  /** The numbers of the lines that every loader passes over, though they are no comment. */
  unreadLines: number[];
}

export function parseDotenv(list: string, file: string, environment = process.env): Dotenv {
  const variables = new Map<string, Variable>();
  function add([name, value]: Entry, kind: 'values' | 'others' = 'values'): void {
    const variable = variables.get(name) ?? {
      name,
      values: [],
      others: [],
      isUnknown: false,
    };
    variables.set(name, variable);
    variable.isUnknown ||= value.includes(UNKNOWN) || value.includes(UNSET);
    for (const known of value.replaceAll(UNSET, '').split(UNKNOWN)) variable[kind].push(known);
  }

  const lines = splitLines(list);
  const text = lines.join('\n');
  const inEnvironment = (name: string) =>
    Object.hasOwn(environment, name) ? environment[name] : undefined;
  const entries = withinStack(file, () => Object.entries(parse(list)));
  const { assignments, commands } = withinStack(file, () => readScript(text, inEnvironment));
  for (const entry of [...entries, ...expandAsDotenv(entries, environment)]) add(entry);
  for (const { name, value } of assignments) add([name, value]);
  for (const entry of commands) if (variables.has(entry[0])) add(entry, 'others');

  const lastValues = new Map(entries);
  const valueLines = new Set([
    ...entries.flatMap(([, value]) => trimmedLines(value)),
    ...assignments.flatMap(({ start, end }) => trimmedLines(text.slice(start, end))),
  ]);
  const composed = new Map<string, string>();
  const inCompose = (name: string) =>
    inEnvironment(name) ?? composed.get(name) ?? lastValues.get(name);
  const unreadLines: number[] = [];
  for (const [index, line] of lines.map((line) => line.trim()).entries()) {
    if (line === '' || line[0] === '#') continue;
    const [entry] = Object.entries(parse(line));
    if (!entry) {
      const beforeQuote = line.replace(/["'`][^"'`]*$/, '').trim();
      const isRead =
        valueLines.has(line) || valueLines.has(beforeQuote) || /^set [-+]\w+$/.test(line);
      if (beforeQuote && !isRead) unreadLines.push(index + 1);
    } else if (!isOpening(entry, lastValues)) {
      const [name] = entry;
      const written = line.slice(line.search(/[=:]/) + 1);
      const asCompose = withinStack(file, () => readAsCompose(written.trim(), inCompose));
      composed.set(name, asCompose);
      for (const value of [entry[1], asCompose, ...readAsWritten(written)]) add([name, value]);
      for (const piece of carelessPieces(entry[1])) add([name, piece], 'others');
      // Docker knows no comment after a value.
      if (/^[^"'`\s].*\s#/.test(written))
        add([name, written], /\s#\s/.test(written) ? 'others' : 'values');
    }
  }
  return { variables: [...variables.values()], unreadLines };
}

/** dotenv's RegExp overflows the stack on a quoted value of some megabytes. */
function withinStack<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(
      `${file}: a value is too long for dotenv, or too deeply nested; list it with -f`,
    );
  }
}

function trimmedLines(text: string): string[] {
  return text.split('\n').map((line) => line.trim());
}

/** Whether this is only the first line of a value that has several. */
function isOpening([name, line]: Entry, values: Map<string, string>): boolean {
  return /^["'`]/.test(line) && !!values.get(name)?.startsWith(`${line.slice(1)}\n`);
}

/** With the environment winning over the file, which is the default, and with the file winning. */
function expandAsDotenv(entries: Entry[], environment: Environment): Entry[] {
  const names = entries.filter(([, value]) => value.includes('$')).map(([name]) => name);
  if (names.length === 0) return [];
  const expandBoth = () =>
    [names, entries.map(([name]) => name)].flatMap((overridden) => {
      const processEnv = { ...environment } as Record<string, string>;
      for (const name of overridden) delete processEnv[name];
      const { parsed = {} } = expand({ parsed: Object.fromEntries(entries), processEnv });
      return names.map((name): Entry => [name, parsed[name]]);
    });
  try {
    return runInNewContext('expandBoth()', { expandBoth }, { timeout: EXPANSION_MILLISECONDS });
  } catch {
    return names.map((name) => [name, UNKNOWN]);
  }
}

const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', $: '$$' };

function readAsCompose(written: string, lookup: (name: string) => string | undefined): string {
  const [, single, double] = /^(?:'(.*?[^\\])'|"((?:\\.|[^"\\])*)")/.exec(written) ?? [];
  if (single !== undefined) return single.replaceAll("\\'", "'");
  if (double === undefined && /^["'`#]/.test(written)) return '';
  const value = double?.replace(/\\([nrt$"\\])/g, (_, escaped) => CONTROLS[escaped] ?? escaped);
  return expandAsCompose(value ?? written.split(/\s#/)[0].trim(), lookup);
}

/**
 * What `export $(xargs <.env)` and make's `include .env` leave of a value: the first splits it at
 * spaces, and the second has its own `#` and `$`. Only pieces that look like a password count.
 */
function carelessPieces(value: string): string[] {
  const asMake = value.split('#')[0].replace(/\$(?:(\$)|.)/g, '$1');
  const looksRandom = (piece: string) =>
    piece.length >= SHORTEST_PIECE && [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(piece));
  const words = value.split(/[ \t]/).filter((word) => word !== value);
  const asXargs = words.map((word) => word.replace(JSON_SYNTAX, ''));
  return [asMake, ...asXargs].filter((piece) => piece !== value && looksRandom(piece));
}

/** With its escapes as written and resolved, past a `#` inside a word, or without a stray quote. */
function readAsWritten(afterEquals: string): string[] {
  const written = afterEquals.trim();
  const quoted = /^"(.*?[^\\])"\s*(#|$)/.exec(written)?.[1];
  if (quoted) return [quoted, quoted.replace(/\\(["\\$`])/g, '$1')];
  if (/^(["'`]).*\1\s*(#|$)/.test(written) || /^\s#|^#\s/.test(afterEquals)) return [];
  return [written.split(/\s#/)[0].replace(/^["'`]/, '')];
}
