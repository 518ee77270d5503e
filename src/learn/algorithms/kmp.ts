import { prefixTable } from '../../core/kmp.js';
import { failureTable } from '../../core/tables.js';
import type { EntryStep, Step } from '../steps.js';
import { extend } from './extend.js';

export function* kmp(
  text: string[],
  pattern: string[],
  style: 'next' | 'nextval',
  start = 0,
): Generator<Step> {
  // One more entry says where to resume after a whole match.
  const next = [...failureTable(pattern, style), prefixTable(pattern)[pattern.length - 1]];
  for (let j = 0; ; ) {
    j = yield* extend(text, pattern, start, j);
    if (j === pattern.length) yield { kind: 'match', start };

    const i = start + j;
    const to = next[j];
    if ((to < 0 ? i + 1 : i) >= text.length) return;
    yield { kind: 'fallback', i, from: j, to };
    start = i - to;
    j = Math.max(to, 0);
  }
}

/**
 * Filling in a prefix table is KMP that takes notes: whenever it is done with a character of the
 * text, it writes down how much of the pattern ends there.
 */
export function* withEntries(
  steps: Iterable<Step>,
  entry: (i: number, border: number) => EntryStep,
): Generator<Step> {
  for (const step of steps) {
    // Falling off the pattern is told by the entry for an empty border.
    if (step.kind === 'fallback' && step.to < 0) continue;
    yield step;
    if (step.kind !== 'compare') continue;
    if (step.equal) yield entry(step.i, step.j + 1);
    else if (step.j === 0) yield entry(step.i, 0);
  }
}

/**
 * The prefix table of pattern + separator + text. The separator is a position and not a character,
 * so nothing equals it, no border grows past the pattern, and the walk over the text is KMP's own.
 */
export function concatenation(text: string[], pattern: string[]): Generator<Step> {
  return withEntries(kmp(text, pattern, 'next'), (i, value) => ({
    kind: 'entry',
    table: 'prefix',
    index: pattern.length + 1 + i,
    value,
  }));
}
