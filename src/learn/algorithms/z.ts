import { zArray } from '../../core/tables.js';
import type { Step } from '../steps.js';
import { extend } from './extend.js';

/** The Z array of pattern + separator + text. */
export function* zAlgorithm(text: string[], pattern: string[]): Generator<Step> {
  const z = zArray(pattern);
  let left = 0;
  let right = 0;
  for (let start = 0; start < text.length; start++) {
    let length = 0;
    if (start < right) {
      length = Math.min(z[start - left], right - start);
      yield { kind: 'reuse', start, left, right, length };
    } else if (start > 0) {
      yield { kind: 'restart', start };
    }
    if (start + length >= right) {
      length = yield* extend(text, pattern, start, length);
      left = start;
      right = start + length;
    }
    yield { kind: 'entry', table: 'z', index: pattern.length + 1 + start, value: length };
    if (length === pattern.length) yield { kind: 'match', start };
  }
}
