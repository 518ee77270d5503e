// What exams ask about KMP, and the right answers.

import { failureTable } from '../../src/core/tables.js';
import { slidesOf } from '../../src/learn/conventions.js';
import {
  kmpFor,
  type Search,
  type SearchWalkthrough,
  searchWalkthrough,
} from '../../src/learn/walkthrough/walkthrough.js';

export const QUESTIONS = ['table', 'mismatch', 'comparisons', 'slide', 'longest-slide'] as const;
export type Question = (typeof QUESTIONS)[number];

/** What a question is asked about. */
export type Given = Pick<Search, 'text' | 'pattern' | 'style' | 'stopEarly'>;

export function needsText(question: Question = 'table'): boolean {
  return question !== 'table' && question !== 'longest-slide';
}

/** The search that a question is about: KMP up to the first match, by the table of the style. */
export function searchFor(question: Question, given: Given): Search {
  // The first slide is made whether or not the pattern still fits after it.
  const stopEarly = question === 'comparisons' && given.stopEarly;
  return { ...given, algorithm: kmpFor(given.style), all: false, stopEarly };
}

/** The index of the step that is the first slide, or -1. */
export function firstSlide({ steps }: SearchWalkthrough): number {
  return steps.findIndex((step) => step.kind === 'fallback');
}

/** Whether the first mismatch sends j to before the first position. The prefix styles never do. */
export function fallsOff(given: Given): boolean {
  const walkthrough = searchWalkthrough(searchFor('mismatch', given));
  const slide = walkthrough.steps[firstSlide(walkthrough)];
  return walkthrough.convention.shift === 1 && slide?.kind === 'fallback' && slide.to < 0;
}

/** The numbers that answer a question. There are none if it is about a slide that never happens. */
export function solve(question: Question, given: Given): number[] {
  const pattern = [...given.pattern];
  if (question === 'table') return failureTable(pattern, given.style);
  if (question === 'longest-slide') return [Math.max(...slidesOf(pattern, given.style))];

  const walkthrough = searchWalkthrough(searchFor(question, given));
  if (question === 'comparisons') return [walkthrough.comparisons];
  const slide = walkthrough.steps[firstSlide(walkthrough)];
  if (slide?.kind !== 'fallback') return [];
  const { i, from, to } = slide;
  if (question === 'slide') return [from - to];
  const { base, firstJ } = walkthrough.convention;
  return to < 0 ? [i + 1 + base, firstJ] : [i + base, to + firstJ];
}

/** A text and a pattern of exam size. Both are built from the pattern's prefixes, so neither is dull. */
export function invent(question: Question): { text?: string; pattern: string } {
  const upTo = (limit: number) => Math.floor(Math.random() * limit);
  let pattern = ['ab', 'aab', 'abc', 'aba'][upTo(4)];
  while (pattern.length < 9) pattern += pattern.slice(0, 2 + upTo(3)) + 'abc'[upTo(3)];
  pattern = pattern.slice(0, (needsText(question) ? 6 : 7) + upTo(3));
  if (!needsText(question)) return { pattern };

  const agreed = pattern.length - 1 - upTo(3);
  const mismatch = 'abc'.replace(pattern[agreed], '')[upTo(2)];
  return {
    text: pattern.slice(0, agreed) + mismatch + pattern.slice(1, 1 + upTo(3)) + pattern,
    pattern,
  };
}
