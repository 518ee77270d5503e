// The forms of a secret: changes such as Base64 and hex that, unlike escapes, cannot be undone in the
// text. Each secret is changed instead. Here bytes are strings with one character for each.
import { toBytes } from '../../text/text.js';

/** The Base64 of a shorter secret has as few as three characters, and would mask much else. */
const SHORTEST_SECRET = 4;
/** Less than this, once its quotes are gone, may be an ordinary word. */
const SHORTEST_UNQUOTED = 8;
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** O(secret). Some forms may be the same. */
export function formsOf(secret: string): string[] {
  if (secret.length < SHORTEST_SECRET) return [];
  const hex = ['', ' ', ':'].map((separator) => toHex(secret, separator).slice(separator.length));
  const forms = [...base64Forms(secret), ...hex, ...hex.map((form) => form.toUpperCase())];
  // A shell that reads the secret once too often takes these for its own quoting.
  const unquoted = secret.replace(/["'\\]/g, '');
  if (unquoted !== secret && unquoted.length >= SHORTEST_UNQUOTED) forms.push(unquoted);
  // Node reads the UTF-8 of an HTTP header as Latin-1.
  if (/[\x80-\xff]/.test(secret)) forms.push(toByteString(toBytes(secret)));
  return forms;
}

/** Each byte as the prefix and two digits. */
export function toHex(bytes: string, prefix: string): string {
  return bytes.replace(/./gs, (byte) => prefix + byte.charCodeAt(0).toString(16).padStart(2, '0'));
}

/**
 * Base64 writes 3 bytes as 4 characters, so a secret's form depends on how many bytes stand before
 * it, modulo 3. Characters that it shares with its neighbours are left out. Where it is the end of
 * the text, the last character and the padding are its own too.
 */
function* base64Forms(secret: string): Generator<string> {
  for (const before of [0, 1, 2]) {
    const first = Math.ceil((8 * before) / 6);
    const padded = toBase64('\0'.repeat(before) + secret).slice(first);
    const ownLength = Math.floor((8 * (before + secret.length)) / 6) - first;
    for (const form of [padded.slice(0, ownLength), padded.replace(/=?=$/, ''), padded]) {
      // A plus may be read as a space, and is one once a query's parser has been over it.
      yield* [form.replaceAll('+', ' '), form.replaceAll('+', '-').replaceAll('/', '_')];
    }
  }
}

/** Not every runtime has `btoa`. */
function toBase64(bytes: string): string {
  return bytes.replace(/.{1,3}/gs, (group) => {
    const bits = (group.charCodeAt(0) << 16) | (group.charCodeAt(1) << 8) | group.charCodeAt(2);
    const digits = [18, 12, 6, 0].map((shift) => ALPHABET[(bits >> shift) & 63]).join('');
    return digits.slice(0, group.length + 1).padEnd(4, '=');
  });
}

/** Takes either alphabet, without padding. */
export function fromBase64(digits: string): string {
  const standard = digits.replaceAll('-', '+').replaceAll('_', '/');
  const sixBits = (index: number) => ALPHABET.indexOf(standard[index]);
  const bytes = new Uint8Array(Math.floor((6 * digits.length) / 8));
  for (let index = 0; index < bytes.length; index++) {
    // Each byte lies within two digits.
    const first = Math.floor((8 * index) / 6);
    bytes[index] = ((sixBits(first) << 6) | sixBits(first + 1)) >> (4 - 2 * (index % 3));
  }
  return toByteString(bytes);
}

export function toByteString(bytes: Uint8Array): string {
  let text = '';
  // A call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + 4096));
  }
  return text;
}

export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
