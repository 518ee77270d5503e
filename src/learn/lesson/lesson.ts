// A lesson is a trace together with all that it takes to draw and narrate it. The terminal and the
// visualiser both build on this folder; it is no part of the public API.

import { failureTable, type TableStyle } from '../../core/tables.js';
import { resumeTable } from '../algorithms.js';
import { CONVENTIONS, type Convention } from '../conventions.js';
import { type Algorithm, type Trace, trace } from '../trace.js';
import { type TableTrace, traceTable } from '../trace-table.js';

export interface Search {
  text: string;
  pattern: string;
  algorithm: Algorithm;
  style: TableStyle;
  all: boolean;
}

export interface SearchLesson extends Trace {
  text: string[];
  pattern: string[];
  algorithm: Algorithm;
  all: boolean;
  convention: Convention;
  /** The table that KMP falls back by, in the lesson's convention. */
  table: number[];
}

export interface TableLesson extends TableTrace {
  pattern: string[];
  style: TableStyle;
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

export function searchLesson({ text, pattern, algorithm, style, all }: Search): SearchLesson {
  const traced = trace(text, pattern, { algorithm, all });
  const characters = [...pattern];
  // The other algorithms take only their numbering from the style.
  const tableStyle = isKmp(algorithm) ? styleFor(algorithm, style) : 'prefix';
  const convention = { ...CONVENTIONS[tableStyle], base: CONVENTIONS[style].base };
  const table = failureTable(characters, tableStyle);
  // To go on after a match, a shifted table needs one entry past the end of the pattern.
  if (all && convention.shift) {
    table.push(resumeTable(characters, 'next')[characters.length] + convention.offset);
  }
  return { ...traced, text: [...text], pattern: characters, algorithm, all, convention, table };
}

export function tableLesson(pattern: string, style: TableStyle): TableLesson {
  return { ...traceTable(pattern, style), pattern: [...pattern], style };
}

/** The entry that a fallback from pattern position `j` reads; -1 when there is none to read. */
export function entryInUse(j: number, { shift }: Convention): number {
  return j - 1 + shift;
}

/** What code adds to an entry to get the next `j`: nothing, or ` + 1`. */
export function correction({ base, offset }: Convention): string {
  return base > offset ? ' + 1' : '';
}
