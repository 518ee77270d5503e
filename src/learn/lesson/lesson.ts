// A lesson is a trace together with all that it takes to draw and narrate it. The terminal and the
// visualiser both build on this folder; it is no part of the public API.

import { failureTable, type TableStyle, zArray } from '../../core/tables.js';
import { resumeTable } from '../algorithms/kmp.js';
import { CONVENTIONS, type Convention } from '../conventions.js';
import { countSteps, type Step } from '../steps.js';
import { type Algorithm, stopsEarly, type Trace, trace } from '../trace.js';
import { type TableTrace, traceTable } from '../trace-table.js';

export interface Search {
  text: string;
  pattern: string;
  algorithm: Algorithm;
  style: TableStyle;
  all: boolean;
  stopEarly?: boolean;
}

export interface SearchLesson extends Trace {
  text: string[];
  pattern: string[];
  algorithm: Algorithm;
  all: boolean;
  stopEarly: boolean;
  convention: Convention;
  /** The table that KMP falls back by, in the lesson's convention. */
  table: number[];
}

export interface TableLesson extends TableTrace {
  pattern: string[];
  style: TableStyle;
}

export interface Border {
  length: number;
  end: number;
}

export function isKmp(algorithm: Algorithm): boolean {
  return algorithm === 'kmp' || algorithm === 'kmp-nextval';
}

/** Whether the algorithm fills in a table of pattern + separator + text. */
export function joins(algorithm: Algorithm): boolean {
  return algorithm === 'concatenation' || algorithm === 'z';
}

/** The KMP that falls back by a table of this style. */
export function kmpFor(style: TableStyle): Algorithm {
  return CONVENTIONS[style].refines ? 'kmp-nextval' : 'kmp';
}

/** The style nearest to the given one that the algorithm can use. It counts from the same base. */
export function styleFor(algorithm: Algorithm, style: TableStyle): TableStyle {
  const { base, refines } = CONVENTIONS[style];
  if (algorithm === 'kmp-nextval') return base ? 'nextval1' : 'nextval';
  return algorithm === 'kmp' ? (refines ?? style) : style;
}

export function searchLesson(search: Search): SearchLesson {
  const { text, pattern, algorithm, style, all } = search;
  const stopEarly = stopsEarly(algorithm, search.stopEarly);
  const traced = trace(text, pattern, { algorithm, all, stopEarly });
  const characters = [...pattern];
  // The other algorithms take only their numbering from the style.
  const tableStyle = isKmp(algorithm) ? styleFor(algorithm, style) : 'prefix';
  const convention = { ...CONVENTIONS[tableStyle], base: CONVENTIONS[style].base };
  const table = failureTable(characters, tableStyle);
  // To go on after a match, a shifted table needs one entry past the end of the pattern.
  if (all && convention.shift) {
    table.push(resumeTable(characters, 'next')[characters.length] + convention.offset);
  }
  return {
    ...traced,
    text: [...text],
    pattern: characters,
    algorithm,
    all,
    stopEarly,
    convention,
    table,
  };
}

export function tableLesson(pattern: string, style: TableStyle): TableLesson {
  return { ...traceTable(pattern, style), pattern: [...pattern], style };
}

/** The work done on the text. Hashes and look-ups are counted too, so that they do not seem free. */
export interface Cost {
  comparisons: number;
  hashes?: number;
  lookUps?: number;
}

export function costOf(lesson: SearchLesson, count = lesson.steps.length): Cost {
  const steps = lesson.steps.slice(0, count);
  return {
    comparisons: countSteps(steps, 'compare'),
    ...(lesson.algorithm === 'rabin-karp' && { hashes: countSteps(steps, 'hash') }),
    ...(lesson.algorithm === 'automaton' && { lookUps: countSteps(steps, 'transition') }),
  };
}

/** The kinds of work in a cost, each with its count. */
export function kindsOf(cost: Cost): [kind: keyof Cost, count: number][] {
  return Object.entries(cost) as [keyof Cost, number][];
}

/** A search that ends on its first match ends there whether or not it would stop early. */
export function ruleMatters({ all, matches }: SearchLesson): boolean {
  return all || matches.length === 0;
}

/** Pattern + separator + text, and its table as far as the first `count` steps have filled it in. */
export function joinedTable(lesson: SearchLesson, count = lesson.steps.length) {
  const { text, pattern, algorithm, steps } = lesson;
  const whole = (algorithm === 'z' ? zArray : failureTable)([...pattern, null, ...text]);
  const written = pattern.length + 1 + countSteps(steps.slice(0, count), 'entry');
  return {
    name: algorithm === 'z' ? 'z' : 'prefix',
    characters: [...pattern, '⊥', ...text],
    values: whole.slice(0, written),
  };
}

/** How far the pattern slides after a mismatch at each position. */
export function slidesOf(pattern: string[], style: TableStyle): number[] {
  const next = failureTable(pattern, CONVENTIONS[style].refines ? 'nextval' : 'next');
  return next.map((resumed, j) => j - resumed);
}

/**
 * The equal prefix and suffix that KMP slides by, if the step at `index` is that slide or the one
 * before it. The suffix ends just before position `end` of the text.
 */
export function borderAt(steps: Step[], index: number): Border | undefined {
  const slide = [steps[index], steps[index + 1]].find((step) => step?.kind === 'fallback');
  return slide && slide.to > 0 ? { length: slide.to, end: slide.i } : undefined;
}

/** The entry that a fallback from pattern position `j` reads; -1 when there is none to read. */
export function entryInUse(j: number, { shift }: Convention): number {
  return j - 1 + shift;
}

/** What code adds to an entry to get the next `j`: nothing, or ` + 1`. */
export function correction({ base, offset }: Convention): string {
  return base > offset ? ' + 1' : '';
}
