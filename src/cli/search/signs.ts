import { includes } from '../../index.js';
import { ACCENT_LEAD, codePointAt } from '../files/characters.js';
import { isPlain, otherCases } from './letters.js';

/** Each sign costs a search of the block. With more, some are all but sure to be there. */
const MOST_SIGNS = 6;

/** The few characters that make a text's spelling matter to some patterns: accents, other cases. */
export class Signs {
  /** Each is a letter in UTF-8, or the first byte of the accents. */
  private constructor(private readonly signs: Buffer[]) {}

  /** Gives nothing if any character beyond ASCII may matter. */
  static of(patterns: string[], ignoreCase: boolean): Signs | undefined {
    const all = patterns.join('\n').normalize();
    const letters = ignoreCase ? [...new Set(otherCases(all))] : [];
    if (!isPlain(all) || letters.length > MOST_SIGNS) return undefined;
    return new Signs([Buffer.of(ACCENT_LEAD), ...letters.map((letter) => Buffer.from(letter))]);
  }

  occurIn(bytes: Buffer): boolean {
    return this.signs.some(
      (sign) => bytes.includes(sign[0]) && (sign.length === 1 || includes(bytes, sign)),
    );
  }

  /** Gives a function from ascending offsets to the next likely sign, or else the last byte. */
  finder(bytes: Buffer): (start: number) => number {
    const { signs } = this;
    const places = signs.map(() => -1);
    return (start) => {
      let nearest = bytes.length - 1;
      for (let index = 0; index < signs.length; index++) {
        if (places[index] < start) places[index] = find(bytes, signs[index], start);
        nearest = Math.min(nearest, places[index]);
      }
      return nearest;
    };
  }
}

/** Goes by the first two bytes, as a search for one byte is much the quickest to start. */
function find(bytes: Buffer, sign: Buffer, start: number): number {
  for (let place = start - 1; ; ) {
    place = bytes.indexOf(sign[0], place + 1);
    if (place < 0) return bytes.length;
    if (sign.length > 1 ? bytes[place + 1] === sign[1] : codePointAt(bytes, place) > 0)
      return place;
  }
}
