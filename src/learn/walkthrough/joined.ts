// Two of the algorithms search by filling in a table of pattern + separator + text.
import { failureTable, zArray } from '../../core/tables.js';
import { countSteps } from '../steps.js';
import type { Algorithm } from '../trace.js';
import type { SearchWalkthrough } from './walkthrough.js';

export function hasJoinedTable(algorithm: Algorithm): boolean {
  return algorithm === 'concatenation' || algorithm === 'z';
}

/** Pattern + separator + text, and its table as far as the first `count` steps have filled it in. */
export function joinedTable(walkthrough: SearchWalkthrough, count = walkthrough.steps.length) {
  const { text, pattern, algorithm, steps } = walkthrough;
  const whole = (algorithm === 'z' ? zArray : failureTable)([...pattern, null, ...text]);
  const written = pattern.length + 1 + countSteps(steps.slice(0, count), 'entry');
  return {
    name: algorithm === 'z' ? 'z' : 'prefix',
    characters: [...pattern, '⊥', ...text],
    values: whole.slice(0, written),
  };
}
