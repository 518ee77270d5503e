import { type Equals, prefixTable } from '../core/kmp.js';
import { assertPattern, describe, type Sequence } from '../core/sequence.js';
import { checkOptions, checkPairing, type OptionTypes } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import type { PatternOptions } from '../scan/types.js';
import type { Text } from '../text/text.js';
import { toBytes } from '../text/text.js';
import { ArrayCursor } from './array-cursor.js';
import { EmptyCursor } from './empty-cursor.js';
import { Plan } from './plan.js';
import { PrefilterCursor } from './prefilter-cursor.js';

const PATTERN_OPTION_TYPES: OptionTypes = {
  overlap: 'boolean',
  ignoreCase: 'boolean',
  equals: 'function',
};

/** A pattern with its checked options. It picks the engine for the text at hand. */
export class Needle {
  readonly ignoreCase: boolean;
  readonly equals: Equals | undefined;
  /** Whether units are compared as they are, which is all that the built-ins can do. */
  readonly isExact: boolean;
  private forStrings: Plan | undefined;
  private forBytes: Plan | undefined;
  private arrayTable: Int32Array | undefined;

  constructor(
    readonly pattern: Sequence,
    options?: PatternOptions<never>,
  ) {
    assertPattern(pattern, 'pattern');
    checkOptions(options, PATTERN_OPTION_TYPES);

    this.ignoreCase = options?.ignoreCase ?? false;
    this.equals = options?.equals as Equals | undefined;
    this.isExact = !this.ignoreCase && !this.equals;
  }

  cursor(text: Sequence, overlap = false): Cursor {
    const kind = checkPairing(text, this.pattern, 'pattern');
    if (kind === 'array' ? this.ignoreCase : this.equals) {
      const [option, other] =
        kind === 'array' ? ['ignoreCase', 'equals'] : ['equals', 'ignoreCase'];
      throw new TypeError(`The ${option} option does not work on ${describe(text)}; ${other} does`);
    }
    if (this.pattern.length === 0) return new EmptyCursor();
    if (kind === 'array') {
      this.arrayTable ??= prefixTable(this.pattern, this.equals);
      return new ArrayCursor(this.pattern, this.arrayTable, this.equals, overlap);
    }
    return new PrefilterCursor(this.planFor(text as Text), overlap);
  }

  private planFor(text: Text): Plan {
    if (typeof text === 'string') {
      this.forStrings ??= new Plan(this.pattern as string, this.ignoreCase);
      return this.forStrings;
    }
    if (!this.forBytes) {
      const bytes = toBytes(this.pattern as Text);
      assertPattern(bytes, 'pattern as UTF-8');
      this.forBytes = new Plan(bytes, this.ignoreCase);
    }
    return this.forBytes;
  }
}
