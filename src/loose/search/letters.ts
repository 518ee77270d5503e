import { foldCase } from '../../text/case.js';
import { decodeLossily, startsWithMark } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import type { Folding } from '../fold/folding.js';
import { COLLAPSED_SPACE } from '../fold/speller.js';

/** Whether a base could start a keyword, or continue one, with any marks after it. */
interface Roles {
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
  private readonly all: Set<string>;
  private readonly initials: Set<string>;
  private readonly known = new Map<string, Roles>();

  constructor(
    keywords: readonly Text[],
    private readonly folding: Folding,
  ) {
    const texts = keywords.map(decodeLossily);
    this.all = new Set(this.lettersOf([...new Set(texts.join(''))].join('')));
    const firsts = new Set(texts.map(([first = '']) => first));
    this.initials = new Set(Array.from(firsts, (first) => this.lettersOf(first)[0]));
    // A space that only lengthens a run leaves nothing but its marks, and those may start a keyword.
    if (folding.settings.collapseSpaces && [...firsts].some(startsWithMark)) {
      this.initials.add(COLLAPSED_SPACE);
    }
  }

  rolesOf(base: string): Roles {
    const { folding, known } = this;
    let roles = known.get(base);
    if (!roles) {
      const letters = this.lettersOf(folding.speller.outcomesOf(base));
      // A mark could still turn most characters into one that is skipped, but not a space or a control.
      const mayBeSkipped =
        !!folding.settings.skip && (base > ' ' || folding.speller.fold(base) === '');
      roles = {
        mayStart: letters.some((letter) => this.initials.has(letter)),
        mayContinue: mayBeSkipped || letters.some((letter) => this.all.has(letter)),
      };
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(base, roles);
    }
    return roles;
  }

  private lettersOf(text: string): string[] {
    const letters = Array.from(text.normalize('NFD'));
    return this.folding.settings.ignoreCase ? letters.map(foldCase) : letters;
  }
}
