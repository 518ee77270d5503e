import type { OptionTypes } from '../../scan/checks.js';
import type { Match } from '../../scan/types.js';
import { toMatcher } from '../needle.js';
import type { Needle, NeedleOptions } from '../types.js';
import { Operation } from './operation.js';

/** Gives each match, and drops the text. */
export class MatchOperation extends Operation<Match> {
  constructor(needle: Needle, options?: NeedleOptions, driverTypes?: OptionTypes) {
    super(toMatcher(needle, options, { ...driverTypes }));
  }

  protected override onMatch(match: Match): void {
    this.emit(match);
  }
}
