import { useMemo } from 'preact/hooks';
import { entryInUse, isKmp, joins, type SearchLesson } from '../../src/learn/lesson/lesson.js';
import { emptyPass, passesOf } from '../../src/learn/lesson/passes.js';
import { countComparisons } from '../../src/learn/steps.js';
import { useWords } from '../labels.js';
import { Board } from './board.js';

/** A search as it stands after its first `count` steps. */
export function progressOf(lesson: SearchLesson, count: number) {
  const steps = lesson.steps.slice(0, count);
  return {
    steps,
    passes: passesOf(steps),
    comparisons: countComparisons(steps),
    matches: steps.filter((step) => step.kind === 'match').map((step) => step.start),
  };
}

interface SearchBoardProps {
  lesson: SearchLesson;
  progress: ReturnType<typeof progressOf>;
  isOver: boolean;
}

export function SearchBoard({ lesson, progress, isOver }: SearchBoardProps) {
  const words = useWords();
  const { algorithm, convention } = lesson;
  const { steps, passes, matches } = progress;
  const lastStart = useMemo(() => passesOf(lesson.steps).at(-1)?.start ?? 0, [lesson]);
  const pass = passes.at(-1) ?? emptyPass(0);
  const step = steps.at(-1);

  const active = step?.kind === 'fallback' ? entryInUse(step.from, convention) : undefined;
  const patternTable = { name: convention.name, values: lesson.table, active };
  const entries = steps.filter((each) => each.kind === 'entry');
  const textTable = {
    name: algorithm === 'z' ? 'z' : 'prefix',
    values: entries.map((entry) => entry.value),
    active: step?.kind === 'entry' ? entries.length - 1 : undefined,
  };

  // An entry is written for the character that was just compared, so the pointers wait there.
  const latest = step?.kind === 'entry' && step.table !== 'z' ? steps.at(-2) : step;
  const j = latest?.kind === 'compare' ? latest.j : pass.agreed;

  return (
    <Board
      text={lesson.text}
      pattern={lesson.pattern}
      names={[`${words.text} S`, `${words.pattern} P`]}
      base={convention.base}
      lastStart={lastStart}
      pass={pass}
      j={isOver ? undefined : j}
      matches={matches}
      textTables={joins(algorithm) ? [textTable] : []}
      patternTable={isKmp(algorithm) || algorithm === 'concatenation' ? patternTable : undefined}
      history={passes}
    />
  );
}
