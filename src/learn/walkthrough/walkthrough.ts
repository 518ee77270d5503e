// A walkthrough is a trace together with all that it takes to draw and narrate it. The terminal and the
// visualiser both build on this folder; it is no part of the public API.

import { prefixTable } from '../../core/kmp.js';
import { failureTable, type TableStyle } from '../../core/tables.js';
import { CONVENTIONS, type Convention } from '../conventions.js';
import type { Step } from '../steps.js';
import { type Algorithm, stopsEarly, type Trace, trace } from '../trace.js';
import { type TableTrace, traceOneSweep, traceTable } from '../trace-table.js';

export interface Search {
  text: string;
  pattern: string;
  algorithm: Algorithm;
  style: TableStyle;
  all: boolean;
  stopEarly?: boolean;
}

export interface SearchWalkthrough extends Trace {
  text: string[];
  pattern: string[];
  algorithm: Algorithm;
  all: boolean;
  stopEarly: boolean;
  convention: Convention;
  /** The table that KMP falls back by, in the walkthrough's convention. */
  table: number[];
}

export interface TableWalkthrough extends TableTrace {
  pattern: string[];
  style: TableStyle;
  /** Whether this is `nextval`, made with no `next` before it. */
  isOneSweep: boolean;
  /** The table that `j` falls back by while it is built: `next`, if `nextval` is made from that. */
  fallsBackBy: TableStyle;
}

/** An equal prefix and suffix. The suffix ends just before position `end` of the text. */
export interface Border {
  length: number;
  end: number;
}

export function isKmp(algorithm: Algorithm): boolean {
  return algorithm === 'kmp' || algorithm === 'kmp-nextval';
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

export function searchWalkthrough(search: Search): SearchWalkthrough {
  const { text, pattern, algorithm, style, all } = search;
  const stopEarly = stopsEarly(algorithm, search.stopEarly);
  const traced = trace(text, pattern, { algorithm, all, stopEarly });
  const characters = [...pattern];
  // The other algorithms take only their numbering from the style.
  const { base } = CONVENTIONS[style];
  const tableStyle = isKmp(algorithm) ? styleFor(algorithm, style) : 'prefix';
  const convention = isKmp(algorithm)
    ? CONVENTIONS[tableStyle]
    : { ...CONVENTIONS.prefix, base, firstJ: base };
  const table = failureTable(characters, tableStyle);
  // To go on after a match, a shifted table needs one entry past the end of the pattern.
  if (all && convention.shift) {
    table.push(prefixTable(characters)[characters.length - 1] + convention.offset);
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

/** `sweeps` is for `nextval`: 1 makes it as a program does, and 2 makes `next` first, as by hand. */
export function tableWalkthrough(
  pattern: string,
  style: TableStyle,
  sweeps: 1 | 2 = 2,
): TableWalkthrough {
  const { refines } = CONVENTIONS[style];
  const isOneSweep = sweeps === 1 && refines !== undefined;
  const fallsBackBy = isOneSweep ? style : (refines ?? style);
  const traced = (isOneSweep ? traceOneSweep : traceTable)(pattern, style);
  return { ...traced, pattern: [...pattern], style, isOneSweep, fallsBackBy };
}

/** Whether stopping early can change the counts. It cannot if the search ends on its first match. */
export function stopEarlyMatters({ all, matches }: SearchWalkthrough): boolean {
  return all || matches.length === 0;
}

/** The border that KMP slides by, if the step at `index` is that slide or the one before it. */
export function borderAt(steps: Step[], index: number): Border | undefined {
  const slide = [steps[index], steps[index + 1]].find((step) => step?.kind === 'fallback');
  return slide && slide.to > 0 ? { length: slide.to, end: slide.i } : undefined;
}

/** Whether a step writes an entry of `nextval`, or is the comparison that decides that entry. */
export function isRefining({ steps, style }: TableWalkthrough, index: number): boolean {
  const step = steps[steps[index]?.kind === 'compare' ? index + 1 : index];
  return CONVENTIONS[style].refines !== undefined && step?.kind === 'entry' && step.table === style;
}
