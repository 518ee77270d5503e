import { failureTable, type TableStyle } from '../core/tables.js';
import { kmp, withEntries } from './algorithms/kmp.js';
import { characters } from './characters.js';
import { CONVENTIONS } from './conventions.js';
import { countSteps, type EntryStep, type TableStep } from './steps.js';

export interface TableTrace {
  steps: TableStep[];
  table: number[];
  /** Tests of one pattern character against another. */
  comparisons: number;
}

/** A table is built by searching for the pattern in itself, from its second character on. */
function* build(pattern: string[], style: TableStyle): Generator<TableStep> {
  const { shift, offset } = CONVENTIONS[style];
  const entry = (i: number, border: number): EntryStep => ({
    kind: 'entry',
    table: style,
    index: i + shift,
    value: border + offset,
  });
  // A shifted table opens with a mark for "no border at all", and never looks at the last character.
  const text = pattern.slice(0, pattern.length - shift);
  if (shift) yield entry(-1, -1);
  if (text.length > 0) yield entry(0, 0);
  // The pattern overhangs this text, so there is no match step.
  yield* withEntries(kmp(text, pattern, 'next', 1), entry) as Generator<TableStep>;
}

/** `nextval` is made from `next` in a second sweep, as it is by hand: one comparison an entry. */
function* refine(pattern: string[], style: TableStyle, table: number[]): Generator<TableStep> {
  for (const [i, j] of failureTable(pattern, 'next').entries()) {
    if (i > 0) yield { kind: 'compare', i, j, equal: pattern[i] === pattern[j] };
    yield { kind: 'entry', table: style, index: i, value: table[i] };
  }
}

/** `nextval` as the printed programs make it: in one sweep, falling back by its own entries. */
function* buildInOneSweep(pattern: string[], style: TableStyle): Generator<TableStep> {
  const nextval = failureTable(pattern, 'nextval');
  const { offset } = CONVENTIONS[style];
  let i = 0;
  let j = -1;
  const compare = (): TableStep => ({ kind: 'compare', i, j, equal: pattern[i] === pattern[j] });
  const entry = (): TableStep => ({
    kind: 'entry',
    table: style,
    index: i,
    value: nextval[i] + offset,
  });

  yield entry();
  while (i < pattern.length - 1) {
    if (j >= 0) yield compare();
    if (j < 0 || pattern[i] === pattern[j]) {
      i++;
      j++;
      yield compare();
      yield entry();
    } else {
      yield { kind: 'fallback', i, from: j, to: nextval[j] };
      j = nextval[j];
    }
  }
}

/** Like `traceTable`, for a nextval style and a pattern that is not empty, but with no `next`. */
export function traceOneSweep(pattern: string, style: TableStyle): TableTrace {
  const codePoints = characters(pattern, 'pattern');
  const steps = [...buildInOneSweep(codePoints, style)];
  return {
    steps,
    table: failureTable(codePoints, style),
    comparisons: countSteps(steps, 'compare'),
  };
}

/**
 * Builds a failure table and records every step of it. A character is a code point, and the pattern
 * may have up to 2,000. O(pattern).
 *
 * @example
 * traceTable('abaabc', 'next1').table; // => [0, 1, 1, 2, 2, 3]
 * traceTable('aa').steps[1]; // => { kind: 'compare', i: 1, j: 0, equal: true }
 */
export function traceTable(pattern: string, style: TableStyle = 'prefix'): TableTrace {
  const codePoints = characters(pattern, 'pattern');
  const table = failureTable(codePoints, style);
  const { refines } = CONVENTIONS[style];
  const steps = pattern === '' ? [] : [...build(codePoints, refines ?? style)];
  if (refines) steps.push(...refine(codePoints, style, table));
  return { steps, table, comparisons: countSteps(steps, 'compare') };
}
