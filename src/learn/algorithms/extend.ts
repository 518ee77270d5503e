import type { Step } from '../steps.js';

/** Compares from pattern position `j` until something differs or ends. Returns how much agrees. */
export function* extend(
  text: string[],
  pattern: string[],
  start: number,
  j = 0,
): Generator<Step, number> {
  for (; j < pattern.length && start + j < text.length; j++) {
    const equal = text[start + j] === pattern[j];
    yield { kind: 'compare', i: start + j, j, equal };
    if (!equal) break;
  }
  return j;
}
