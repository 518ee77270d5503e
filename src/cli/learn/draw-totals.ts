import { costOf, countsByKind } from '../../learn/lesson/cost.js';
import {
  ruleMatters,
  type Search,
  type SearchLesson,
  searchLesson,
} from '../../learn/lesson/lesson.js';
import { narrateCost } from '../../learn/lesson/narration.js';
import { searchPasses } from '../../learn/lesson/passes.js';
import { canReadOn } from '../../learn/trace.js';
import type { TerminalWords } from './english.js';
import { alignLeft, alignRight, widest, wrap } from './layout.js';

/** What a search costs beside brute force, with both stopping by one rule, and which rule that is. */
export function drawTotals(search: Search, lesson: SearchLesson, words: TerminalWords): string[] {
  const { algorithm, stopEarly } = lesson;
  if (algorithm === 'brute-force') return drawCosts([lesson], words);
  const bruteForce = searchLesson({ ...search, algorithm: 'brute-force', stopEarly });
  const table = drawCosts([lesson, bruteForce], words);
  if (!ruleMatters(lesson)) return table;

  const otherwise = (each: SearchLesson) =>
    narrateCost(
      searchLesson({ ...search, algorithm: each.algorithm, stopEarly: !stopEarly }),
      words,
    );
  const flag = stopEarly ? '--no-stop-early' : '--stop-early';
  const otherRule =
    canReadOn(algorithm) && words.otherRule(flag, otherwise(lesson), otherwise(bruteForce));
  return [...table, '', ...wrap(words.paragraph(words.rule(stopEarly), otherRule))];
}

function drawCosts(lessons: SearchLesson[], words: TerminalWords): string[] {
  const kinds = countsByKind(costOf(lessons[0], 0)).map(([kind]) => kind);
  const rows = [['', words.passes, ...kinds.map((kind) => words[kind])]];
  for (const lesson of lessons) {
    const cost = costOf(lesson);
    const passes = lesson.algorithm === 'automaton' ? '–' : searchPasses(lesson).length;
    const counts = [passes, ...kinds.map((kind) => cost[kind] ?? '–')];
    rows.push([words.algorithms[lesson.algorithm], ...counts.map(String)]);
  }
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows.map((row) =>
    row.map((cell, column) => (column ? alignRight : alignLeft)(cell, widths[column])).join('  '),
  );
}
