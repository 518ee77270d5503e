import { useMemo } from 'preact/hooks';
import { costOf, countsByKind } from '../../src/learn/lesson/cost.js';
import { hasJoinedTable, joinedTable } from '../../src/learn/lesson/joined.js';
import { ruleMatters, type SearchLesson, searchLesson } from '../../src/learn/lesson/lesson.js';
import { narrateBorder, narrateOutcome, narrateSearch } from '../../src/learn/lesson/narration.js';
import { searchPasses } from '../../src/learn/lesson/passes.js';
import { StateDiagram, Transitions } from '../components/automaton.js';
import { Legend } from '../components/board.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { Card, type Figure, Figures, Listing } from '../components/panels.js';
import { Player } from '../components/player.js';
import { matchesIn, SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { searchEvent, searchListing } from '../listings.js';
import type { PageProps } from '../use-url-state.js';

export function SearchView({ state, update }: PageProps) {
  const words = useWords();
  const { text, pattern, algorithm, style, all, stopEarly } = state;
  const lesson = useMemo(
    () => searchLesson(state),
    [text, pattern, algorithm, style, all, stopEarly],
  );
  const last = lesson.steps.length + 1;
  const step = Math.min(state.step, last);
  const cost = countsByKind(costOf(lesson, step));
  const starts = matchesIn(lesson, step).map((start) => start + lesson.convention.base);

  const isAutomaton = algorithm === 'automaton';
  const variant = words.variants[algorithm];
  const counts = cost.map(([kind, count]): Figure => [words[kind], count]);
  if (!isAutomaton) counts.push([words.passes, searchPasses(lesson, step).length]);

  let sentence: string;
  if (step === 0) sentence = isAutomaton ? words.automatonReady : words.searchReady;
  else if (step === last)
    sentence = words.paragraph(
      narrateOutcome(lesson, words),
      lesson.stopEarly && ruleMatters(lesson) && words.stoppedEarly,
    );
  else
    sentence = words.paragraph(
      narrateSearch(lesson, step - 1, words),
      narrateBorder(lesson, step - 1, words),
    );

  return (
    <div class="columns">
      <div class="stack">
        <div class="card">
          <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
          <SearchBoard lesson={lesson} count={step} />
          {isAutomaton ? (
            <>
              <StateDiagram lesson={lesson} count={step} />
              <p class="note">{words.diagramNote}</p>
            </>
          ) : (
            <Legend signs={['equal', 'different', 'known', 'skipped']} />
          )}
          {variant && <p class="note">{variant}</p>}
        </div>
        {hasJoinedTable(algorithm) && <JoinedTable lesson={lesson} count={step} />}
      </div>
      <div class="stack">
        <Figures figures={[...counts, [words.matches, starts.join(', ') || '–']]} />
        {isAutomaton && <Transitions lesson={lesson} count={step} />}
        <Listing
          lines={searchListing(lesson)}
          event={searchEvent(lesson, step - 1)}
          lengths={`n = ${lesson.text.length}, m = ${lesson.pattern.length}`}
        />
      </div>
    </div>
  );
}

/** The table of pattern + separator + text, as far as these steps have filled it in. */
function JoinedTable({ lesson, count }: { lesson: SearchLesson; count: number }) {
  const words = useWords();
  const { name, characters, values } = joinedTable(lesson, count);

  const step = lesson.steps[count - 1];
  let active: number | undefined;
  if (step?.kind === 'entry') active = step.index;
  else if (step?.kind === 'fallback') active = step.from - 1;
  else if (step?.kind === 'reuse') active = step.start - step.left;

  return (
    <Card title={words.joined}>
      <Grid
        label={words.joined}
        rows={[
          positionRow('k', characters.length, lesson.convention.base),
          characterRow('C', characters),
          { name, cells: characters.map((_, index) => values[index]), active },
        ]}
      />
      <p class="note">{words.separator}</p>
    </Card>
  );
}
