// Compressed inputs, known by their first bytes.
import { mayStartWith, startsWith } from './bytes.js';

/** Each format, a command that unpacks it into a pipe, and its signature. */
const FORMATS = [
  ['gzip', 'gunzip', '1f8b08'],
  ['compress', 'zcat', '1f9d90'],
  ['xz', 'xzcat', 'fd377a585a00'],
  ...[...'123456789'].map((level) => ['bzip2', 'bzcat', `425a683${level}314159265359`]),
  ['zstd', 'zstdcat', '28b52ffd'],
  ['zstd', 'zstdcat', '502a4d18'],
  ['lz4', 'lz4cat', '04224d18'],
  ['zip', 'unzip -p', '504b0304'],
  ['7z', '7z x -so', '377abcaf271c'],
  ['rar', 'unrar p', '526172211a07'],
].map(([name, command, hex]) => ({ name, command, signature: Buffer.from(hex, 'hex') }));
const FIRST_BYTES = new Set(FORMATS.map(({ signature }) => signature[0]));

export function compressionOf(head: Buffer): { name: string; command: string } | undefined {
  if (!FIRST_BYTES.has(head[0])) return undefined;
  return FORMATS.find(({ signature }) => startsWith(head, signature));
}

/** Whether more bytes could not change what `compressionOf` says. */
export function showsCompression(head: Buffer): boolean {
  return !FORMATS.some(({ signature }) => mayStartWith(head, signature));
}
