import type { Equals } from '../core/kmp.js';
import { assertSequence, describe, type Sequence } from '../core/sequence.js';
import { checkOptions, checkPairing, type Kind, type OptionTypes } from './checks.js';
import type { Cursor } from './cursor.js';
import { ArrayPlan, EmptyCursor, type Plan, TextPlan } from './pattern-cursors.js';
import { toBytes } from './text.js';
import type { PatternOptions, Text } from './types.js';

/** A pattern costs 8 bytes a unit, so this is half a GiB of tables. */
const LONGEST_PATTERN = 2 ** 26;

export const PATTERN_OPTION_TYPES: OptionTypes = {
  overlap: 'boolean',
  ignoreCase: 'boolean',
  equals: 'function',
};

/** A pattern with its checked options. It picks the engine for the text at hand. */
export class Needle {
  readonly overlap: boolean;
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
    assertSequence(pattern, 'pattern');
    checkOptions(options, PATTERN_OPTION_TYPES);
    if (pattern.length > LONGEST_PATTERN) {
      throw new RangeError(
        `The pattern has ${pattern.length} units; the limit is ${LONGEST_PATTERN}`,
      );
    }
    this.overlap = options?.overlap ?? false;
    this.ignoreCase = options?.ignoreCase ?? false;
    this.equals = options?.equals as Equals | undefined;
    this.isExact = !this.ignoreCase && !this.equals;
  }

  cursor(text: Sequence): Cursor {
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
    if (kind === this.planKind) return this.plan.cursor();
    this.otherPlan ??= this.createPlan(kind);
    return this.otherPlan.cursor();
  }

  private createPlan(kind: Kind): Plan {
    if (kind === 'array') return new ArrayPlan(this.pattern, this.overlap, this.equals);
    const pattern = this.pattern as Text;
    return new TextPlan(
      kind === 'bytes' ? toBytes(pattern) : pattern,
      this.overlap,
      this.ignoreCase,
    );
  }
}
