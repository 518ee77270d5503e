import { type Equals, prefixTable } from '../core/kmp.js';
import { assertPattern, describe, type Sequence } from '../core/sequence.js';
import { checkPairing, isText } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { lengthOf, type Text, toBytes } from '../text/text.js';
import { ArrayCursor } from './array-cursor.js';
import { EmptyCursor } from './empty-cursor.js';
import { PrefilterCursor } from './prefilter-cursor.js';
import { needsFolding, PreprocessedPattern } from './preprocessed.js';

/** The error for an option that serves only text on an array, or for `equals` on text. */
export function unsuitedOption(text: Sequence, isArray: boolean, textOption: string): TypeError {
  const [option, other] = isArray ? [textOption, 'equals'] : ['equals', textOption];
  return new TypeError(`The ${option} option does not work on ${describe(text)}; ${other} does`);
}

/** A pattern, and how its units are compared. It picks the cursor for the text at hand. */
export class PatternSearcher {
  /** Whether units are compared as they are, which is all that the built-ins can do. */
  readonly isExact: boolean;
  private forStrings: PreprocessedPattern | undefined = undefined;
  private forBytes: PreprocessedPattern | undefined = undefined;
  private arrayTable: Int32Array | undefined = undefined;

  constructor(
    readonly pattern: Sequence,
    readonly ignoreCase = false,
    private readonly equals?: Equals,
  ) {
    assertPattern(pattern, 'pattern');
    this.isExact = !equals && !(ignoreCase && (!isText(pattern) || needsFolding(pattern)));
  }

  cursor(text: Sequence, overlap = false): Cursor {
    const isArray = checkPairing(text, this.pattern, 'pattern') === 'array';
    if (isArray ? this.ignoreCase : this.equals) throw unsuitedOption(text, isArray, 'ignoreCase');
    if (lengthOf(this.pattern) === 0) return new EmptyCursor();
    if (isArray) {
      this.arrayTable ??= prefixTable(this.pattern, this.equals);
      return new ArrayCursor(this.pattern, this.arrayTable, this.equals, overlap);
    }
    return new PrefilterCursor(this.preprocessFor(text as Text), overlap);
  }

  /** The `RegExp` that stands in for the built-in when case is ignored. Null until it would pay. */
  requestRegExp(): RegExp | null {
    const suits = !this.isExact && !this.equals && typeof this.pattern === 'string';
    return suits ? this.preprocessFor('').requestRegExp() : null;
  }

  preprocessFor(text: Text): PreprocessedPattern {
    if (typeof text === 'string') {
      this.forStrings ??= new PreprocessedPattern(this.pattern as string, !this.isExact);
      return this.forStrings;
    }
    if (!this.forBytes) {
      const bytes = toBytes(this.pattern as Text);
      assertPattern(bytes, 'pattern as UTF-8');
      this.forBytes = new PreprocessedPattern(bytes, !this.isExact);
    }
    return this.forBytes;
  }
}
