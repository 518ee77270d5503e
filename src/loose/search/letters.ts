import { foldCase } from '../../text/case.js';
import { codePointAt, INVALID, widthIn } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import type { Folding } from '../fold/folding.js';

/** What a base may be to some keywords, whichever marks come after it. */
export interface Prospects {
  mayStart: boolean;
  mayContinue: boolean;
}

/** Far more than a language has. */
const MOST_REMEMBERED = 2 ** 14;

/**
 * Under `normalize`, the last character of a chunk cannot be folded yet: it may still get marks. The
 * letters that the keywords are made of tell whether a stream has to hold anything back for it.
 */
export class Letters {
  private readonly all = new Set<string>();
  private readonly initials = new Set<string>();
  private readonly known = new Map<string, Prospects>();

  constructor(
    keywords: readonly Text[],
    private readonly folding: Folding,
  ) {
    const codePoints = new Set<number>();
    const firsts = new Set<number>();
    for (const text of keywords) {
      for (let index = 0; index < text.length; ) {
        const codePoint = codePointAt(text, index);
        if (codePoint !== INVALID) (index === 0 ? firsts : codePoints).add(codePoint);
        index += widthIn(text, codePoint);
      }
    }
    for (const codePoint of [...firsts, ...codePoints]) {
      const letters = this.lettersOf(String.fromCodePoint(codePoint));
      for (const letter of letters) this.all.add(letter);
      if (firsts.has(codePoint)) this.initials.add(letters[0]);
    }
  }

  prospectsOf(base: string): Prospects {
    const { folding, known } = this;
    let prospects = known.get(base);
    if (!prospects) {
      const letters = this.lettersOf(folding.speller.outcomesOf(base));
      // A mark could still turn most characters into one that is skipped, but not a space or a control.
      const mayBeSkipped =
        !!folding.settings.skip && (base > ' ' || folding.speller.fold(base) === '');
      prospects = {
        mayStart: letters.some((letter) => this.initials.has(letter)),
        mayContinue: mayBeSkipped || letters.some((letter) => this.all.has(letter)),
      };
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(base, prospects);
    }
    return prospects;
  }

  private lettersOf(text: string): string[] {
    const letters = Array.from(text.normalize('NFD'));
    return this.folding.settings.ignoreCase ? letters.map(foldCase) : letters;
  }
}
