// One plain sentence for each step, on why it happens. S is the text and P the pattern.

import { prefixTable } from '../../core/kmp.js';
import { period, repeatingUnit } from '../../core/periods.js';
import { failureTable, type TableStyle, zArray } from '../../core/tables.js';
import { CONVENTIONS, type Convention, entryInUse, plus } from '../conventions.js';
import type { CompareStep, FallbackStep, JumpStep, Step } from '../steps.js';
import { costOf } from './cost.js';
import type { Words } from './english.js';
import { explainEntry } from './entries.js';
import { quote } from './glyphs.js';
import {
  borderAt,
  isRefining,
  type SearchWalkthrough,
  type TableWalkthrough,
} from './walkthrough.js';

export function narrateSearch(walkthrough: SearchWalkthrough, index: number, words: Words): string {
  const { text, pattern, steps } = walkthrough;
  const { base } = walkthrough.convention;
  const step = steps[index];
  switch (step.kind) {
    case 'compare':
      return narrateComparison(step, 'S', text, pattern, base, words);
    case 'fallback':
      return narrateFallback(step, walkthrough, words);
    case 'match':
      return words.match(step.start + base);
    case 'restart': {
      const i = reachedBefore(steps, index);
      const move = step.start < i ? 'back' : step.start > i ? 'on' : 'none';
      return words.restart(step.start + base, move);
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
      return narrateJump(step, steps[index - 1], walkthrough, words);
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
  { pattern, steps }: SearchWalkthrough | TableWalkthrough,
  index: number,
  words: Words,
): string {
  const border = borderAt(steps, index);
  if (!border || steps[index].kind === 'fallback') return '';
  return words.beforeSlide(quote(pattern.slice(0, border.length)));
}

export function narrateCost(walkthrough: SearchWalkthrough, words: Words, count?: number): string {
  const { comparisons, hashes, lookUps } = costOf(walkthrough, count);
  if (lookUps !== undefined) return words.lookUpCost(lookUps);
  return hashes === undefined
    ? words.comparisonCost(comparisons)
    : words.hashCost(hashes, comparisons);
}

export function narrateOutcome(walkthrough: SearchWalkthrough, words: Words): string {
  const starts = walkthrough.matches.map((start) => start + walkthrough.convention.base);
  return words.outcome(starts, narrateCost(walkthrough, words));
}

/** Where `i` stands before a step: on the character that last differed, or past the last that agreed. */
function reachedBefore(steps: Step[], index: number): number {
  for (let earlier = index - 1; earlier >= 0; earlier--) {
    const step = steps[earlier];
    if (step.kind === 'compare') return step.equal ? step.i + 1 : step.i;
  }
  return 0;
}

export function narrateTable(walkthrough: TableWalkthrough, index: number, words: Words): string {
  const { pattern, steps, isOneSweep, fallsBackBy } = walkthrough;
  const step = steps[index];
  if (step.kind === 'entry') {
    return explainEntry(pattern, step.table as TableStyle, step.index, words, isOneSweep);
  }
  const convention = CONVENTIONS[fallsBackBy];
  const { base } = convention;
  if (step.kind === 'fallback') {
    const line = lookup(step, convention, failureTable(pattern, fallsBackBy));
    if (step.to < 0) return words.fallsOff(line);
    const border = quote(pattern.slice(0, step.from));
    return (isOneSweep ? words.skipsBorders : words.shorterBorder)(border, line);
  }
  if (!isRefining(walkthrough, index)) {
    return narrateComparison(step, 'P', pattern, pattern, base, words);
  }
  const [i, j] = [step.i + base, step.j + base];
  const comparison = [`P[${i}]`, `P[${j}]`, step.equal] as const;
  return isOneSweep
    ? words.lookingAhead(i, j, ...comparison)
    : words.refining(`next[${i}] = ${j}`, ...comparison);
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

function narrateFallback(step: FallbackStep, walkthrough: SearchWalkthrough, words: Words): string {
  const { from, to } = step;
  const { pattern, convention, table } = walkthrough;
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
  { text, pattern }: SearchWalkthrough,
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
  const { name, base, firstJ, offset } = convention;
  const index = entryInUse(from, convention);
  if (index < 0) return '';
  const correction = firstJ - offset;
  const working = correction === 0 ? [] : [plus(String(table[index]), correction)];
  return ['j', plus(`${name}[${index + base}]`, correction), ...working, to + firstJ].join(' = ');
}
