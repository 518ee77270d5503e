import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';

/** A search whose matches are chosen, from left to right, among the occurrences that others find. */
export abstract class ChosenSearch implements Search {
  count = 0;
  decided = 0;
  private readonly chosen: Match[] = [];

  abstract feed(chunk: Text, isLast: boolean): void;

  /** Takes in one batch of occurrences, and chooses what it can. False if the chunk is used up. */
  protected abstract advance(): boolean;

  next(): boolean {
    this.count = 0;
    while (this.count === 0 && this.advance());
    return this.count > 0;
  }

  matchAt(index: number): Match {
    return this.chosen[index];
  }

  protected choose(match: Match): void {
    this.chosen[this.count++] = match;
    this.decided = match.end;
  }
}
