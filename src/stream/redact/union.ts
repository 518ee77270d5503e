import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import { ChosenSearch } from '../searches/chosen.js';
import type { LiveLines } from './live.js';
import { MatchQueue } from './match-queue.js';

/** Finds all that any of several searches covers, as ranges that do not overlap. */
export class UnionSearch extends ChosenSearch {
  /** The searches that have not yet read all of the chunk. */
  private reading: Search[] = [];
  /** The occurrences about which no choice has been made yet. */
  private readonly queue = new MatchQueue();

  constructor(
    private readonly searches: readonly Search[],
    private readonly lines?: LiveLines,
  ) {
    super();
  }

  feed(chunk: Text, isLast: boolean): void {
    for (const search of this.searches) search.feed(chunk, isLast);
    this.lines?.feed(chunk);
    this.reading = this.searches.slice();
  }

  protected advance(): boolean {
    const { reading, queue, lines } = this;
    if (reading.length === 0) return false;
    // Going on with the one that is furthest behind keeps the queue short.
    const behind = furthestBehind(reading);
    if (!queue.addBatch(behind)) reading.splice(reading.indexOf(behind), 1);
    let horizon = furthestBehind(this.searches).decided;
    if (lines && reading.length === 0) horizon = lines.release(horizon);
    for (let match = queue.first; match; match = queue.first) {
      if (match.start > Math.max(horizon, this.decided)) break;
      queue.removeFirst();
      if (match.end > this.decided) this.choose(clip(match, this.decided));
    }
    this.decided = Math.max(horizon, this.decided);
    return true;
  }
}

function furthestBehind(searches: readonly Search[]): Search {
  return searches.reduce((left, right) => (right.decided < left.decided ? right : left));
}

function clip(match: Match, start: number): Match {
  return match.start < start ? { ...match, start } : match;
}
