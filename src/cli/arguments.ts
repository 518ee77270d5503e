// Arguments are bytes, and a file's name need not be UTF-8. Node turns what is not into U+FFFD.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { UsageError } from './errors.js';

/** In an argument that is not UTF-8, a byte `b` beyond ASCII is the lone surrogate `ESCAPE + b`. */
const ESCAPE = 0xdc00;
const ESCAPED = /([\udc80-\udcff]+)/u;

/** The arguments after the program's name, with nothing lost where the system shows their bytes. */
export function readArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.some((text) => text.includes('\ufffd'))) return args;
  try {
    const originals = readFileSync('/proc/self/cmdline', 'latin1').split('\0');
    return originals
      .slice(-args.length - 1, -1)
      .map((bytes) => textOf(Buffer.from(bytes, 'latin1')));
  } catch {
    return args;
  }
}

/** An argument or a file's name as a string, from which `bytesOf` gives the bytes back. */
export function textOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join(
    '',
  );
}

export function bytesOf(text: string): Buffer {
  // Every second part is escaped bytes, and Latin-1 keeps the low byte of each unit.
  const parts = text.split(ESCAPED);
  return Buffer.concat(
    parts.map((part, index) => Buffer.from(part, index % 2 ? 'latin1' : 'utf8')),
  );
}

/** A file's name as `node:fs` takes it. It is quicker with a string. */
export function pathOf(name: string): string | Buffer {
  return ESCAPED.test(name) ? bytesOf(name) : name;
}

/** A name for a message or for JSON, with U+FFFD for the bytes that are not UTF-8. */
export function readable(name: string): string {
  return String(pathOf(name));
}

/** Refuses bytes where text is meant, as they would be searched for, or written, as U+FFFD. */
export function checkText(argument: string, name: string): string {
  if (!ESCAPED.test(argument)) return argument;
  throw new UsageError(`${name} is not valid UTF-8, as arguments must be`);
}
