import { useMemo } from 'preact/hooks';
import { failureTable, zArray } from '../../src/core/tables.js';
import { joins, type SearchLesson, searchLesson } from '../../src/learn/lesson/lesson.js';
import { narrateOutcome, narrateSearch } from '../../src/learn/lesson/narration.js';
import type { Step } from '../../src/learn/steps.js';
import { Legend } from '../components/board.js';
import { Card, characterRow, Figures, Grid, Listing, positionRow } from '../components/panels.js';
import { Player } from '../components/player.js';
import { progressOf, SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { searchEvent, searchListing } from '../listings.js';
import type { PageProps } from '../use-url-state.js';

export function SearchView({ state, update }: PageProps) {
  const words = useWords();
  const { text, pattern, algorithm, style, all } = state;
  const lesson = useMemo(() => searchLesson(state), [text, pattern, algorithm, style, all]);
  const last = lesson.steps.length + 1;
  const step = Math.min(state.step, last);
  const progress = progressOf(lesson, step);
  const starts = progress.matches.map((start) => start + lesson.convention.base);

  let sentence: string;
  if (step === 0) sentence = words.searchReady;
  else if (step === last) sentence = narrateOutcome(lesson, words);
  else sentence = narrateSearch(lesson, step - 1, words);

  return (
    <div class="columns">
      <div class="stack">
        <div class="card">
          <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
          <SearchBoard lesson={lesson} progress={progress} isOver={step === last} />
          <Legend signs={['equal', 'different', 'known', 'skipped']} />
        </div>
        {joins(algorithm) && <JoinedTable lesson={lesson} steps={progress.steps} />}
      </div>
      <div class="stack">
        <Figures
          figures={[
            [words.comparisons, progress.comparisons],
            [words.passes, progress.passes.length],
            [words.matches, starts.join(', ') || '–'],
          ]}
        />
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
function JoinedTable({ lesson, steps }: { lesson: SearchLesson; steps: Step[] }) {
  const words = useWords();
  const { text, pattern, algorithm, convention } = lesson;
  const joined = [...pattern, '⊥', ...text];
  const known = (algorithm === 'z' ? zArray : failureTable)([...pattern, null, ...text]);
  const written = pattern.length + 1 + steps.filter((step) => step.kind === 'entry').length;

  const step = steps.at(-1);
  let active: number | undefined;
  if (step?.kind === 'entry') active = step.index;
  else if (step?.kind === 'fallback') active = step.from - 1;
  else if (step?.kind === 'reuse') active = step.start - step.left;

  const cells = known.map((value, index) => (index < written ? value : undefined));
  return (
    <Card title={words.joined}>
      <Grid
        label={words.joined}
        rows={[
          positionRow('k', joined.length, convention.base),
          characterRow('C', joined),
          { name: algorithm === 'z' ? 'z' : 'prefix', cells, active },
        ]}
      />
      <p class="note">{words.separator}</p>
    </Card>
  );
}
