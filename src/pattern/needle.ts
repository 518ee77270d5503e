import type { Equals } from '../core/kmp.js';
import { assertPattern, describe, type Sequence } from '../core/sequence.js';
import { checkOptions, checkPairing, type Kind, type OptionTypes } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import type { PatternOptions } from '../scan/types.js';
import type { Text } from '../text/text.js';
import { toBytes } from '../text/text.js';
import { ArrayPlan, EmptyCursor, type Plan, TextPlan } from './pattern-cursors.js';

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
  private plan: Plan | undefined;
  private planKind: Kind | undefined;
  /** A pattern fits at most two kinds of text, so two plans are all that it can need. */
  private otherPlan: Plan | undefined;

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
    if (!this.plan) {
      this.plan = this.createPlan(kind);
      this.planKind = kind;
    }
    if (kind === this.planKind) return this.plan.cursor(overlap);
    this.otherPlan ??= this.createPlan(kind);
    return this.otherPlan.cursor(overlap);
  }

  private createPlan(kind: Kind): Plan {
    if (kind === 'array') return new ArrayPlan(this.pattern, this.equals);
    const pattern = kind === 'bytes' ? toBytes(this.pattern as Text) : (this.pattern as string);
    assertPattern(pattern, 'pattern as UTF-8');
    return new TextPlan(
      pattern,

      this.ignoreCase,
    );
  }
}
