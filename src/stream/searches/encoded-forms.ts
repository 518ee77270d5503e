// The ways in which programs spell a secret once they have encoded it.
import { type Text, toBytes } from '../../text/text.js';

/** The Base64 of a shorter secret has as few as three characters, and would mask much else. */
const SHORTEST_FOR_BASE64_AND_HEX = 4;

/** The punctuation that each percent-encoder leaves as it is. */
const UNRESERVED = [
  "-_.!~*'()", // encodeURIComponent, and jq before 1.7
  "-_.!~*'();/?:@&=+$,#", // encodeURI
  '-_.*', // URLSearchParams and forms
  '-_.~', // RFC 3986: Python's urlencode, Go's QueryEscape, curl, jq
  '-_.~/', // Python's quote
  '-_.~$&+=:@', // Go's PathEscape
  '-_.~$&+=:@,/;', // a path in Go's URL
  '-_.~$&+=,;', // a password in Go's URL
  "-_.~!$%&'()*+,", // a password in a WHATWG URL
  '-_.~!$%&()*+,/:;=?@[\\]^`{|}', // a query in a WHATWG URL
  "-_.~!$%&'()*+,/:;=@[]|", // a path in a WHATWG URL
  "-_.~!$%&'()*+,/:;=@[]|^", // the same before 2023
  "-_.~!$&'()*+,/:;=?@[]#", // Python's requests
  '-_.', // PHP's urlencode
];

/** What each JSON encoder writes as `\uXXXX`, beyond what it must. */
const ESCAPED = [
  /$^/g, // JSON.stringify
  /\x7f/g, // jq
  /[^ -~]/g, // Python, PHP and `jq --ascii-output`
  /[<>&\u2028\u2029]/g, // Go
];

/** Every form of a secret that differs from the secret itself. O(secret), some 10 to 60 forms. */
export function encodedForms(secret: Text): Set<string> {
  const bytes = toBytes(secret);
  const text = typeof secret === 'string' ? secret : decode(secret);
  // One character for each byte, as `btoa` wants it.
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  const forms = new Set([...percentForms(binary), ...jsonForms(text)]);
  if (bytes.length >= SHORTEST_FOR_BASE64_AND_HEX) {
    for (const form of [...base64Forms(binary), ...hexForms(binary)]) forms.add(form);
  }
  forms.delete(text);
  return forms;
}

function decode(bytes: Uint8Array): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
}

/** Writes the characters that `pattern` matches as hexadecimal numbers, in each case of letters. */
function toHex(text: string, pattern: RegExp, prefix: string, digits: number): string[] {
  const hex = (character: string) => character.charCodeAt(0).toString(16).padStart(digits, '0');
  return [
    text.replace(pattern, (character) => prefix + hex(character)),
    text.replace(pattern, (character) => prefix + hex(character).toUpperCase()),
  ];
}

function hexForms(binary: string): string[] {
  const prefixed = (prefix: string) => toHex(binary, /./gs, prefix, 2);
  const separated = [...prefixed(' '), ...prefixed(':')].map((form) => form.slice(1));
  return [...prefixed(''), ...prefixed('%'), ...separated];
}

function* percentForms(binary: string): Generator<string> {
  for (const punctuation of UNRESERVED) {
    const reserved = new RegExp(`[^A-Za-z0-9${punctuation.replace(/./g, '\\$&')}]`, 'g');
    for (const form of toHex(binary, reserved, '%', 2)) yield* [form, form.replaceAll('%20', '+')];
  }
}

function* jsonForms(text: string): Generator<string> {
  const quote = (value: string) => JSON.stringify(value).slice(1, -1);
  const minimal = quote(text);
  for (const escaped of ESCAPED) {
    for (const form of toHex(minimal, escaped, '\\u', 4)) {
      // A logger that is given a JSON body as a string escapes it a second time.
      yield* [form, form.replaceAll('/', '\\/'), quote(form)];
    }
  }
}

/**
 * Base64 writes 3 bytes as 4 characters, so a secret's form depends on how many bytes stand before
 * it, modulo 3. Characters that it shares with its neighbours are left out. Where it is the end of
 * the text, the last character and the padding are its own too.
 */
function* base64Forms(binary: string): Generator<string> {
  for (const before of [0, 1, 2]) {
    const first = Math.ceil((8 * before) / 6);
    const padded = btoa('\0'.repeat(before) + binary).slice(first);
    const ownLength = Math.floor((8 * (before + binary.length)) / 6) - first;
    for (const form of [padded.slice(0, ownLength), padded.replace(/=?=$/, ''), padded]) {
      const urlSafe = form.replaceAll('+', '-').replaceAll('/', '_');
      // In a URL or in JSON, the Base64 may be escaped in its turn.
      yield* [form, urlSafe, form.replaceAll('/', '\\/')];
      for (const reserved of [/[+/=]/g, /[+=]/g]) yield* toHex(form, reserved, '%', 2);
    }
  }
}
