// The figures that play a whole search, each with the counts that its page is about.

import { failureTable } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import type { Algorithm } from '../../src/learn/trace.js';
import {
  kmpFor,
  type SearchWalkthrough,
  searchWalkthrough,
  styleFor,
} from '../../src/learn/walkthrough/walkthrough.js';
import { SearchAnimation } from '../animations/search.js';
import { Tabs } from '../components/controls.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { Counts } from '../components/panels.js';
import { useWords } from '../labels.js';
import { exampleMismatch, textForNextval, textWithEveryRule } from './examples.js';
import type { FigureProps } from './figure.js';

function search(algorithm: Algorithm, text: string, { pattern, style }: FigureProps) {
  return searchWalkthrough({ text, pattern: pattern.join(''), algorithm, style, all: false });
}

function comparisonsIn({ steps }: SearchWalkthrough, count: number) {
  return steps.slice(0, count).filter((step) => step.kind === 'compare');
}

export function BruteForceFigure(props: FigureProps) {
  const words = useWords();
  const { pattern, step, onStep } = props;
  const walkthrough = search('brute-force', exampleMismatch(pattern).text.join(''), props);
  const positions = comparisonsIn(walkthrough, step).map(({ i }) => i);
  return (
    <>
      <SearchAnimation walkthrough={walkthrough} step={step} onStep={onStep} />
      <Counts
        counts={[
          [words.comparisons, positions.length],
          [words.lesson.readAgain, positions.length - new Set(positions).size],
        ]}
      />
    </>
  );
}

export function SearchFigure(props: FigureProps) {
  const walkthrough = search('kmp', textWithEveryRule(props.pattern), props);
  return <SearchAnimation walkthrough={walkthrough} step={props.step} onStep={props.onStep} />;
}

/** The two kinds of comparison, each as a bar that can fill up only once. */
export function LinearFigure(props: FigureProps) {
  const words = useWords();
  const { pattern, step, onStep } = props;
  const walkthrough = search('kmp', textWithEveryRule(pattern), props);
  const n = walkthrough.text.length;
  const comparisons = comparisonsIn(walkthrough, step);
  const agreeing = comparisons.filter(({ equal }) => equal).length;
  const bar = (name: string, count: number, bound: string, most: number) => (
    <div>
      <dt>{name}</dt>
      <dd>
        <progress aria-label={name} value={count} max={most} />
        <b>{count}</b> <small>{words.lesson.atMost(bound, most)}</small>
      </dd>
    </div>
  );
  return (
    <>
      <dl class="bounds">
        {bar(words.lesson.agreeing, agreeing, 'n', n)}
        {bar(words.lesson.failing, comparisons.length - agreeing, 'n', n)}
        {bar(words.comparisons, comparisons.length, '2n', 2 * n)}
      </dl>
      <SearchAnimation walkthrough={walkthrough} step={step} onStep={onStep} />
    </>
  );
}

export function NextvalFigure(props: FigureProps) {
  const words = useWords();
  const { pattern, style, algorithm, onAlgorithm, step, onStep } = props;
  const table = algorithm === 'kmp-nextval' ? 'nextval' : 'next';
  const text = textForNextval(pattern);
  const searches = {
    next: search('kmp', text, props),
    nextval: search('kmp-nextval', text, props),
  };
  const cost = (name: typeof table) => words.lesson.tableCost(name, searches[name].comparisons);
  return (
    <>
      <Grid
        label={words.views.table}
        rows={[
          positionRow('j', pattern.length, CONVENTIONS[style].base),
          characterRow('P[j]', pattern),
          { name: 'next[j]', cells: failureTable(pattern, style) },
          { name: 'nextval[j]', cells: failureTable(pattern, styleFor('kmp-nextval', style)) },
        ]}
      />
      <Tabs
        label={words.lesson.fallBackBy}
        names={{ next: cost('next'), nextval: cost('nextval') }}
        value={table}
        onChange={(chosen) => onAlgorithm(kmpFor(chosen))}
      />
      <SearchAnimation walkthrough={searches[table]} step={step} onStep={onStep} />
    </>
  );
}
