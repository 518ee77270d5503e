import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import { createBuilder, type TextBuilder } from '../builders/text-builder.js';
import { ChosenSearch } from './chosen.js';
import { LeadingSpace } from './leading-space.js';
import { AT_START, type Markers, OUTSIDE } from './markers.js';

/**
 * The undecided end of a chunk is searched a second time, so its length must be bounded for the time
 * to be linear. No real marker is longer. If one is, text waits until it can be no marker at all.
 */
const LONGEST_TAIL = 256;

/**
 * Finds the markers that count: outside a section the opening ones, and inside it its closing one.
 * One pass finds every marker, and those that do not count are dropped. A search that started afresh
 * after each marker would read its look-ahead again, and would not know the word before it.
 */
export class MarkerSearch extends ChosenSearch {
  private readonly search: Search;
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
    private section: number,
  ) {
    super();
    this.search = markers.all.cursor(text);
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
        this.chooseBefore(this.firstPossibleStart());
      }
    }
    return true;
  }

  /** Takes the next marker that counts. Every marker that starts before `horizon` has been found. */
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
   * The first place where a marker that counts may yet turn out to start. The search for all markers
   * waits at `</thi` even outside a section, where that text can leave at once.
   */
  private firstPossibleStart(): number {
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
