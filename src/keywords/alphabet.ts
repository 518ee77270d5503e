import { foldedAt, variantsAt } from '../text/case.js';
import type { Text } from '../text/text.js';
import { unitAt } from '../text/text.js';
import { boundariesAt, MAY_END, MAY_START } from '../text/words.js';

/** The symbol of every unit that is in no keyword. */
const OTHER = 0;
/**
 * For whole words, `MAY_END` and `MAY_START` are symbols too. They stand in the gaps of keywords
 * and text alike, so the automaton finds only whole words and never has to take a match back.
 */
const FIRST_UNIT_SYMBOL = 3;

/** Keywords as symbols, end to end: keyword k is `symbols` from `offsets[k]` to `offsets[k + 1]`. */
export interface Spelling {
  symbols: Uint16Array | Uint32Array;
  offsets: Int32Array;
}

/** Numbers the units that occur in the keywords, which keeps rows of transitions short. */
export class Alphabet {
  size = FIRST_UNIT_SYMBOL;
  private readonly symbols: Int32Array;

  constructor(
    keywords: readonly Text[],
    readonly ignoreCase: boolean,
    readonly wholeWord: boolean,
  ) {
    let symbols = new Int32Array(256);
    for (const keyword of keywords) {
      for (let index = 0; index < keyword.length; index++) {
        if (ignoreCase) variantsAt(keyword, index);
        const unit = ignoreCase ? foldedAt(keyword, index, 0) : unitAt(keyword, index);
        if (unit >= symbols.length) {
          const shorter = symbols;
          symbols = new Int32Array(2 ** (32 - Math.clz32(unit)));
          symbols.set(shorter);
        }
        symbols[unit] ||= this.size++;
      }
    }
    this.symbols = symbols;
  }

  symbolAt(text: Text, index: number, unitBefore: number): number {
    const unit = this.ignoreCase ? foldedAt(text, index, unitBefore) : unitAt(text, index);
    return unit < this.symbols.length ? this.symbols[unit] : OTHER;
  }

  spell(keywords: readonly Text[]): Spelling {
    const { wholeWord } = this;
    const units = keywords.reduce((sum, { length }) => sum + length, 0);
    const symbols = new (this.size > 0x10000 ? Uint32Array : Uint16Array)(
      units * (wholeWord ? 3 : 1),
    );
    const offsets = new Int32Array(keywords.length + 1);
    let count = 0;
    for (let keywordIndex = 0; keywordIndex < keywords.length; keywordIndex++) {
      const keyword = keywords[keywordIndex];
      for (let index = 0; index < keyword.length; index++) {
        if (wholeWord) {
          const boundaries = index === 0 ? MAY_START : boundariesAt(keyword, index);
          if (boundaries & MAY_END) symbols[count++] = MAY_END;
          if (boundaries & MAY_START) symbols[count++] = MAY_START;
        }
        symbols[count++] = this.symbolAt(keyword, index, 0);
      }
      if (wholeWord) symbols[count++] = MAY_END;
      offsets[keywordIndex + 1] = count;
    }
    return { symbols, offsets };
  }
}

/** How many units of text a symbol stands for. */
export function widthOf(symbol: number): number {
  return symbol === MAY_END || symbol === MAY_START ? 0 : 1;
}
