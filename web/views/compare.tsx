import { useMemo } from 'preact/hooks';
import { type SearchLesson, searchLesson } from '../../src/learn/lesson/lesson.js';
import { ALGORITHMS, trace } from '../../src/learn/trace.js';
import { Legend } from '../components/board.js';
import { Card } from '../components/panels.js';
import { Player } from '../components/player.js';
import { Plot } from '../components/plot.js';
import { progressOf, SearchBoard } from '../components/search-board.js';
import { type PageWords, useWords } from '../labels.js';
import type { PageProps } from '../use-url-state.js';

/** Two searches on one clock, which ticks once for each comparison. */
export function CompareView({ state, update }: PageProps) {
  const words = useWords();
  const { text, pattern, algorithm, versus, style, all } = state;
  const lessons = useMemo(
    () => [algorithm, versus].map((each) => searchLesson({ ...state, algorithm: each })),
    [text, pattern, algorithm, versus, style, all],
  );
  const last = Math.max(1, ...lessons.map((lesson) => lesson.comparisons));
  const step = Math.min(state.step, last);
  const sentence = narrateRace(lessons, step, words);

  return (
    <div class="stack">
      <div class="card">
        <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
        <div class="halves lanes">
          {lessons.map((lesson, index) => (
            <Lane key={index} lesson={lesson} count={step} />
          ))}
        </div>
        <Legend signs={['equal', 'different', 'known', 'skipped']} />
      </div>
      <div class="halves">
        <Card title={words.plot}>
          <Plot lessons={lessons} count={step} />
        </Card>
        <Totals text={text} pattern={pattern} all={all} />
      </div>
    </div>
  );
}

function narrateRace(lessons: SearchLesson[], count: number, words: PageWords): string {
  const [fast, slow] = lessons.toSorted((left, right) => left.comparisons - right.comparisons);
  const name = words.algorithms[fast.algorithm];
  if (count === 0) return words.raceReady;
  if (count < fast.comparisons) return words.raceRunning(count);
  if (count < slow.comparisons) return words.raceAhead(name, fast.comparisons);
  if (fast.comparisons === slow.comparisons) return words.raceTied(fast.comparisons);
  return words.raceWon(name, fast.comparisons, slow.comparisons);
}

/** One search, stopped after `count` comparisons. */
function Lane({ lesson, count }: { lesson: SearchLesson; count: number }) {
  const words = useWords();
  const isOver = count > 0 && count >= lesson.comparisons;
  const ends = lesson.steps.flatMap((step, index) => (step.kind === 'compare' ? [index + 1] : []));
  const progress = progressOf(lesson, isOver ? lesson.steps.length : (ends[count - 1] ?? 0));
  return (
    <section>
      <h2>
        {words.algorithms[lesson.algorithm]}{' '}
        <small>
          {words.comparisons} <b>{progress.comparisons}</b>
        </small>
      </h2>
      <SearchBoard lesson={lesson} progress={progress} isOver={isOver} />
    </section>
  );
}

function Totals({ text, pattern, all }: { text: string; pattern: string; all: boolean }) {
  const words = useWords();
  const totals = useMemo(
    () => ALGORITHMS.map((algorithm) => trace(text, pattern, { algorithm, all }).comparisons),
    [text, pattern, all],
  );
  const most = Math.max(1, ...totals);
  return (
    <Card title={words.totals}>
      <dl class="bars">
        {ALGORITHMS.map((algorithm, index) => (
          <div key={algorithm}>
            <dt>{words.algorithms[algorithm]}</dt>
            <dd style={{ '--share': totals[index] / most }}>{totals[index]}</dd>
          </div>
        ))}
      </dl>
      <p class="note">{words.totalsNote}</p>
    </Card>
  );
}
