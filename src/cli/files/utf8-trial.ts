// Whether an input is UTF-8 though a legacy encoding was named. It is judged byte by byte from its
// first one beyond ASCII, so neither chunks nor the ASCII before it change the verdict.
import { isAscii, isUtf8 } from 'node:buffer';
import { completeLength, isContinuation } from '../../text/characters.js';
import { LINE_FEED } from './bytes.js';

/** More bytes beyond ASCII than this are all but never valid UTF-8 by chance. */
export const LONGEST_COINCIDENCE = 24;
/** How much of an input may be held while its encoding is in doubt. */
export const LONGEST_DOUBT = 2 ** 24;

/** A word or two in these can pass for two-byte UTF-8 (模式 for ģʽ), but hardly for longer forms. */
export function isDoubleByte(encoding: string): boolean {
  return /gb|big5|jis|euc|ks|31j|93[26]|949|950|chinese|korean/i.test(encoding);
}

export class Utf8Trial {
  /** How many bytes have been read from the first beyond ASCII on. */
  private length = 0;
  private highBytes = 0;
  /** How many characters had three or four bytes. */
  private longCharacters = 0;
  private character: number[] = [];
  private readonly isDoubleByte: boolean;

  constructor(legacyEncoding: string) {
    this.isDoubleByte = isDoubleByte(legacyEncoding);
  }

  /** Whether bytes have come whose meaning depends on the verdict. */
  get hasBegun(): boolean {
    return this.length > 0;
  }

  /** Gives whether the input is UTF-8, once that is known. An empty chunk ends the input. */
  push(chunk: Buffer): boolean | undefined {
    if (chunk.length === 0) return this.character.length === 0 && this.isLikely;
    if (!this.hasBegun && isAscii(chunk)) return undefined;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (byte >= 0x80 || this.character.length > 0) {
        if (!this.extendsCharacter(byte)) return false;
        if (this.isCertain) return true;
      } else if (!this.hasBegun) continue;
      else if (byte === LINE_FEED && this.isLikely) return true;
      if (++this.length === LONGEST_DOUBT) return this.isLikely;
    }
    return undefined;
  }

  private get isLikely(): boolean {
    return (this.isDoubleByte ? this.longCharacters : this.highBytes) > 0;
  }

  private get isCertain(): boolean {
    return this.highBytes > LONGEST_COINCIDENCE || (this.isDoubleByte && this.longCharacters > 1);
  }

  private extendsCharacter(byte: number): boolean {
    const { character } = this;
    if (character.length > 0 && !isContinuation(byte)) return false;
    character.push(byte);
    const bytes = Buffer.from(character);
    if (completeLength(bytes) < bytes.length) return true;
    this.character = [];
    this.highBytes += character.length;
    if (character.length > 2) this.longCharacters++;
    return isUtf8(bytes);
  }
}
