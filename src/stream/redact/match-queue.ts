import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';

/**
 * Occurrences are found in order of their ends. This hands them on leftmost first, and the longest
 * on a tie. It is a binary heap, as one long occurrence may have to pass many short ones.
 */
export class MatchQueue {
  private readonly heap: Match[] = [];

  get first(): Match | undefined {
    return this.heap.length > 0 ? this.heap[0] : undefined;
  }

  /** Adds a search's next batch. False if there was none. */
  addBatch(search: Search): boolean {
    if (!search.next()) return false;
    for (let index = 0; index < search.count; index++) this.add(search.matchAt(index));
    return true;
  }

  removeFirst(): void {
    const { heap } = this;
    const last = heap.pop() as Match;
    if (heap.length === 0) return;
    let hole = 0;
    for (let child = 1; child < heap.length; hole = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[hole] = heap[child];
    }
    heap[hole] = last;
  }

  private add(match: Match): void {
    const { heap } = this;
    let hole = heap.length;
    while (hole > 0 && precedes(match, heap[(hole - 1) >> 1])) {
      heap[hole] = heap[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    heap[hole] = match;
  }
}

function precedes(left: Match, right: Match): boolean {
  return left.start < right.start || (left.start === right.start && left.end > right.end);
}
