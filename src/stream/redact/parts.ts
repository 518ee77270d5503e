// What programs print of a secret by itself.
import type { Text } from '../../text/text.js';
import { fromBase64, fromByteString, toByteString, toHex } from './forms.js';

/** Shorter lines and values, such as `}` and `admin`, would be masked all over a log. */
const SHORTEST_PART = 8;
const SHORTEST_PASSWORD = 6;
/** JSON in a string in JSON, or in Base64, and so on. Each level reads the secret once more. */
const DEEPEST_VALUE = 4;
/** Keys take a few KiB. A secret that had no part takes 100 MB more for each MiB once it has one. */
const LONGEST_BASE64 = 2 ** 18;

/** Parsers take the last `@` before the path. Without one there, a password has a slash in it. */
const URL_PASSWORD = /:\/\/[^\s:/?#]*:(?:([^\s/?#]*)@|(?!\d+[/?#])((?:(?!:\/\/)[^\s@]){0,256})@)/g;

/** In a URL's query or a connection string, or as the value of an Authorization header. */
const NAMED_PASSWORD = /\b(?:password|pwd)=([^\s&;]+)|^(?:bearer|basic) (?=.*[\d=])(\S+)$/gi;

/** The parts of a secret that differ from it. O(secret). */
export function partsOf(secret: Text): Text[] {
  if (typeof secret !== 'string') {
    const bytes = toByteString(secret);
    const text = fromUtf8(bytes);
    return text === undefined ? partsOfText(bytes).map(fromByteString) : partsOfText(text);
  }
  return partsOfText(secret);
}

function partsOfText(secret: string): string[] {
  const parts = new Set([secret.trim(), ...innerParts(secret, DEEPEST_VALUE)]);
  parts.delete(secret);
  parts.delete('');
  return [...parts];
}

function* innerParts(text: string, depth: number): Generator<string> {
  const values = depth > 0 ? [...jsonStrings(text.trim()), ...textInBase64(text)] : [];
  // A key is often kept on one line with `\n` in it, which the program turns into line ends.
  const written = values.length === 0 ? text.split(/(?:\\r)?\\n/) : [];
  for (const line of text.split(/[\r\n]/).concat(written.length > 2 ? written : [])) {
    yield* ifLong(line.trim(), SHORTEST_PART);
  }
  for (const match of [...text.matchAll(URL_PASSWORD), ...text.matchAll(NAMED_PASSWORD)]) {
    const password = match[1] ?? match[2];
    yield* ifLong(password, SHORTEST_PASSWORD);
    yield* ifLong(percentDecode(password) ?? '', SHORTEST_PASSWORD);
  }
  for (const value of values) {
    yield* ifLong(value.trim(), SHORTEST_PART);
    yield* innerParts(value, depth - 1);
  }
}

function ifLong(part: string, shortest: number): string[] {
  return [...part.slice(0, 2 * shortest)].length >= shortest ? [part] : [];
}

/** The string values of a text that is JSON, at any depth. */
function jsonStrings(text: string): string[] {
  if (!/^["[{]/.test(text)) return [];
  const values: unknown[] = [];
  try {
    values.push(JSON.parse(text));
  } catch {
    // It only starts like JSON.
  }
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    for (const inner of Object.values(value)) values.push(inner);
  }
  return values.filter((value) => typeof value === 'string');
}

/** A key or a JSON file is often kept in Base64, for the build to decode. Random bytes are no text. */
function textInBase64(text: string): string[] {
  if (text.length > LONGEST_BASE64) return [];
  const digits = text.trim().replace(/\r?\n|=?=$/g, '');
  if (/[^\w+/-]/.test(digits)) return [];
  const bytes = fromBase64(digits);
  const decoded = !/[^\t\n\r -~\x80-\xff]/.test(bytes) && fromUtf8(bytes);
  return decoded ? [decoded] : [];
}

/** Undefined if the bytes are not UTF-8. */
function fromUtf8(bytes: string): string | undefined {
  return percentDecode(bytes.replace(/[%\x80-\xff]+/g, (run) => toHex(run, '%')));
}

function percentDecode(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
