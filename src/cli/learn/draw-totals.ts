import { canReadOn } from '../../learn/trace.js';
import { costOf, countsByKind } from '../../learn/walkthrough/cost.js';
import { narrateCost } from '../../learn/walkthrough/narration.js';
import { searchPasses } from '../../learn/walkthrough/passes.js';
import {
  type Search,
  type SearchWalkthrough,
  searchWalkthrough,
  stopEarlyMatters,
} from '../../learn/walkthrough/walkthrough.js';
import type { TerminalWords } from './english.js';
import { alignLeft, alignRight, widest, wrap } from './layout.js';

/** What a search costs beside brute force, with both stopping by one rule, and which rule that is. */
export function drawTotals(
  search: Search,
  walkthrough: SearchWalkthrough,
  words: TerminalWords,
): string[] {
  const { algorithm, stopEarly } = walkthrough;
  if (algorithm === 'brute-force') return drawCosts([walkthrough], words);
  const bruteForce = searchWalkthrough({ ...search, algorithm: 'brute-force', stopEarly });
  const table = drawCosts([walkthrough, bruteForce], words);
  if (!stopEarlyMatters(walkthrough)) return table;

  const otherwise = (each: SearchWalkthrough) =>
    narrateCost(
      searchWalkthrough({ ...search, algorithm: each.algorithm, stopEarly: !stopEarly }),
      words,
    );
  const flag = stopEarly ? '--no-stop-early' : '--stop-early';
  const otherRule =
    canReadOn(algorithm) && words.otherRule(flag, otherwise(walkthrough), otherwise(bruteForce));
  return [...table, '', ...wrap(words.paragraph(words.rule(stopEarly), otherRule))];
}

function drawCosts(walkthroughs: SearchWalkthrough[], words: TerminalWords): string[] {
  const kinds = countsByKind(costOf(walkthroughs[0], 0)).map(([kind]) => kind);
  const rows = [['', words.passes, ...kinds.map((kind) => words[kind])]];
  for (const walkthrough of walkthroughs) {
    const cost = costOf(walkthrough);
    const passes = walkthrough.algorithm === 'automaton' ? '–' : searchPasses(walkthrough).length;
    const counts = [passes, ...kinds.map((kind) => cost[kind] ?? '–')];
    rows.push([words.algorithms[walkthrough.algorithm], ...counts.map(String)]);
  }
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows.map((row) =>
    row.map((cell, column) => (column ? alignRight : alignLeft)(cell, widths[column])).join('  '),
  );
}
