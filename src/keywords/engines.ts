// Chooses what searches for a list of keywords under its options.
import { Needle } from '../pattern/needle.js';
import { PatternMatcher } from '../pattern/pattern.js';
import type { Cursor } from '../scan/cursor.js';
import { LooseKeywords } from '../scan/loose/keywords.js';
import { readTextOptions } from '../scan/options.js';
import type { Text } from '../text/text.js';
import { Automata, type ByKind } from './automata.js';
import type { Automaton } from './automaton.js';
import { KeywordCursor } from './keyword-cursor.js';
import type { KeywordList } from './list.js';
import type { KeywordOptions } from './types.js';

export interface Engine {
  readonly overlaps: boolean;
  cursor(text: Text): Cursor;
  /** As `BaseMatcher.covering`. */
  covering(): Engine;
  /** Whether a message has a match, where that is quicker to tell than a cursor is to run. */
  occursIn?(message: Text): boolean | undefined;
}

class ExactKeywords implements Engine {
  readonly overlaps: boolean;

  constructor(
    private readonly list: KeywordList,
    private readonly automata: Automata,
    private readonly wantsAll: boolean,
    private readonly listKeywords = list.all,
  ) {
    this.overlaps = automata.mode === 'overlapping';
  }

  cursor(text: Text): Cursor {
    return new KeywordCursor(this.automatonFor(text), this.wantsAll);
  }

  occursIn(message: Text): boolean | undefined {
    return this.automatonFor(message).occursIn(message);
  }

  covering(): Engine {
    const { list, automata } = this;
    const overlapping = this.overlaps
      ? automata
      : new Automata(list, 'overlapping', automata.ignoreCase);
    return new ExactKeywords(list, overlapping, false);
  }

  private automatonFor(text: Text): Automaton {
    return this.automata.for(text, this.listKeywords);
  }
}

/** A list of one is a pattern, and KMP's table is quicker to build and walk than a trie. */
function single(keyword: Text, ignoreCase: boolean, overlaps: boolean): PatternMatcher {
  return new PatternMatcher(new Needle(keyword, { ignoreCase }), overlaps);
}

/** The engine, and the automata that it will build unless their images are given. */
export function createEngine(
  list: KeywordList,
  options: KeywordOptions,
  images?: ByKind<Uint8Array>,
): { engine: Engine; automata: Automata } {
  const { mode = 'longest' } = options;
  const ignoreCase = Boolean(options.ignoreCase);
  const settings = readTextOptions(options);
  if (settings || mode === 'merged') {
    // The loose options choose for themselves, among the longest occurrences that end at each place.
    const automata = new Automata(list, 'overlapping', ignoreCase, images);
    const engine = new LooseKeywords(list, mode, settings ?? ignoreCase, (folded) =>
      list.length === 1 && folded()[0].length > 0
        ? single(folded()[0], ignoreCase, true)
        : new ExactKeywords(list, automata, false, folded),
    );
    return { engine, automata };
  }
  const automata = new Automata(list, mode, ignoreCase, images);
  const overlaps = mode === 'overlapping';
  const engine =
    list.length === 1
      ? single(list.at(0), ignoreCase, overlaps)
      : new ExactKeywords(list, automata, overlaps);
  return { engine, automata };
}
