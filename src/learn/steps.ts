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

/** The automaton reads character `i` of the text, and changes state. */
export interface TransitionStep {
  kind: 'transition';
  i: number;
  from: number;
  to: number;
}

/**
 * Boyer-Moore moves on to `start`, by the longer of the slides that its two rules allow.
 * `badCharacter` is 0 when that rule allows none.
 */
export interface JumpStep {
  kind: 'jump';
  start: number;
  badCharacter: number;
  goodSuffix: number;
}

/** Sunday looks up character `i` of the text, which lay just past the pattern, and moves on. */
export interface PeekStep {
  kind: 'peek';
  start: number;
  i: number;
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
export type Step =
  TableStep | RestartStep | ReuseStep | HashStep | TransitionStep | JumpStep | PeekStep | MatchStep;

export function countSteps(steps: Step[], kind: Step['kind']): number {
  return steps.filter((step) => step.kind === kind).length;
}

/** Where the pattern lies for a step of a search. An entry leaves it where it was. */
export function startOf(step: Exclude<Step, EntryStep>): number {
  if (step.kind === 'compare') return step.i - step.j;
  if (step.kind === 'fallback') return step.i - step.to;
  return step.kind === 'transition' ? step.i - step.from : step.start;
}
