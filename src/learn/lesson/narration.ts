// One plain sentence for each step, on why it happens. S is the text and P the pattern.

import { prefixTable } from '../../core/kmp.js';
import { period, repeatingUnit } from '../../core/periods.js';
import { failureTable, zArray } from '../../core/tables.js';
import { CONVENTIONS, type Convention, correction, entryInUse } from '../conventions.js';
import type { CompareStep, FallbackStep, JumpStep, Step } from '../steps.js';
import { costOf } from './cost.js';
import type { Words } from './english.js';
import { explainEntry } from './entries.js';
import { quote } from './glyphs.js';
import { borderAt, type SearchLesson, type TableLesson } from './lesson.js';

export function narrateSearch(lesson: SearchLesson, index: number, words: Words): string {
  const { text, pattern, steps } = lesson;
  const { base } = lesson.convention;
  const step = steps[index];
  switch (step.kind) {
    case 'compare':
      return narrateComparison(step, 'S', text, pattern, base, words);
    case 'fallback':
      return narrateFallback(step, lesson, words);
    case 'match':
      return words.match(step.start + base);
    case 'restart': {
      // The last pass ended on a comparison, and at most an entry and a match came after it.
      const ending = steps.slice(Math.max(0, index - 3), index);
      const goesBack = ending.some((each) => each.kind === 'compare' && each.i > step.start);
      return words.restart(step.start + base, goesBack);
    }
    case 'reuse': {
      const { start, left, right, length } = step;
      const box = `S[${left + base}..${right - 1 + base}]`;
      const entry = `z[${start - left + base}] = ${zArray(pattern)[start - left]}`;
      return words.reuse(box, entry, length, steps[index + 1].kind !== 'compare');
    }
    case 'hash': {
      const window = text.slice(step.start, step.start + pattern.length);
      return words.hash(quote(window), step.hash, step.patternHash);
    }
    case 'transition': {
      const read = [`S[${step.i + base}]`, quote([text[step.i]])] as const;
      return words.transition(...read, step.from, step.to, quote(pattern.slice(0, step.to)));
    }
    case 'jump':
      return narrateJump(step, steps[index - 1], lesson, words);
    case 'peek': {
      const j = step.i - step.start;
      const read = [`S[${step.i + base}]`, quote([text[step.i]])] as const;
      return words.peek(...read, j < 0 ? undefined : `P[${j + base}]`, pattern.length - j);
    }
    case 'entry': {
      const entry = `${step.table}[${step.index + base}] = ${step.value}`;
      return (step.table === 'z' ? words.startsHere : words.endsHere)(step.value, entry);
    }
  }
}

/** What there is to see before a slide: the equal prefix and suffix that it will bring together. */
export function narrateBorder(
  { pattern, steps }: SearchLesson | TableLesson,
  index: number,
  words: Words,
): string {
  const border = borderAt(steps, index);
  if (!border || steps[index].kind === 'fallback') return '';
  return words.beforeSlide(quote(pattern.slice(0, border.length)));
}

export function narrateCost(lesson: SearchLesson, words: Words, count?: number): string {
  const { comparisons, hashes, lookUps } = costOf(lesson, count);
  if (lookUps !== undefined) return words.lookUpCost(lookUps);
  return hashes === undefined
    ? words.comparisonCost(comparisons)
    : words.hashCost(hashes, comparisons);
}

export function narrateOutcome(lesson: SearchLesson, words: Words): string {
  const starts = lesson.matches.map((start) => start + lesson.convention.base);
  return words.outcome(starts, narrateCost(lesson, words));
}

/** Whether a step belongs to the second sweep, which turns `next` into `nextval`. */
export function isRefining({ steps, style }: TableLesson, index: number): boolean {
  const first = steps.findIndex((step) => step.kind === 'entry' && step.table === style);
  return CONVENTIONS[style].refines !== undefined && index >= first;
}

export function narrateTable(lesson: TableLesson, index: number, words: Words): string {
  const { pattern, steps } = lesson;
  const step = steps[index];
  if (step.kind === 'entry') {
    return explainEntry(pattern, step.table as TableLesson['style'], step.index, words);
  }
  const style = CONVENTIONS[lesson.style].refines ?? lesson.style;
  const convention = CONVENTIONS[style];
  const { base } = convention;
  if (step.kind === 'fallback') {
    const line = lookup(step, convention, failureTable(pattern, style));
    return words.shorterBorder(quote(pattern.slice(0, step.from)), line);
  }
  if (!isRefining(lesson, index))
    return narrateComparison(step, 'P', pattern, pattern, base, words);
  const [i, j] = [step.i + base, step.j + base];
  return words.refining(`next[${i}] = ${j}`, `P[${i}]`, `P[${j}]`, step.equal);
}

export function narratePeriod(characters: string[], words: Words): string {
  const { length } = characters;
  const shortest = period(characters);
  const { unit, times } = repeatingUnit(characters);
  if (times > 1) return words.repeats(shortest, length, quote(unit), times);
  return shortest < length ? words.endsMidway(shortest, length) : words.noPeriod;
}

function narrateComparison(
  { i, j, equal }: CompareStep,
  textName: string,
  text: string[],
  pattern: string[],
  base: number,
  words: Words,
): string {
  const [left, right] = [`${textName}[${i + base}]`, `P[${j + base}]`];
  if (equal) return words.equal(left, right, quote([text[i]]));
  return words.different(left, quote([text[i]]), right, quote([pattern[j]]));
}

function narrateFallback(step: FallbackStep, lesson: SearchLesson, words: Words): string {
  const { from, to } = step;
  const { pattern, convention, table } = lesson;
  const part = pattern.slice(0, from);
  const border = prefixTable(part).at(-1);

  let reason: string;
  if (border === undefined) reason = words.nothingMatched;
  else if (to < border) reason = words.wouldFailAgain(quote([pattern[from]]));
  else if (border === 0) reason = words.noBorder(quote(part));
  else reason = words.reusesBorder(quote(part), quote(part.slice(0, border)));
  return words.fallback(reason, lookup(step, convention, table), from - to, to < 0);
}

function narrateJump(
  { badCharacter, goodSuffix }: JumpStep,
  previous: Step,
  { text, pattern }: SearchLesson,
  words: Words,
): string {
  if (previous.kind !== 'compare') return words.jumpAfterMatch(goodSuffix);
  const suffix = pattern.slice(previous.j + 1);
  return words.jump(
    words.badCharacter(quote([text[previous.i]]), badCharacter),
    words.goodSuffix(suffix.length > 0 ? quote(suffix) : undefined, goodSuffix),
    Math.max(badCharacter, goodSuffix),
  );
}

/** The line that reads the table, with its numbers: `j = next[5] = 2`. Empty if none is read. */
function lookup({ from, to }: FallbackStep, convention: Convention, table: number[]): string {
  const { name, base } = convention;
  const index = entryInUse(from, convention);
  if (index < 0) return '';
  const plus = correction(convention);
  return `j = ${name}[${index + base}]${plus} = ${plus && `${table[index]}${plus} = `}${to + base}`;
}
