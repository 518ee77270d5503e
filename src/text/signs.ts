// Most text needs no folding. A sign is a code point that does: folding changes it or joins it to
// its neighbour, and that could matter to the keywords at hand.
import { foldCase } from './case.js';
import { CodePointTable, codePointAt, INVALID, widthIn } from './characters.js';
import { APART, type Folding, MARK } from './folding.js';
import type { Letters } from './letters.js';
import type { Text } from './text.js';

export class Signs {
  private readonly table = new CodePointTable((character) => Number(this.isSign(character)));
  /** Only `skip` can make a sign of an ASCII character: the exact search ignores its case. */
  private readonly isAsciiPlain: boolean;

  /** Without `letters`, all that folding changes is a sign. */
  constructor(
    private readonly folding: Folding,
    private readonly letters?: Letters,
  ) {
    this.isAsciiPlain = !folding.settings.skip;
  }

  /** The first sign from `from` on, or `to` if there is none before it. */
  find(text: Text, from: number, to: number): number {
    return typeof text === 'string' ? this.findUnit(text, from, to) : this.findByte(text, from, to);
  }

  private findUnit(text: string, from: number, to: number): number {
    const { table, isAsciiPlain } = this;
    for (let index = from; index < to; index++) {
      let codePoint = text.charCodeAt(index);
      if (codePoint < 0x80 && isAsciiPlain) continue;
      if (codePoint >> 11 === 0x1b) codePoint = codePointAt(text, index);
      if (codePoint !== INVALID && table.at(codePoint)) return index;
    }
    return to;
  }

  private findByte(bytes: Uint8Array, from: number, to: number): number {
    const { table, isAsciiPlain } = this;
    for (let index = from; index < to; ) {
      if (bytes[index] < 0x80 && isAsciiPlain) index++;
      else {
        const codePoint = codePointAt(bytes, index);
        if (codePoint !== INVALID && table.at(codePoint)) return index;
        index += widthIn(bytes, codePoint);
      }
    }
    return to;
  }

  private isSign(character: string): boolean {
    const { folding, letters } = this;
    const { ignoreCase, ignoreAccents, skip } = folding.settings;
    const joining = folding.joining(character.codePointAt(0) as number);
    const folded = folding.fold(character);
    if (joining === APART) {
      const isCaseIgnored = ignoreCase && (character < '\x80' || !folding.forBytes);
      if (folded === (isCaseIgnored ? foldCase(character) : character)) return false;
    } else if (joining !== MARK || ignoreAccents || skip) return true;
    // What no keyword holds, as it stands or folded, is no part of a match either way.
    return !letters || folded === '' || letters.holdAnyOf(character + folded);
  }
}
