import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import { createBuilder, type TextBuilder } from '../builders/text-builder.js';
import { ChosenSearch } from './chosen.js';
import { LeadingSpace } from './leading-space.js';
import { MarkerChain } from './marker-chain.js';
import { AT_START, type Markers, OUTSIDE } from './markers.js';

/**
 * The undecided end of a chunk is searched a second time, for only the markers that count there.
 * This bound keeps that linear. A longer end is held back while it could begin any marker at all.
 */
const LONGEST_TAIL = 256;

/**
 * Finds the markers that count: outside a section the opening ones, and inside it its closing one.
 * One pass finds every marker, and those that do not count are dropped. A search that started afresh
 * after each marker would read its look-ahead again, and would not know the word before it.
 */
export class MarkerSearch extends ChosenSearch {
  private readonly search: Search;
  private readonly chain: MarkerChain;
  private readonly closingIndexes: number[];
  /** Absent if no section depends on it. */
  private readonly leadingSpace: LeadingSpace | undefined;
  private chunk: Text;
  /** The chunk may hold more markers. */
  private isReading = false;
  /** The stream offset after the chunk. */
  private end = 0;
  /** The undecided units before `end`, up to `LONGEST_TAIL` of them. */
  private tail: Text;
  private readonly builder: TextBuilder;
  private lastFound: Match | undefined;

  constructor(
    private readonly markers: Markers,
    text: Text,
    firstSection: number,
  ) {
    super();
    this.search = markers.all.cursor(text);
    this.chain = new MarkerChain(firstSection, (section, marker) => this.follow(section, marker));
    this.closingIndexes = markers.closingIndexes(typeof text !== 'string');
    if (markers.sections.some(({ onlyAtStart }) => onlyAtStart)) {
      this.leadingSpace = new LeadingSpace();
    }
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
    this.isReading = this.offerBatch();
    while (this.chooseBefore(this.search.decided));
    if (!this.isReading) {
      this.keepTail();
      // Each step may enter or leave a section, which changes the markers to wait for.
      for (let before = -1; before < this.decided && this.decided < this.end; ) {
        before = this.decided;
        this.chooseBefore(this.firstPossibleStart());
      }
    }
    return true;
  }

  /** Gives the chain the next batch of occurrences. False if the chunk holds no more. */
  private offerBatch(): boolean {
    const { search, chain } = this;
    if (!search.next()) return false;
    for (let index = 0; index < search.count; index++) {
      const marker = search.matchAt(index);
      if (marker.start >= this.decided) chain.offer(marker);
      this.lastFound = marker;
    }
    return true;
  }

  /** Takes the next marker that counts. Every marker that starts before `horizon` has been found. */
  private chooseBefore(horizon: number): boolean {
    const marker = this.chain.first;
    if (!marker || marker.start >= horizon) {
      this.decided = Math.max(this.decided, horizon);
      return false;
    }
    this.chain.removeFirst();
    this.choose(marker);
    return true;
  }

  /** Where a marker leads from a section, or nothing if it does not count there. */
  private follow(section: number, { start, keywordIndex }: Match): number | undefined {
    if (section !== OUTSIDE) {
      return keywordIndex === this.closingIndexes[section] ? OUTSIDE : undefined;
    }
    const opened = this.markers.sections.at(keywordIndex);
    return opened && (!opened.onlyAtStart || this.isAtStart(start)) ? keywordIndex : undefined;
  }

  private isAtStart(offset: number): boolean {
    return this.leadingSpace !== undefined && offset <= this.leadingSpace.length;
  }

  /**
   * The first place where a marker that counts may yet turn out to start. The search for all markers
   * waits at `</thi` even outside a section, where that text can leave at once.
   */
  private firstPossibleStart(): number {
    const { decided, tail, lastFound } = this;
    const length = this.end - decided;
    if (length > tail.length) return decided;
    const { section } = this.chain;
    const state = section === OUTSIDE && this.isAtStart(decided) ? AT_START : section;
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
