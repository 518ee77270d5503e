import { foldCase } from './case.js';
import { codePointAt, INVALID, widthIn } from './characters.js';
import type { Text } from './text.js';

/**
 * The letters and marks that some folded texts are made of, to tell which characters can be no part
 * of them. They are listed at the first question, which plain text never raises.
 */
export class Letters {
  private all: Set<string> | undefined;
  private readonly initials = new Set<string>();

  constructor(
    private readonly listTexts: () => readonly Text[],
    private readonly ignoreCase: boolean,
  ) {}

  holdAnyOf(text: string): boolean {
    const all = this.list();
    return this.lettersOf(text).some((letter) => all.has(letter));
  }

  /** Whether one of the texts starts with this character's base. */
  mayStartWith(character: string): boolean {
    this.list();
    return this.initials.has(this.lettersOf(character)[0]);
  }

  private lettersOf(text: string): string[] {
    const letters = Array.from(text.normalize('NFD'));
    return this.ignoreCase ? letters.map(foldCase) : letters;
  }

  private list(): Set<string> {
    if (this.all) return this.all;
    const codePoints = new Set<number>();
    const firsts = new Set<number>();
    for (const text of this.listTexts()) {
      for (let index = 0; index < text.length; ) {
        const codePoint = codePointAt(text, index);
        // Half a surrogate pair is searched for in bytes as the replacement character.
        const letter = codePoint === INVALID ? 0xfffd : codePoint;
        codePoints.add(letter);
        if (index === 0) firsts.add(letter);
        index += widthIn(text, codePoint);
      }
    }
    this.all = new Set();
    for (const codePoint of codePoints) {
      const letters = this.lettersOf(String.fromCodePoint(codePoint));
      for (const letter of letters) this.all.add(letter);
      if (firsts.has(codePoint)) this.initials.add(letters[0]);
    }
    return this.all;
  }
}
