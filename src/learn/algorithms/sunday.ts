import type { Step } from '../steps.js';
import { extend } from './extend.js';

/** Sunday's Quick Search: it compares from the left, and slides by the character after the window. */
export function* sunday(text: string[], pattern: string[]): Generator<Step> {
  const lastStart = text.length - pattern.length;
  for (let start = 0; start <= lastStart; ) {
    if ((yield* extend(text, pattern, start)) === pattern.length) yield { kind: 'match', start };
    const i = start + pattern.length;
    start = i - pattern.lastIndexOf(text[i]);
    if (start <= lastStart) yield { kind: 'peek', start, i };
  }
}
