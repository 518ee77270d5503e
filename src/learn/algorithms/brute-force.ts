import type { Step } from '../steps.js';
import { extend } from './extend.js';

export function* bruteForce(text: string[], pattern: string[]): Generator<Step> {
  for (let start = 0; start < text.length; start++) {
    if (start > 0) yield { kind: 'restart', start };
    const agreed = yield* extend(text, pattern, start);
    if (agreed === pattern.length) yield { kind: 'match', start };
    else if (start + agreed === text.length) return;
  }
}
