import { useMemo } from 'preact/hooks';
import { ALGORITHMS, canReadOn } from '../../src/learn/trace.js';
import { costOf, countsByKind } from '../../src/learn/walkthrough/cost.js';
import {
  type SearchWalkthrough,
  searchWalkthrough,
  stopEarlyMatters,
} from '../../src/learn/walkthrough/walkthrough.js';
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
  const walkthroughs = useMemo(
    () => ALGORITHMS.map((each) => searchWalkthrough({ ...state, algorithm: each })),
    [text, pattern, style, all, stopEarly],
  );
  const runners = useMemo(
    () => [algorithm, versus].map((each) => runnerOf(walkthroughs[ALGORITHMS.indexOf(each)])),
    [walkthroughs, algorithm, versus],
  );
  const last = Math.max(1, ...runners.map(({ finish }) => finish));
  const step = Math.min(state.step, last);
  const lanes = runners.map(({ walkthrough, countAt }) => ({ walkthrough, count: countAt(step) }));

  const [{ walkthrough: left }, { walkthrough: right }] = lanes;
  const hasOneRule = left.stopEarly === right.stopEarly;
  let sentence = narrateRace(runners, step, words);
  if (hasOneRule && stopEarlyMatters(left) && (step === 0 || step === last)) {
    sentence = words.paragraph(sentence, words.rule(left.stopEarly));
  }

  return (
    <div class="stack">
      {!hasOneRule && stopEarlyMatters(left) && (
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
          <Totals walkthroughs={walkthroughs} />
          <p class="note">
            {words.paragraph(
              words.totalsNote,
              stopEarlyMatters(left) && words.totalsRule(stopEarly),
            )}
          </p>
        </Card>
      </div>
    </div>
  );
}

function Lane({ walkthrough, count }: { walkthrough: SearchWalkthrough; count: number }) {
  const words = useWords();
  return (
    <section>
      <h2>
        {words.algorithms[walkthrough.algorithm]}{' '}
        {countsByKind(costOf(walkthrough, count)).map(([kind, value]) => (
          <small key={kind}>
            {words[kind]} <b>{value}</b>
          </small>
        ))}
      </h2>
      <SearchBoard walkthrough={walkthrough} count={count} />
    </section>
  );
}

function Totals({ walkthroughs }: { walkthroughs: SearchWalkthrough[] }) {
  const words = useWords();
  const costs = useMemo(
    () => walkthroughs.map((walkthrough) => costOf(walkthrough)),
    [walkthroughs],
  );
  const others = costs.map(({ hashes = 0, lookUps = 0 }) => hashes + lookUps);
  const most = Math.max(1, ...costs.map(({ comparisons }, index) => comparisons + others[index]));
  return (
    <dl class="bars">
      {costs.map(({ comparisons, hashes, lookUps }, index) => (
        <div key={index}>
          <dt>{words.algorithms[walkthroughs[index].algorithm]}</dt>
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
