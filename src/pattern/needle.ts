import { type Equals, prefixTable } from '../core/kmp.js';
import { assertPattern, describe, type Sequence } from '../core/sequence.js';
import { checkOptions, checkPairing, type Kind, type OptionTypes } from '../scan/checks.js';
import type { Cursor } from '../scan/cursor.js';
import { LoosePlan, refuseEmptied } from '../scan/loose/plan.js';
import { looseOption, readTextOptions, TEXT_OPTION_TYPES } from '../scan/options.js';
import type { PatternOptions } from '../scan/types.js';
import { foldingFor } from '../text/folding.js';
import type { TextSettings } from '../text/settings.js';
import { type Text, toBytes } from '../text/text.js';
import { ArrayCursor } from './array-cursor.js';
import { EmptyCursor } from './empty-cursor.js';
import { Plan } from './plan.js';
import { PrefilterCursor } from './prefilter-cursor.js';

const PATTERN_OPTION_TYPES: OptionTypes = {
  overlap: 'boolean',
  ...TEXT_OPTION_TYPES,
  equals: 'function',
};

/** A pattern with its checked options. It picks the engine for the text at hand. */
export class Needle {
  readonly ignoreCase: boolean;
  readonly equals: Equals | undefined;
  /** Whether units are compared as they are, which is all that the built-ins can do. */
  readonly isExact: boolean;
  /** The options for text as people write it, if an exact search cannot serve them. */
  readonly settings: TextSettings | undefined;
  /** For strings, then for bytes. */
  private loosePlans: LoosePlan[] | undefined;
  private forStrings: Plan | undefined;
  private forBytes: Plan | undefined;
  private arrayTable: Int32Array | undefined;

  constructor(
    readonly pattern: Sequence,
    options?: PatternOptions<never>,
  ) {
    assertPattern(pattern, 'pattern');
    checkOptions(options, PATTERN_OPTION_TYPES);

    this.ignoreCase = options?.ignoreCase === true;
    this.equals = options?.equals as Equals | undefined;
    this.settings = readTextOptions(options);
    this.isExact = !this.ignoreCase && !this.equals && !this.settings;
    if (!this.settings) return;
    this.kindOf(pattern);
    if (pattern.length === 0) return;
    refuseEmptied(foldingFor(this.settings, false), pattern as Text, () => 'The pattern');
    this.loosePlans = [];
  }

  /** Gives nothing where `cursor` does the search alone, as it does for the empty pattern. */
  loosePlan(text: Sequence): LoosePlan | undefined {
    const { loosePlans, settings } = this;
    if (!loosePlans || !settings) return undefined;
    const pattern = this.pattern as Text;
    const forBytes = this.kindOf(text) === 'bytes';
    loosePlans[Number(forBytes)] ??= new LoosePlan(
      [pattern],
      settings,
      forBytes,
      (plan) => new Needle(plan.fold(pattern), { ignoreCase: !!settings.ignoreCase }),
    );
    return loosePlans[Number(forBytes)];
  }

  cursor(text: Sequence, overlap = false): Cursor {
    const kind = this.kindOf(text);
    if (this.pattern.length === 0) return new EmptyCursor();
    if (kind === 'array') {
      this.arrayTable ??= prefixTable(this.pattern, this.equals);
      return new ArrayCursor(this.pattern, this.arrayTable, this.equals, overlap);
    }
    return new PrefilterCursor(this.planFor(text as Text), overlap);
  }

  /** Checks that the pattern and its options suit a text. */
  private kindOf(text: Sequence): Kind {
    const kind = checkPairing(text, this.pattern, 'pattern');
    if (kind === 'array' ? this.ignoreCase || this.settings : this.equals) {
      const forText = this.settings ? looseOption(this.settings) : 'ignoreCase';
      const [option, other] = kind === 'array' ? [forText, 'equals'] : ['equals', forText];
      throw new TypeError(`The ${option} option does not work on ${describe(text)}; ${other} does`);
    }
    return kind;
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
