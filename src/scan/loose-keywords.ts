import type { Sequence } from '../core/sequence.js';
import type { TextSettings } from '../text/settings.js';
import type { Text } from '../text/text.js';
import type { Cursor } from './cursor.js';
import { EndingCursor } from './loose/ending-cursor.js';
import { LeftmostCursor } from './loose/leftmost-cursor.js';
import { MergedCursor } from './loose/merged-cursor.js';
import { Nesting } from './loose/nesting.js';
import { type EngineFactory, type KeywordList, LoosePlans } from './loose/plan.js';
import { BaseMatcher } from './matcher.js';
import { EXACT } from './options.js';

type Mode = 'longest' | 'first' | 'overlapping' | 'merged' | 'covering';

/** A longer text is worth a cursor of its own, which lets go of it afterwards. */
const LONGEST_FOR_SPARE = 4096;

/** Keywords under the options for text as people write it, on top of an exact search. */
export class LooseKeywords extends BaseMatcher {
  readonly keywordCount: number;
  readonly overlaps: boolean;
  private readonly settings: TextSettings;
  /** Each holds one for strings, then one for bytes. */
  private nestings: Nesting[] = [];
  private readonly spares: Cursor[] = [];
  private plans: LoosePlans;
  private twin: LooseKeywords | undefined;

  /** For `merged` alone, `settings` is just the `ignoreCase` option. */
  constructor(
    private readonly keywords: KeywordList,
    private readonly mode: Mode,
    settings: TextSettings | boolean | 'unicode' | undefined,
    private readonly createEngine: EngineFactory,
  ) {
    super();
    this.keywordCount = keywords.length;
    this.overlaps = mode === 'overlapping' || mode === 'covering';
    this.settings =
      typeof settings === 'object' ? settings : { ...EXACT, ignoreCase: settings ?? false };
    this.plans = new LoosePlans(keywords, this.settings, createEngine);
  }

  checkKeywords(): void {
    const index = this.plans.of(false).findEmptied();
    if (index >= 0) {
      throw new RangeError(
        `Keyword ${index} has only characters that are skipped or ignored; leave it out`,
      );
    }
  }

  /** Asks for the exact search of one kind of text now. */
  prepare(forBytes: boolean): void {
    this.plans.of(forBytes).engine;
  }

  cursor(text: Sequence): Cursor {
    const { mode } = this;
    const plan = this.plans.for(text as Text);
    if (mode === 'merged') return new MergedCursor(this.covering().cursor(text));
    if (mode === 'covering' && plan.isExact) return plan.engine.cursor(text as Text);
    if (this.keywordCount === 1)
      return new EndingCursor(plan, this.overlaps ? 'covering' : 'apart');
    const kind = Number(typeof text !== 'string');
    this.nestings[kind] ??= new Nesting(plan);
    return mode === 'longest' || mode === 'first'
      ? new LeftmostCursor(plan, mode === 'first', this.nestings[kind])
      : new EndingCursor(plan, mode, this.nestings[kind]);
  }

  /** A fed cursor that costs no allocation. It is good until the next call. */
  spareCursor(text: Text): Cursor {
    if (text.length > LONGEST_FOR_SPARE) return this.search(text);
    const kind = Number(typeof text !== 'string');
    this.spares[kind] ??= this.cursor(text);
    return this.spares[kind].reset().feed(text, true);
  }

  covering(): LooseKeywords {
    if (!this.twin) {
      this.twin = new LooseKeywords(this.keywords, 'covering', this.settings, this.createEngine);
      this.twin.plans = this.plans;
      this.twin.nestings = this.nestings;
    }
    return this.twin;
  }

  override includes(text: Sequence): boolean {
    // A merged match is not known until it ends, but its first part is enough here.
    return (this.mode === 'merged' ? this.covering() : this).spareCursor(text as Text).first();
  }

  override count(text: Sequence): number {
    return this.spareCursor(text as Text).countAll();
  }
}
