// Encodings other than UTF-8, from iconv-lite. Its tables are large, so this is loaded on demand.
import iconv from 'iconv-lite';
import { ConversionTable } from './transcoder.js';

const LONGEST_CHARACTER = 4;
const REPLACEMENT_CHARACTER = Buffer.from('\ufffd');

export function isSupported(name: string): boolean {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  // In these a byte's meaning depends on what came before, or they are not text at all.
  return !/utf7|cesu8|base64|hex/.test(plain) && iconv.encodingExists(name);
}

/** The conversions between one encoding and UTF-8. */
export class Codec {
  /** What is no character becomes U+FFFD. */
  readonly decoding = new ConversionTable((bytes, isLast) => {
    const text = this.decodeCharacter(bytes, isLast);
    if (text === null) return null;
    if (text) return { bytes: Buffer.from(text), sourceLength: bytes.length };
    const sourceLength = Math.min(this.unitLength, bytes.length);
    return { bytes: REPLACEMENT_CHARACTER, sourceLength, isInvalid: true };
  });

  /** Whether ASCII text has its usual bytes. */
  readonly extendsAscii: boolean;
  private readonly unitLength: number;

  constructor(private readonly name: string) {
    const ascii = Buffer.from(Array.from({ length: 0x80 }, (_, byte) => byte));
    this.extendsAscii = iconv.decode(ascii, name) === ascii.toString();
    this.unitLength = iconv.encode('a', name).length;
  }

  /** Gives nothing if the encoding lacks one of the characters. */
  spell(text: string): Buffer | undefined {
    const bytes = iconv.encode(text, this.name);
    return iconv.decode(bytes, this.name, { stripBOM: false }) === text ? bytes : undefined;
  }

  encode(text: string): Buffer {
    const bytes = this.spell(text);
    if (bytes) return bytes;
    const character = [...text].find((character) => !this.spell(character));
    throw new Error(`${this.name} has no way to write '${character}'`);
  }

  /** Null while more bytes could complete a character, and empty if they are none. */
  private decodeCharacter(bytes: Buffer, isLast: boolean): string | null {
    const text = iconv.getDecoder(this.name, { stripBOM: false }).write(bytes);
    const isPartial = /^[\ud800-\udbff]?$/.test(text);
    if (isPartial && !isLast && bytes.length < LONGEST_CHARACTER) return null;
    // In Unicode's own encodings U+FFFD may be what the file says.
    const isFailure =
      text.includes('\ufffd') && !(bytes.length > 1 && iconv.encode(text, this.name).equals(bytes));
    return isFailure || /\p{Surrogate}/u.test(text) ? '' : text;
  }
}

const codecs = new Map<string, Codec>();

export function codecOf(name: string): Codec {
  const codec = codecs.get(name) ?? new Codec(name);
  codecs.set(name, codec);
  return codec;
}
