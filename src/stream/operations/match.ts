import type { Match } from '../../scan/types.js';
import type { Needle, NeedleOptions } from '../types.js';
import { Operation, type Outputs } from './operation.js';
import { toMatcher } from './options.js';

export class MatchOperation extends Operation<Match[]> {
  private readonly matches: Match[] = [];

  constructor(needle: Needle, options?: NeedleOptions) {
    super(toMatcher(needle, options));
  }

  protected override onMatch(match: Match): void {
    this.matches.push(match);
  }

  protected *drain(): Outputs<Match[]> {
    if (this.matches.length > 0) yield this.matches.splice(0);
  }
}
