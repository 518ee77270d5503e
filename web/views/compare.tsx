import { useMemo } from 'preact/hooks';
import { costOf, countsByKind } from '../../src/learn/lesson/cost.js';
import { ruleMatters, type SearchLesson, searchLesson } from '../../src/learn/lesson/lesson.js';
import { ALGORITHMS, canReadOn } from '../../src/learn/trace.js';
import { Legend } from '../components/board.js';
import { Card, Notice } from '../components/panels.js';
import { Player } from '../components/player.js';
import { Plot } from '../components/plot.js';
import { SearchBoard } from '../components/search-board.js';
import { useWords } from '../labels.js';
import { narrateRace, runnerOf } from '../race.js';
import type { PageProps } from '../use-url-state.js';

export function CompareView({ state, update }: PageProps) {
  const words = useWords();
  const { text, pattern, algorithm, versus, style, all, stopEarly } = state;
  const lessons = useMemo(
    () => ALGORITHMS.map((each) => searchLesson({ ...state, algorithm: each })),
    [text, pattern, style, all, stopEarly],
  );
  const runners = useMemo(
    () => [algorithm, versus].map((each) => runnerOf(lessons[ALGORITHMS.indexOf(each)])),
    [lessons, algorithm, versus],
  );
  const last = Math.max(1, ...runners.map(({ finish }) => finish));
  const step = Math.min(state.step, last);
  const lanes = runners.map(({ lesson, countAt }) => ({ lesson, count: countAt(step) }));

  const [{ lesson: left }, { lesson: right }] = lanes;
  const hasOneRule = left.stopEarly === right.stopEarly;
  let sentence = narrateRace(runners, step, words);
  if (hasOneRule && ruleMatters(left) && (step === 0 || step === last)) {
    sentence = words.paragraph(sentence, words.rule(left.stopEarly));
  }

  return (
    <div class="stack">
      {!hasOneRule && ruleMatters(left) && (
        <Notice
          message={words.twoRules}
          actions={{
            [words.bothStop]: () => update({ stopEarly: true }),
            ...([algorithm, versus].every(canReadOn) && {
              [words.bothReadOn]: () => update({ stopEarly: false }),
            }),
          }}
        />
      )}
      <div class="card">
        <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
        <div class="halves lanes">
          {lanes.map((lane, index) => (
            <Lane key={index} {...lane} />
          ))}
        </div>
        <Legend signs={['equal', 'different', 'known', 'skipped']} />
      </div>
      <div class="halves">
        <Card title={words.plot}>
          <Plot lanes={lanes} />
        </Card>
        <Card title={words.totals}>
          <Totals lessons={lessons} />
          <p class="note">
            {words.paragraph(words.totalsNote, ruleMatters(left) && words.totalsRule(stopEarly))}
          </p>
        </Card>
      </div>
    </div>
  );
}

function Lane({ lesson, count }: { lesson: SearchLesson; count: number }) {
  const words = useWords();
  return (
    <section>
      <h2>
        {words.algorithms[lesson.algorithm]}{' '}
        {countsByKind(costOf(lesson, count)).map(([kind, value]) => (
          <small key={kind}>
            {words[kind]} <b>{value}</b>
          </small>
        ))}
      </h2>
      <SearchBoard lesson={lesson} count={count} />
    </section>
  );
}

function Totals({ lessons }: { lessons: SearchLesson[] }) {
  const words = useWords();
  const costs = useMemo(() => lessons.map((lesson) => costOf(lesson)), [lessons]);
  const others = costs.map(({ hashes = 0, lookUps = 0 }) => hashes + lookUps);
  const most = Math.max(1, ...costs.map(({ comparisons }, index) => comparisons + others[index]));
  return (
    <dl class="bars">
      {costs.map(({ comparisons, hashes, lookUps }, index) => (
        <div key={index}>
          <dt>{words.algorithms[lessons[index].algorithm]}</dt>
          <dd>
            <span style={{ '--share': comparisons / most }} />
            <span class="other" style={{ '--share': others[index] / most }} />
            <b>{comparisons}</b>
            {hashes !== undefined && <small>{words.plusHashes(hashes)}</small>}
            {lookUps !== undefined && <small>{words.plusLookUps(lookUps)}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
