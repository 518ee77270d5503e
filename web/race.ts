// Two searches on one clock. It ticks for each comparison, or each look-up of the automaton.

import { costOf, countsByKind } from '../src/learn/walkthrough/cost.js';
import { narrateCost } from '../src/learn/walkthrough/narration.js';
import type { SearchWalkthrough } from '../src/learn/walkthrough/walkthrough.js';
import type { PageWords } from './labels.js';

export interface Runner {
  walkthrough: SearchWalkthrough;
  /** The tick at which it finishes. */
  finish: number;
  /** How many steps it has taken at a tick; one more than there are, once it has finished. */
  countAt(tick: number): number;
}

export function runnerOf(walkthrough: SearchWalkthrough): Runner {
  const counts = walkthrough.steps.flatMap(({ kind }, index) =>
    kind === 'compare' || kind === 'transition' ? index + 1 : [],
  );
  const countAt = (tick: number) => {
    if (tick === 0) return 0;
    return tick < counts.length ? counts[tick - 1] : walkthrough.steps.length + 1;
  };
  return { walkthrough, finish: counts.length, countAt };
}

export function narrateRace(runners: Runner[], tick: number, words: PageWords): string {
  if (tick === 0) return words.raceReady;
  // Comparisons alone name no winner when one side does other work too.
  if (runners.some(({ walkthrough }) => countsByKind(costOf(walkthrough, 0)).length > 1)) {
    const tallies = runners.map(({ walkthrough, countAt }) =>
      words.raceTally(
        words.algorithms[walkthrough.algorithm],
        narrateCost(walkthrough, words, countAt(tick)),
      ),
    );
    return words.paragraph(...tallies);
  }
  const [fast, slow] = [...runners].sort((left, right) => left.finish - right.finish);
  const name = words.algorithms[fast.walkthrough.algorithm];
  if (tick < fast.finish) return words.raceRunning(tick);
  if (tick < slow.finish) return words.raceAhead(name, fast.finish);
  if (fast.finish === slow.finish) return words.raceTied(fast.finish);
  return words.raceWon(name, fast.finish, slow.finish);
}
