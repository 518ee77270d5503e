// Each algorithm as its textbook has it, yielding what it does. All of them go on to the end of the
// text; a caller who wants only the first match stops reading. The pattern is never empty.

import { prefixTable } from '../core/kmp.js';
import { failureTable, zArray } from '../core/tables.js';
import type { EntryStep, Step } from './steps.js';

/** Compares from pattern position `j` until something differs or ends. Returns how much agrees. */
function* extend(text: string[], pattern: string[], start: number, j = 0): Generator<Step, number> {
  for (; j < pattern.length && start + j < text.length; j++) {
    const equal = text[start + j] === pattern[j];
    yield { kind: 'compare', i: start + j, j, equal };
    if (!equal) break;
  }
  return j;
}

export function* bruteForce(text: string[], pattern: string[]): Generator<Step> {
  for (let start = 0; start + pattern.length <= text.length; start++) {
    if (start > 0) yield { kind: 'restart', start };
    if ((yield* extend(text, pattern, start)) === pattern.length) yield { kind: 'match', start };
  }
}

/** `next` or `nextval`, with one more entry: where to resume after a whole match. */
export function resumeTable(pattern: string[], style: 'next' | 'nextval'): number[] {
  return [...failureTable(pattern, style), prefixTable(pattern)[pattern.length - 1]];
}

export function* kmp(
  text: string[],
  pattern: string[],
  style: 'next' | 'nextval',
  start = 0,
): Generator<Step> {
  const next = resumeTable(pattern, style);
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

const RADIX = 256;
/** Small enough to check by hand, and for a student to meet a collision. */
const MODULUS = 101;

export function* rabinKarp(text: string[], pattern: string[]): Generator<Step> {
  const digit = (character: string) => (character.codePointAt(0) as number) % MODULUS;
  const append = (hash: number, character: string) => (hash * RADIX + digit(character)) % MODULUS;
  const patternHash = pattern.reduce(append, 0);
  const firstWeight = pattern.slice(1).reduce((weight) => (weight * RADIX) % MODULUS, 1);

  let hash = text.slice(0, pattern.length - 1).reduce(append, 0);
  for (let start = 0; start + pattern.length <= text.length; start++) {
    hash = append(hash, text[start + pattern.length - 1]);
    yield { kind: 'hash', start, hash, patternHash };
    if (hash === patternHash && (yield* extend(text, pattern, start)) === pattern.length) {
      yield { kind: 'match', start };
    }
    hash = (hash + (MODULUS - digit(text[start])) * firstWeight) % MODULUS;
  }
}
