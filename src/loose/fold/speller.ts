// The rules of folding: one spelling for all the ways to write a character. It is the composed form,
// which most text is in already. These rules are slow, and `Folding` remembers their answers.
import { foldCase } from '../../text/case.js';
import { lazyTest, startsWithMark } from '../../text/characters.js';
import type { LooseSettings } from '../settings.js';

/**
 * What a run of white space folds to under `collapseSpaces`, here and in the kernel. It is not the
 * space itself, since a space that is past `maxSkip` stays in the folded text, and must end a match.
 */
export const COLLAPSED_SPACE = '\v';

/** The accents of Latin, Greek and Cyrillic, and the points of Hebrew and Arabic but for hamza. */
export const isAllAccents = /* @__PURE__ */ lazyTest(
  '^(?:(?=\\p{M})[\u0300-\u0652\u0656-\u06ed\u0897-\u08ff\u1ab0-\u1aff\u1dc0-\u1dff\ufb1e' +
    '\ufe20-\ufe2f\u{10ef0}-\u{10eff}])+$',
);
/** NFKC spells the Thai and the Lao vowel am as a mark and one of these letters. */
const LETTERS_IN_MARKS = '\u0e32\u0eb2';
const isLetterOrDigit = /* @__PURE__ */ lazyTest('[\\p{L}\\p{N}]');
/** Unicode's White_Space. */
const WHITE_SPACE = /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;

/** Unicode does not decompose the letters with a stroke. */
function unstroked(letter: string): string {
  return (letter && 'oldhOLDH'['øłđħØŁĐĦ'.indexOf(letter)]) || letter;
}

function isAccent(mark: string, base: string): boolean {
  // The breve makes й, a letter of its own, and the slash makes ≠ and the like.
  if (mark === '\u0338') return isLetterOrDigit(base);
  return isAllAccents(mark) && (base + mark).toLowerCase() !== 'и\u0306';
}

/** Which marks `respell` drops. */
type Dropped = 'none' | 'skipped' | 'skipped and accents';

export class Speller {
  /** The equivalents, keys and values respelled. */
  private readonly values = new Map<string, string>();
  /** The values of all keys that are this letter, with any accents. Keys that are marks are under ''. */
  private readonly valuesByLetter = new Map<string, string>();
  /** Whether `skip` lists a character. None counts as listed while that list is itself respelled. */
  private readonly isListed: (character: string) => boolean = () => false;

  /** Without `foldsAllCase`, `ignoreCase` means ASCII alone. */
  constructor(
    private readonly settings: LooseSettings,
    private readonly foldsAllCase: boolean,
  ) {
    const { normalize, skip = '' } = settings;
    if (typeof skip === 'string') {
      const characters = normalize ? skip.normalize() : skip;
      const listed = new Set(Array.from(characters, (one) => this.respell(one)));
      this.isListed = (character) => listed.has(character);
    } else {
      const whole = new RegExp(`^(?:${skip.source})$`, skip.flags.replace(/[gmy]/g, ''));
      this.isListed = (character) => whole.test(character);
    }
    for (const [key, value] of settings.equivalents) {
      const [spelledKey, spelledValue] = [this.respell(key, 'none'), this.respell(value)];
      if ((this.values.get(spelledKey) ?? spelledValue) !== spelledValue) {
        throw new RangeError(
          `The key ${JSON.stringify(key)} of equivalents is the same character as another key, ` +
            'under these options, and has a different value',
        );
      }
      this.values.set(spelledKey, spelledValue);
      const [base = ''] = startsWithMark(spelledKey) ? '' : spelledKey.normalize('NFD');
      for (const letter of new Set([base, unstroked(base)])) {
        this.valuesByLetter.set(letter, (this.valuesByLetter.get(letter) ?? '') + spelledValue);
      }
    }
  }

  /** A character's one spelling, in lower case if case is ignored. Empty if it is skipped. */
  fold(character: string): string {
    const { isListed } = this;
    const equivalent = this.equivalentOf(character);
    const spelled = equivalent ?? this.respell(character);
    // `/[，]/` skips that comma although NFKC respells it, but `/\p{S}/` does not skip ⓐ, which is a.
    const isListedAsWritten = !equivalent && isListed(character) && !isLetterOrDigit(spelled);
    if (isListedAsWritten || isListed(spelled)) return '';
    let folded = '';
    let isBaseSkipped = false;
    for (const part of spelled) {
      if (!startsWithMark(part)) isBaseSkipped = isListed(part);
      if (!isBaseSkipped && !isListed(part)) folded += part;
    }
    return this.collapse(folded);
  }

  /** What stands for a skipped character past `maxSkip`. No folded keyword has it, so it ends a match. */
  unskipped(character: string): string {
    const spelled = this.equivalentOf(character) ?? character;
    return this.settings.collapseSpaces ? spelled.replaceAll(COLLAPSED_SPACE, ' ') : spelled;
  }

  /** Has every letter that a base may fold to, whichever marks follow it. It may have others too. */
  outcomesOf(base: string): string {
    const { normalize, skip } = this.settings;
    const letters = this.respell(base).normalize('NFD');
    let outcomes = letters + (skip && normalize === 'NFKC' ? LETTERS_IN_MARKS : '');
    for (const letter of ['', ...letters]) outcomes += this.valuesByLetter.get(letter) ?? '';
    return this.collapse(outcomes);
  }

  private collapse(text: string): string {
    return this.settings.collapseSpaces ? text.replace(WHITE_SPACE, COLLAPSED_SPACE) : text;
  }

  /** The character's respelling with the equivalents put in, if any applies. */
  private equivalentOf(character: string): string | undefined {
    if (this.values.size === 0) return undefined;
    const whole = this.lookUp(character);
    if (whole !== undefined || this.settings.normalize !== 'NFKC') return whole;
    // NFKC may have made several characters of it, as of ﬁ.
    const parts: string[] = [];
    for (const part of character.normalize('NFKC')) {
      parts.push(parts.length > 0 && startsWithMark(part) ? parts.pop() + part : part);
    }
    const values = parts.map((part) => this.lookUp(part));
    if (!values.some(Boolean)) return undefined;
    return parts.map((part, index) => values[index] ?? this.respell(part)).join('');
  }

  private lookUp(character: string): string | undefined {
    const { values } = this;
    return (
      values.get(this.respell(character, 'none')) ??
      values.get(this.respell(character, 'skipped')) ??
      values.get(this.respell(character))
    );
  }

  /** Applies the normal form and the case. */
  private respell(text: string, dropped: Dropped = 'skipped and accents'): string {
    const { ignoreCase, normalize } = this.settings;
    const dropsAccents = dropped === 'skipped and accents' && this.settings.ignoreAccents;
    let result = '';
    let base = '';
    for (const part of normalize ? text.normalize(normalize).normalize('NFD') : text) {
      if (!normalize || !startsWithMark(part)) {
        base = dropsAccents ? unstroked(part) : part;
        result += this.foldsAllCase ? foldCase(base) : base;
        continue;
      }
      // Marks with no base stay even if they are accents, so that a flood of them ends a match.
      const mayDrop = base !== '' && dropped !== 'none';
      if (!(mayDrop && ((dropsAccents && isAccent(part, base)) || this.isListed(part)))) {
        result += part;
      }
    }
    if (normalize) result = result.normalize();
    return ignoreCase ? result.replace(/[A-Z]/g, foldCase) : result;
  }
}
