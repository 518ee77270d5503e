// Chooses what searches for a list of keywords under its options.
import { Automata } from '../keywords/automata.js';
import { KeywordCursor } from '../keywords/keyword-cursor.js';
import type { KeywordList } from '../keywords/list.js';
import { LooseCursor, type LooseMode } from '../loose/loose-cursor.js';
import { LoosePlan, type Prepared } from '../loose/plan.js';
import { PatternSearcher } from '../pattern/searcher.js';
import type { Cursor } from '../scan/cursor.js';
import { MergedCursor } from '../scan/merged-cursor.js';
import type { Text } from '../text/text.js';
import { type Copied, looseOption, settingsOf } from './options.js';
import { ExactPattern } from './pattern.js';
import type { KeywordOptions } from './types.js';

/** Finds the matches of a list of keywords, in texts that have been checked. */
export interface KeywordSearcher {
  readonly overlaps: boolean;
  cursor(text: Text): Cursor;
  /** As `BaseMatcher.covering`. */
  covering(): KeywordSearcher;
  /** Whether there is a match, if that can be told sooner than a cursor would. */
  occursIn?(text: Text): boolean | undefined;
  /** The number of matches, from a searcher that has a quicker way to it than its cursor. */
  count?(text: Text): number;
  /** What has been built so far, for a saved set. */
  readonly prepared?: Prepared;
}

class ExactKeywords implements KeywordSearcher {
  readonly overlaps: boolean;

  constructor(
    private readonly list: KeywordList,
    private readonly automata: Automata,
    private readonly wantsAll: boolean,
  ) {
    this.overlaps = automata.mode === 'overlapping';
  }

  get prepared(): Prepared {
    return { routes: undefined, images: this.automata.images };
  }

  cursor(text: Text): Cursor {
    return new KeywordCursor(this.automata.for(text, this.list.all), this.wantsAll);
  }

  occursIn(text: Text): boolean | undefined {
    return this.automata.for(text, this.list.all).occursIn(text);
  }

  covering(): KeywordSearcher {
    const { list, automata } = this;
    const overlapping = this.overlaps
      ? automata
      : new Automata(list.isAscii, 'overlapping', automata.ignoreCase);
    return new ExactKeywords(list, overlapping, false);
  }
}

class LooseKeywords implements KeywordSearcher {
  readonly overlaps: boolean;

  constructor(
    private readonly plan: LoosePlan,
    private readonly mode: LooseMode,
  ) {
    this.overlaps = mode === 'overlapping' || mode === 'covering';
  }

  get prepared(): Prepared {
    return { routes: this.plan.routes, images: this.plan.automata.images };
  }

  cursor(text: Text): Cursor {
    return new LooseCursor(this.plan.passesFor(text), this.mode);
  }

  covering(): KeywordSearcher {
    return new LooseKeywords(this.plan, 'covering');
  }
}

/** The mode `merged`, on top of any search that covers all occurrences. */
class MergedKeywords implements KeywordSearcher {
  readonly overlaps = false;

  constructor(private readonly parts: KeywordSearcher) {}

  get prepared(): Prepared | undefined {
    return this.parts.prepared;
  }

  cursor(text: Text): Cursor {
    return new MergedCursor(this.parts.cursor(text));
  }

  occursIn(text: Text): boolean | undefined {
    return this.parts.occursIn?.(text);
  }

  covering(): KeywordSearcher {
    return this.parts;
  }
}

/** With `prepared`, the keywords have been compiled before, and are not checked again. */
export function chooseSearcher(
  list: KeywordList,
  options: Copied<KeywordOptions>,
  prepared?: Prepared,
): KeywordSearcher {
  const { mode = 'longest' } = options;
  if (mode === 'merged') {
    const overlapping = chooseSearcher(list, { ...options, mode: 'overlapping' }, prepared);
    return new MergedKeywords(overlapping.covering());
  }
  if (looseOption(options)) {
    const plan = new LoosePlan(list, settingsOf(options), list.isAscii, prepared);
    if (!prepared) plan.refuseEmptied((index) => `Keyword ${index}`);
    return new LooseKeywords(plan, mode);
  }
  const ignoreCase = options.ignoreCase === true;
  const overlaps = mode === 'overlapping';
  // A list of one is a pattern, and KMP's table is quicker to build and walk than a trie.
  if (list.length === 1)
    return new ExactPattern(new PatternSearcher(list.at(0), ignoreCase), overlaps);
  const automata = new Automata(list.isAscii, mode, ignoreCase, prepared?.images);
  return new ExactKeywords(list, automata, overlaps);
}
