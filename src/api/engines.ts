// Chooses what searches for a list of keywords under its options.
import { Automata } from '../keywords/automata.js';
import { KeywordCursor } from '../keywords/keyword-cursor.js';
import type { KeywordList } from '../keywords/list.js';
import { LooseCursor, type LooseMode } from '../loose/loose-cursor.js';
import { LoosePlan, type Prepared } from '../loose/plan.js';
import { Needle } from '../pattern/needle.js';
import type { Cursor } from '../scan/cursor.js';
import { MergedCursor } from '../scan/merged-cursor.js';
import type { Text } from '../text/text.js';
import { type Copied, looseOption, settingsOf } from './options.js';
import { ExactPattern } from './pattern.js';
import type { KeywordOptions } from './types.js';

export interface Engine {
  readonly overlaps: boolean;
  cursor(text: Text): Cursor;
  /** As `BaseMatcher.covering`. */
  covering(): Engine;
  /** Whether a message has a match, where that is quicker to tell than a cursor is to run. */
  occursIn?(message: Text): boolean | undefined;
  /** What has been built so far, for a saved set. */
  readonly prepared?: Prepared;
}

class ExactKeywords implements Engine {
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

  occursIn(message: Text): boolean | undefined {
    return this.automata.for(message, this.list.all).occursIn(message);
  }

  covering(): Engine {
    const { list, automata } = this;
    const overlapping = this.overlaps
      ? automata
      : new Automata(list.isAscii, 'overlapping', automata.ignoreCase);
    return new ExactKeywords(list, overlapping, false);
  }
}

class LooseKeywords implements Engine {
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

  covering(): Engine {
    return new LooseKeywords(this.plan, 'covering');
  }
}

/** The mode `merged`, on top of any search that covers all occurrences. */
class MergedKeywords implements Engine {
  readonly overlaps = false;

  constructor(private readonly parts: Engine) {}

  get prepared(): Prepared | undefined {
    return this.parts.prepared;
  }

  cursor(text: Text): Cursor {
    return new MergedCursor(this.parts.cursor(text));
  }

  occursIn(message: Text): boolean | undefined {
    return this.parts.occursIn?.(message);
  }

  covering(): Engine {
    return this.parts;
  }
}

/** With `prepared`, the keywords have been compiled before, and are not checked again. */
export function chooseEngine(
  list: KeywordList,
  options: Copied<KeywordOptions>,
  prepared?: Prepared,
): Engine {
  const { mode = 'longest' } = options;
  if (mode === 'merged') {
    const overlapping = chooseEngine(list, { ...options, mode: 'overlapping' }, prepared);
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
  if (list.length === 1) return new ExactPattern(new Needle(list.at(0), ignoreCase), overlaps);
  const automata = new Automata(list.isAscii, mode, ignoreCase, prepared?.images);
  return new ExactKeywords(list, automata, overlaps);
}
