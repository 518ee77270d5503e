// A lesson is a trace together with all that it takes to draw and narrate it. The terminal and the
// visualiser both build on this folder; it is no part of the public API.

import { prefixTable } from '../../core/kmp.js';
import { failureTable, type TableStyle } from '../../core/tables.js';
import { CONVENTIONS, type Convention } from '../conventions.js';
import type { Step } from '../steps.js';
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

export function tableLesson(pattern: string, style: TableStyle): TableLesson {
  return { ...traceTable(pattern, style), pattern: [...pattern], style };
}

/** A search that ends on its first match ends there whether or not it would stop early. */
export function ruleMatters({ all, matches }: SearchLesson): boolean {
  return all || matches.length === 0;
}

/** The border that KMP slides by, if the step at `index` is that slide or the one before it. */
export function borderAt(steps: Step[], index: number): Border | undefined {
  const slide = [steps[index], steps[index + 1]].find((step) => step?.kind === 'fallback');
  return slide && slide.to > 0 ? { length: slide.to, end: slide.i } : undefined;
}
