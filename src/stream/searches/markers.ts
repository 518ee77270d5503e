import type { Search, Source } from '../../scan/delivery.js';
import type { BaseMatcher } from '../../scan/matcher.js';
import { readTextOptions, type TextOptions } from '../../scan/options.js';
import type { Match } from '../../scan/types.js';
import { foldingFor } from '../../text/folding.js';
import { foldKeyword } from '../../text/rewriter.js';
import { type Text, toBytes } from '../../text/text.js';
import { createBuilder, type TextBuilder } from '../builders/text-builder.js';
import { compileList } from '../needle.js';
import { ChosenSearch } from './chosen.js';

/** In place of a section's index. */
export const OUTSIDE = -1;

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
  private readonly awaited = new Map<number, BaseMatcher>();

  constructor(
    private readonly opening: readonly Text[],
    private readonly closing: readonly Text[],
    private readonly options: TextOptions,
    private readonly firstSection: number,
  ) {
    this.all = this.compile([...opening, ...closing]);
  }

  cursor(text: Text): Search {
    return new MarkerSearch(this, text, this.firstSection);
  }

  /** Finds only the markers that count in a section, or outside. */
  awaitedIn(section: number): BaseMatcher {
    let matcher = this.awaited.get(section);
    matcher ??= this.compile(section === OUTSIDE ? this.opening : [this.closing[section]]);
    this.awaited.set(section, matcher);
    return matcher;
  }

  /** The indexes under which `all` reports the closing markers: each that of the first like it. */
  closingIndexes(forBytes: boolean): number[] {
    const settings = readTextOptions(this.options);
    const folded = [...this.opening, ...this.closing].map((marker) => {
      const text = settings ? foldKeyword(foldingFor(settings, forBytes), marker) : marker;
      return forBytes ? toBytes(text) : text;
    });
    const exact = compileList(folded, { ignoreCase: Boolean(this.options.ignoreCase) });
    return folded.slice(this.opening.length).map((marker) => {
      const [whole] = exact.matches(marker);
      return whole.keywordIndex;
    });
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
    this.builder = createBuilder(text);
    this.chunk = this.tail = text.slice(0, 0);
  }

  feed(chunk: Text, isLast: boolean): void {
    this.search.feed(chunk, isLast);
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
      while (this.decided < this.end && this.chooseBefore(this.firstOpenStart()));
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
        if (keywordIndex >= this.closingIndexes.length) continue;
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

  /**
   * What is still undecided may only begin a marker that does not count here. So this gives the
   * first place where one that does count may start, and has not been found yet.
   */
  private firstOpenStart(): number {
    const { decided, tail, lastFound } = this;
    const length = this.end - decided;
    if (length > tail.length) return decided;
    const search = this.markers.awaitedIn(this.section).cursor(tail);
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
