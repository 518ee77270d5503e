import type { BaseMatcher } from '../../api/matcher.js';
import type { TextOptions } from '../../api/types.js';
import type { Search, Source } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import { type Text, toBytes } from '../../text/text.js';
import { createBuilder, type TextBuilder } from '../builders/text-builder.js';
import { compileList } from '../needle.js';
import { ChosenSearch } from './chosen.js';
import { LeadingSpace } from './leading-space.js';

/** A search is inside a section, which it knows by its index, or in one of these two states. */
export const OUTSIDE = -1;
/** Outside, after nothing but white space. */
const AT_START = -2;

export interface Section {
  name: string;
  opening: Text;
  closing: Text;
  onlyAtStart: boolean;
}

/**
 * Undecided text is looked at again after each chunk, so its length must be bounded for the time to
 * be linear. No real marker is longer. If one is, text waits until it can be no marker of any kind.
 */
const LONGEST_TAIL = 256;

/** The markers of some sections, compiled. An opening match's `keywordIndex` is its section's. */
export class Markers implements Source {
  readonly overlaps = false;
  /** Finds every occurrence of every marker: the opening ones, then the closing ones. */
  readonly all: BaseMatcher;
  /** The markers in the order that `all` has them. */
  private readonly list: Text[];
  private readonly awaited = new Map<number, BaseMatcher>();

  constructor(
    readonly sections: readonly Section[],
    private readonly options: TextOptions,
    private readonly firstSection: number,
  ) {
    this.list = sections
      .map(({ opening }) => opening)
      .concat(sections.map(({ closing }) => closing));
    this.all = this.compile(this.list);
  }

  cursor(text: Text): Search {
    return new MarkerSearch(this, text, this.firstSection);
  }

  /** Finds only the markers that count in this state. */
  awaitedIn(state: number): BaseMatcher {
    const matcher = this.awaited.get(state) ?? this.compile(this.countingIn(state));
    this.awaited.set(state, matcher);
    return matcher;
  }

  /** The indexes under which `all` reports the closing markers: each that of the first like it. */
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

/**
 * Finds the markers that count. One pass finds all markers, because a search that started afresh at
 * each of them would read its look-ahead again, and would not know the word before it.
 */
class MarkerSearch extends ChosenSearch {
  private readonly search: Search;
  private readonly closingIndexes: number[];
  /** Absent if no section depends on it. */
  private readonly leadingSpace: LeadingSpace | undefined;
  private chunk: Text;
  private isReading = false;
  /** The stream offset after the chunk. */
  private end = 0;
  /** The last units before `end`: those that are undecided, as far as they are looked at again. */
  private tail: Text;
  private readonly builder: TextBuilder;
  private lastFound: Match | undefined;

  constructor(
    private readonly markers: Markers,
    text: Text,
    private section: number,
  ) {
    super();
    this.search = markers.all.cursor(text);
    this.closingIndexes = markers.closingIndexes(typeof text !== 'string');
    if (markers.sections.some(({ onlyAtStart }) => onlyAtStart))
      this.leadingSpace = new LeadingSpace();
    this.builder = createBuilder(text);
    this.chunk = this.tail = text.slice(0, 0);
  }

  feed(chunk: Text, isLast: boolean): void {
    this.search.feed(chunk, isLast);
    this.leadingSpace?.feed(chunk);
    this.chunk = chunk;
    this.end += chunk.length;
    this.isReading = true;
  }

  protected advance(): boolean {
    if (!this.isReading) return false;
    const found = this.queue.addBatch(this.search);
    while (this.chooseBefore(this.search.decided));
    if (found) {
      this.lastFound = found;
    } else {
      this.isReading = false;
      this.keepTail();
      // Each step forward may change the state, and so which markers are worth waiting for.
      for (let before = -1; before < this.decided && this.decided < this.end; ) {
        before = this.decided;
        this.chooseBefore(this.firstOpenStart());
      }
    }
    return true;
  }

  /** Takes the next marker that counts, if it starts before `horizon`, as no unknown one does. */
  private chooseBefore(horizon: number): boolean {
    const { queue, section } = this;
    for (let match = queue.first; match && match.start < horizon; match = queue.first) {
      queue.removeFirst();
      const { start, keywordIndex } = match;
      if (start < this.decided) continue;
      if (section === OUTSIDE) {
        const opened = this.markers.sections.at(keywordIndex);
        if (!opened || (opened.onlyAtStart && !this.isAtStart(start))) continue;
        this.section = keywordIndex;
      } else {
        if (keywordIndex !== this.closingIndexes[section]) continue;
        this.section = OUTSIDE;
      }
      this.choose(match);
      return true;
    }
    this.decided = Math.max(this.decided, horizon);
    return false;
  }

  private isAtStart(offset: number): boolean {
    return this.leadingSpace !== undefined && offset <= this.leadingSpace.length;
  }

  /**
   * What is still undecided may only begin a marker that does not count here. So this gives the
   * first place where one that does count may start, and has not been found yet.
   */
  private firstOpenStart(): number {
    const { decided, tail, lastFound } = this;
    const length = this.end - decided;
    if (length > tail.length) return decided;
    const state = this.section === OUTSIDE && this.isAtStart(decided) ? AT_START : this.section;
    const search = this.markers.awaitedIn(state).cursor(tail);
    search.feed(tail.slice(tail.length - length), false);
    let first = length;
    while (search.next()) {
      for (let index = 0; index < search.count; index++) {
        const { start, end } = search.matchAt(index);
        if (!isFound(decided + start, decided + end, lastFound)) first = Math.min(first, start);
      }
    }
    return decided + Math.min(first, search.decided);
  }

  private keepTail(): void {
    const { chunk, tail, builder } = this;
    const length = Math.min(this.end - this.decided, LONGEST_TAIL);
    if (length === 0) return;
    const fromTail = length - chunk.length;
    if (fromTail > 0) builder.append(tail, tail.length - fromTail, tail.length);
    builder.append(chunk, Math.max(-fromTail, 0), chunk.length);
    this.tail = builder.take();
  }
}

/** Occurrences are found in order of their ends, and then of their starts. */
function isFound(start: number, end: number, last: Match | undefined): boolean {
  return last !== undefined && (end < last.end || (end === last.end && start <= last.start));
}
