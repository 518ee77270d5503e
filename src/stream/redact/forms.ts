// Base64 and hex. Unlike escapes they cannot be undone without knowing where they start, so each
// secret is encoded instead. Here bytes are strings with one character for each.

/** The Base64 of a shorter secret has as few as three characters, and would mask much else. */
const SHORTEST_SECRET = 4;
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** The Base64 and hex forms of a secret. O(secret). Some may be the same. */
export function formsOf(secret: string): string[] {
  if (secret.length < SHORTEST_SECRET) return [];
  const hex = ['', ' ', ':'].map((separator) => toHex(secret, separator).slice(separator.length));
  return [...base64Forms(secret), ...hex, ...hex.map((form) => form.toUpperCase())];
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
