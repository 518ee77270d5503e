import {
  costOf,
  kindsOf,
  ruleMatters,
  type Search,
  searchLesson,
} from '../../learn/lesson/lesson.js';
import { narrateCost } from '../../learn/lesson/narration.js';
import { searchPasses } from '../../learn/lesson/passes.js';
import type { TerminalWords } from './english.js';
import { alignLeft, alignRight, widest, wrap } from './layout.js';

/** What a search costs beside brute force, with both stopping by one rule, and which rule that is. */
export function drawTotals(search: Required<Search>, words: TerminalWords): string[] {
  const algorithms = [...new Set([search.algorithm, 'brute-force'] as const)];
  const under = (stopEarly: boolean) =>
    algorithms.map((algorithm) => searchLesson({ ...search, algorithm, stopEarly }));
  const lessons = under(search.stopEarly);

  const kinds = kindsOf(costOf(lessons[0])).map(([kind]) => kind);
  const rows = [['', words.passes, ...kinds.map((kind) => words[kind])]];
  for (const lesson of lessons) {
    const cost = costOf(lesson);
    const passes = lesson.algorithm === 'automaton' ? '–' : searchPasses(lesson).length;
    const counts = [passes, ...kinds.map((kind) => cost[kind] ?? '–')];
    rows.push([words.algorithms[lesson.algorithm], ...counts.map(String)]);
  }
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  const table = rows.map((row) =>
    row.map((cell, column) => (column ? alignRight : alignLeft)(cell, widths[column])).join('  '),
  );

  if (lessons.length === 1 || !ruleMatters(lessons[0])) return table;
  const [cost, bruteForce] = under(!search.stopEarly).map((lesson) => narrateCost(lesson, words));
  const flag = search.stopEarly ? '--no-stop-early' : '--stop-early';
  return [
    ...table,
    '',
    ...wrap(words.rule(search.stopEarly) + words.otherRule(flag, cost, bruteForce)),
  ];
}
