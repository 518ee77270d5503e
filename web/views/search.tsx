import { useMemo } from 'preact/hooks';
import { costOf, countsByKind } from '../../src/learn/walkthrough/cost.js';
import { hasJoinedTable, joinedTable } from '../../src/learn/walkthrough/joined.js';
import { searchPasses } from '../../src/learn/walkthrough/passes.js';
import {
  type SearchWalkthrough,
  searchWalkthrough,
} from '../../src/learn/walkthrough/walkthrough.js';
import { SearchAnimation } from '../animations/search.js';
import { Transitions } from '../components/automaton.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { Card, type Count, Counts, Listing } from '../components/panels.js';
import { matchesIn } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { searchEvent, searchListing } from '../listings.js';
import type { PageProps } from '../use-url-state.js';

export function SearchView({ state, update }: PageProps) {
  const words = useWords();
  const { text, pattern, algorithm, style, all, stopEarly } = state;
  const walkthrough = useMemo(
    () => searchWalkthrough(state),
    [text, pattern, algorithm, style, all, stopEarly],
  );
  const step = Math.min(state.step, walkthrough.steps.length + 1);
  const cost = countsByKind(costOf(walkthrough, step));
  const starts = matchesIn(walkthrough, step).map((start) => start + walkthrough.convention.base);

  const isAutomaton = algorithm === 'automaton';
  const variant = words.variants[algorithm];
  const counts = cost.map(([kind, count]): Count => [words[kind], count]);
  if (!isAutomaton) counts.push([words.passes, searchPasses(walkthrough, step).length]);

  return (
    <div class="columns">
      <div class="stack">
        <div class="card">
          <SearchAnimation
            walkthrough={walkthrough}
            step={step}
            onStep={(step) => update({ step })}
          />
          {variant && <p class="note">{variant}</p>}
        </div>
        {hasJoinedTable(algorithm) && <JoinedTable walkthrough={walkthrough} count={step} />}
      </div>
      <div class="stack">
        <Counts counts={[...counts, [words.matches, starts.join(', ') || '–']]} />
        {isAutomaton && <Transitions walkthrough={walkthrough} count={step} />}
        <Listing
          lines={searchListing(walkthrough)}
          event={searchEvent(walkthrough, step - 1)}
          lengths={`n = ${walkthrough.text.length}, m = ${walkthrough.pattern.length}`}
        />
      </div>
    </div>
  );
}

/** The table of pattern + separator + text, as far as these steps have filled it in. */
function JoinedTable({ walkthrough, count }: { walkthrough: SearchWalkthrough; count: number }) {
  const words = useWords();
  const { name, characters, values } = joinedTable(walkthrough, count);

  const step = walkthrough.steps[count - 1];
  let active: number | undefined;
  if (step?.kind === 'entry') active = step.index;
  else if (step?.kind === 'fallback') active = step.from - 1;
  else if (step?.kind === 'reuse') active = step.start - step.left;

  return (
    <Card title={words.joined}>
      <Grid
        label={words.joined}
        rows={[
          positionRow('k', characters.length, walkthrough.convention.base),
          characterRow('C', characters),
          { name, cells: characters.map((_, index) => values[index]), active },
        ]}
      />
      <p class="note">{words.separator}</p>
    </Card>
  );
}
