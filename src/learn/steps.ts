// Positions in steps count code points from 0, whatever the table style: `i` in the text, `j` in
// the pattern, and `start` for the place in the text where the pattern's first character lies.

import type { TableStyle } from '../core/tables.js';

/** Character `i` of the text is tested against character `j` of the pattern. */
export interface CompareStep {
  kind: 'compare';
  i: number;
  j: number;
  equal: boolean;
}

/**
 * KMP keeps `i` and moves `j` back. `from` is the pattern's length after a match, and `to` is -1
 * when the pattern slides past `i` altogether.
 */
export interface FallbackStep {
  kind: 'fallback';
  i: number;
  from: number;
  to: number;
}

/** The pattern moves on to `start`, with nothing known about the text there. */
export interface RestartStep {
  kind: 'restart';
  start: number;
}

/**
 * The Z algorithm moves on to `start`, inside the stretch [left, right) of the text that equals a
 * prefix of the pattern. That tells it that `length` characters agree.
 */
export interface ReuseStep {
  kind: 'reuse';
  start: number;
  left: number;
  right: number;
  length: number;
}

/** Rabin-Karp moves on to `start`, and hashes the text that lies over the pattern. */
export interface HashStep {
  kind: 'hash';
  start: number;
  hash: number;
  patternHash: number;
}

/** An entry of a table is written. `value` is in the numbering of that table's style. */
export interface EntryStep {
  kind: 'entry';
  table: TableStyle | 'z';
  index: number;
  value: number;
}

/** The whole pattern occurs at `start`. */
export interface MatchStep {
  kind: 'match';
  start: number;
}

/** One step in building a table, where the pattern also plays the part of the text. */
export type TableStep = CompareStep | FallbackStep | EntryStep;

/** One step of a search. */
export type Step = TableStep | RestartStep | ReuseStep | HashStep | MatchStep;

export function countComparisons(steps: Step[]): number {
  return steps.filter((step) => step.kind === 'compare').length;
}
