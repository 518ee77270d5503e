// Encodings other than UTF-8, from iconv-lite. Its tables are large, so this is loaded on demand.
import iconv from 'iconv-lite';
import { UsageError } from '../errors.js';
import { codePointAt, sequenceLength } from './characters.js';
import { ConversionTable } from './transcoder.js';

const LONGEST_CHARACTER = 4;
const REPLACEMENT_CHARACTER = Buffer.from('\ufffd');
/** Byte `b` travels through UTF-8 as the lone surrogate `ESCAPE + b`, which no real text has. */
const ESCAPE = 0xdc00;

/** Checks the value of `--encoding`. */
export function resolveEncoding(name: string): string {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  // In these a byte's meaning depends on what came before, or they are not text at all.
  if (/utf7|cesu8|base64|hex/.test(plain) || !iconv.encodingExists(name)) {
    throw new UsageError(
      `--encoding is '${name}'; use a name such as gbk, big5, shift_jis or windows-1252`,
    );
  }
  return /^(utf16|utf32|ucs4)$/.test(plain) ? `${name}le` : name;
}

/** The conversions between one encoding and UTF-8. */
class Codec {
  /** For reading: what is no character becomes U+FFFD. */
  readonly decoding = new ConversionTable((bytes, isLast) => {
    const text = this.decodeCharacter(bytes, isLast);
    if (text === null) return null;
    if (text) return { bytes: Buffer.from(text), sourceLength: bytes.length };
    const sourceLength = Math.min(this.unitLength, bytes.length);
    return { bytes: REPLACEMENT_CHARACTER, sourceLength, isInvalid: true };
  });

  /** For rewriting: what `encoding` would not restore byte for byte is escaped. */
  readonly losslessDecoding = new ConversionTable((bytes, isLast) => {
    const conversion = this.decoding.convert(bytes, isLast);
    if (!conversion) return null;
    const source = bytes.subarray(0, conversion.sourceLength);
    const characters = [...conversion.bytes.toString()];
    const restored = Buffer.concat(characters.map((character) => this.encode(character)));
    if (!conversion.isInvalid && restored.equals(source)) return conversion;
    const escapes = [...source].flatMap((byte) => [0xed, 0xb0 | (byte >> 6), 0x80 | (byte & 0x3f)]);
    return { ...conversion, bytes: Buffer.from(escapes) };
  });

  readonly encoding = new ConversionTable((bytes, isLast) => {
    const sourceLength = bytes.length;
    if (sourceLength < sequenceLength(bytes[0]) && !isLast) return null;
    const escaped = codePointAt(bytes, 0) - ESCAPE;
    if (escaped >= 0 && escaped <= 0xff) return { bytes: Buffer.of(escaped), sourceLength };
    const character = bytes.toString();
    const encoded = this.encode(character);
    if (this.decodeCharacter(encoded, true) !== character) {
      throw new Error(`${this.name} has no way to write '${character}'`);
    }
    return { bytes: encoded, sourceLength };
  });

  private readonly unitLength: number;

  constructor(private readonly name: string) {
    this.unitLength = this.encode('a').length;
  }

  private encode(text: string): Buffer {
    return iconv.encode(text, this.name);
  }

  /** Null while more bytes could complete a character, and empty if they are none. */
  private decodeCharacter(bytes: Buffer, isLast: boolean): string | null {
    const text = iconv.getDecoder(this.name, { stripBOM: false }).write(bytes);
    const isPartial = /^[\ud800-\udbff]?$/.test(text);
    if (isPartial && !isLast && bytes.length < LONGEST_CHARACTER) return null;
    // In Unicode's own encodings U+FFFD may be what the file says.
    const isFailure =
      text.includes('\ufffd') && !(bytes.length > 1 && this.encode(text).equals(bytes));
    return isFailure || /\p{Surrogate}/u.test(text) ? '' : text;
  }
}

const codecs = new Map<string, Codec>();

export function codecOf(name: string): Codec {
  const codec = codecs.get(name) ?? new Codec(name);
  codecs.set(name, codec);
  return codec;
}
