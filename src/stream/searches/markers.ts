import type { BaseMatcher } from '../../api/matcher.js';
import type { TextOptions } from '../../api/types.js';
import { type Text, toBytes } from '../../text/text.js';
import { compileList } from '../needle.js';

/** A search is inside a section, which it knows by its index, or in one of these two states. */
export const OUTSIDE = -1;
/** Outside, after nothing but white space. */
export const AT_START = -2;

export interface Section {
  name: string;
  opening: Text;
  closing: Text;
  onlyAtStart: boolean;
}

/** The markers of some sections, compiled. An opening match's `keywordIndex` is its section's. */
export class Markers {
  /** Finds every occurrence of every marker: the opening ones, then the closing ones. */
  readonly all: BaseMatcher;
  /** The markers in the order that `all` has them. */
  private readonly list: Text[];
  private readonly awaited = new Map<number, BaseMatcher>();

  constructor(
    readonly sections: readonly Section[],
    private readonly options: TextOptions,
  ) {
    this.list = sections
      .map(({ opening }) => opening)
      .concat(sections.map(({ closing }) => closing));
    this.all = this.compile(this.list);
  }

  /** Finds only the markers that count in this state. */
  awaitedIn(state: number): BaseMatcher {
    const matcher = this.awaited.get(state) ?? this.compile(this.countingIn(state));
    this.awaited.set(state, matcher);
    return matcher;
  }

  /**
   * For each section, the `keywordIndex` under which `all` reports its closing marker. Markers that
   * are the same under the options share the first one's index, as the two of `$…$` do.
   */
  closingIndexes(forBytes: boolean): number[] {
    const { options } = this;
    const spellings = compileList(this.list, {
      ...options,
      maxSkip: options.skip ? Infinity : undefined,
      wholeWord: false,
      except: [],
    });
    return this.list.slice(this.sections.length).map((marker) => {
      const [whole] = spellings.matches(forBytes ? toBytes(marker) : marker);
      return whole.keywordIndex;
    });
  }

  private countingIn(state: number): Text[] {
    if (state >= 0) return [this.sections[state].closing];
    return this.sections
      .filter(({ onlyAtStart }) => state === AT_START || !onlyAtStart)
      .map(({ opening }) => opening);
  }

  private compile(markers: readonly Text[]): BaseMatcher {
    return compileList(markers, { ...this.options, mode: 'overlapping' });
  }
}
