import { foldingFor } from '../../text/folding.js';
import { foldKeyword, Rewriter } from '../../text/rewriter.js';
import type { TextSettings } from '../../text/settings.js';
import type { Text } from '../../text/text.js';
import type { Cursor } from '../cursor.js';
import { EXACT } from '../options.js';
import { EndingCursor } from './ending-cursor.js';
import { learnLetters } from './learn-letters.js';
import { LeftmostCursor } from './leftmost-cursor.js';
import { MergedCursor } from './merged-cursor.js';
import { Nesting } from './nesting.js';
import { type Engine, type KeywordList, LoosePlan, refuseEmptied } from './plan.js';

type Mode = 'longest' | 'first' | 'overlapping' | 'merged' | 'covering';

/** Gives an exact search of the folded keywords in mode `covering`, for one kind of text. */
type EngineFactory = (folded: () => Text[], ignoreCase: boolean, forBytes: boolean) => Engine;

/** Keywords under the options for text as people write it, on top of an exact search. */
export class LooseKeywords {
  readonly overlaps: boolean;
  private readonly settings: TextSettings;
  /** Each holds one for strings, then one for bytes. */
  private nestings: Nesting[] = [];
  private readonly rewriters: Rewriter[] = [];
  private twin: LooseKeywords | undefined;

  /** For `merged` alone, `settings` is just the `ignoreCase` option. */
  constructor(
    private readonly keywords: KeywordList,
    private readonly mode: Mode,
    settings: TextSettings | boolean | 'unicode' | undefined,
    private readonly createEngine: EngineFactory,
  ) {
    this.overlaps = mode === 'overlapping' || mode === 'covering';
    this.settings =
      typeof settings === 'object' ? settings : { ...EXACT, ignoreCase: settings ?? false };
  }

  checkKeywords(): void {
    const { keywords, settings } = this;
    if (!settings.skip && !settings.ignoreAccents) return;
    const folding = foldingFor(settings, false);
    for (let index = 0; index < keywords.length; index++) {
      refuseEmptied(folding, keywords.at(index) as Text, () => `Keyword ${index}`);
    }
  }

  private nestingFor(forBytes: boolean): Nesting {
    this.nestings[Number(forBytes)] ??= this.createNesting(forBytes);
    return this.nestings[Number(forBytes)];
  }

  /** Apart from `nestingFor`, which would otherwise allocate for these closures at every call. */
  private createNesting(forBytes: boolean): Nesting {
    const { keywords, settings } = this;
    const plan = new LoosePlan(keywords, settings, forBytes, ({ folding }) => {
      const fold = (_: unknown, index: number) => foldKeyword(folding, keywords.at(index) as Text);
      const list = () => Array.from({ length: keywords.length }, fold);
      return this.createEngine(list, !!settings.ignoreCase, forBytes);
    });
    return new Nesting(plan);
  }

  cursor(text: Text): Cursor {
    const { mode } = this;
    if (mode === 'merged') return new MergedCursor(this.covering().cursor(text));
    const nesting = this.nestingFor(typeof text !== 'string');
    const { plan } = nesting;
    if (this.keywords.length === 1)
      return new EndingCursor(plan, this.overlaps ? 'covering' : 'apart');
    return mode === 'longest' || mode === 'first'
      ? new LeftmostCursor(plan, mode === 'first', nesting)
      : new EndingCursor(plan, mode, nesting);
  }

  /** False if a short text, folded, has no occurrence to judge. That spares most messages a cursor. */
  occursIn(message: Text): false | undefined {
    const forBytes = typeof message !== 'string';
    const { plan } = this.nestingFor(forBytes);
    if (!plan.engine.occursIn) return undefined;
    let folded = message;
    if (plan.folding.isNeeded) {
      learnLetters(plan);
      this.rewriters[Number(forBytes)] ??= new Rewriter(
        plan.folding,
        plan.signs,
        this.settings.maxSkip,
      );
      const rewriter = this.rewriters[Number(forBytes)];
      rewriter.run = 0;
      folded = rewriter.rewrite(message, 0, message.length);
    }
    return plan.engine.occursIn(folded) === false ? false : undefined;
  }

  covering(): LooseKeywords {
    if (!this.twin) {
      this.twin = new LooseKeywords(this.keywords, 'covering', this.settings, this.createEngine);
      this.twin.nestings = this.nestings;
    }
    return this.twin;
  }
}
