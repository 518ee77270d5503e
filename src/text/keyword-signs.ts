import { codePointAt } from './characters.js';
import { APART, type Folding, MARK, type Signs } from './folding.js';
import type { Letters } from './letters.js';
import type { Text } from './text.js';

/** Of all signs, those that could matter to some keywords. A search for `error` has next to none. */
export class KeywordSigns implements Signs {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly folding: Folding,
    private readonly letters: Letters,
  ) {}

  findSign(text: Text, from: number, to: number): number {
    const { folding } = this;
    let index = folding.findSign(text, from, to);
    while (index < to && !this.matters(codePointAt(text, index))) {
      index = folding.findSign(text, index + 1, to);
    }
    return index;
  }

  private matters(codePoint: number): boolean {
    let matters = this.known.get(codePoint);
    if (matters === undefined) {
      matters = this.judge(codePoint);
      this.known.set(codePoint, matters);
    }
    return matters;
  }

  /** What no keyword holds, as it stands or folded, is no part of a match either way. */
  private judge(codePoint: number): boolean {
    const { folding } = this;
    const { ignoreAccents, skip } = folding.settings;
    const joining = folding.joining(codePoint);
    if (joining !== APART && (joining !== MARK || ignoreAccents || skip)) return true;
    const character = String.fromCodePoint(codePoint);
    const folded = folding.fold(character);
    return folded === '' || this.letters.holdAnyOf(character + folded);
  }
}
