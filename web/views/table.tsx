import { useMemo } from 'preact/hooks';
import { failureTable, TABLE_STYLES, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS, entryInUse } from '../../src/learn/conventions.js';
import { borderAt, type TableLesson, tableLesson } from '../../src/learn/lesson/lesson.js';
import { isRefining, narrateBorder, narrateTable } from '../../src/learn/lesson/narration.js';
import { emptyPass, passesOf } from '../../src/learn/lesson/passes.js';
import type { TableStep } from '../../src/learn/steps.js';
import { Board, type BoardTable, Legend } from '../components/board.js';
import { characterRow, Grid, type GridRow, positionRow, slideRow } from '../components/grid.js';
import { Card, Listing } from '../components/panels.js';
import { Player } from '../components/player.js';
import { useWords } from '../labels.js';
import { tableEvent, tableListing } from '../listings.js';
import type { PageProps } from '../use-url-state.js';

export function TableView({ state, update }: PageProps) {
  const words = useWords();
  const lesson = useMemo(
    () => tableLesson(state.pattern, state.style),
    [state.pattern, state.style],
  );
  const last = lesson.steps.length + 1;
  const step = Math.min(state.step, last);

  let sentence: string;
  if (step === 0) sentence = words.tableReady;
  else if (step === last) sentence = words.tableDone(lesson.comparisons);
  else
    sentence = words.paragraph(
      narrateTable(lesson, step - 1, words),
      narrateBorder(lesson, step - 1, words),
    );

  return (
    <div class="columns">
      <div class="stack">
        <div class="card">
          <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
          <TableBoard lesson={lesson} count={step} />
          <Legend signs={['equal', 'different', 'known']} />
        </div>
        <Conventions lesson={lesson} />
      </div>
      <Listing
        lines={tableListing(state.style)}
        event={tableEvent(lesson, step - 1)}
        lengths={`m = ${lesson.pattern.length}`}
      />
    </div>
  );
}

/** The pattern under itself, and the tables as they stand after the first `count` steps. */
function TableBoard({ lesson, count }: { lesson: TableLesson; count: number }) {
  const words = useWords();
  const { pattern, style } = lesson;
  const { base, refines } = CONVENTIONS[style];
  const steps = lesson.steps.slice(0, count);
  const step: TableStep | undefined = lesson.steps[count - 1];
  const pass = passesOf(steps).at(-1) ?? emptyPass(1);

  const written = (table: TableStyle): BoardTable => {
    const convention = CONVENTIONS[table];
    const entries = steps.filter((each) => each.kind === 'entry');
    const values = entries.filter((entry) => entry.table === table).map((entry) => entry.value);
    let active: number | undefined;
    if (step?.kind === 'entry' && step.table === table) active = step.index;
    else if (convention.refines) active = undefined;
    else if (step?.kind === 'fallback') active = entryInUse(step.from, convention);
    else if (step?.kind === 'compare' && isRefining(lesson, count - 1)) active = step.i;
    return { name: convention.name, values, active };
  };

  // An entry follows from the comparison before it, so the pointers wait there.
  const latest = step?.kind === 'entry' ? steps.at(-2) : step;
  const j =
    latest?.kind === 'compare' ? latest.j : latest?.kind === 'fallback' ? latest.to : undefined;
  return (
    <Board
      text={pattern}
      pattern={pattern}
      names={[
        [`${words.pattern} P`, 'P'],
        [`${words.copy} P`, 'P'],
      ]}
      base={base}
      lastStart={Math.max(1, ...passesOf(lesson.steps).map(({ start }) => start))}
      pass={step ? { ...pass, skipped: 0 } : emptyPass(1)}
      j={j}
      showsBorders
      border={borderAt(lesson.steps, count - 1)}
      textTables={(refines ? [refines, style] : [style]).map(written)}
    />
  );
}

function Conventions({ lesson: { pattern, style } }: { lesson: TableLesson }) {
  const words = useWords();
  const rows = [0, 1].flatMap((base): GridRow[] => [
    positionRow(words.position(base), pattern.length, base),
    ...TABLE_STYLES.filter((each) => CONVENTIONS[each].base === base).map(
      (each): GridRow => ({
        name: words.styles[each],
        cells: failureTable(pattern, each),
        kind: each === style ? 'chosen' : undefined,
      }),
    ),
  ]);
  return (
    <Card title={words.conventions}>
      <Grid
        label={words.conventions}
        rows={[
          characterRow(words.pattern, pattern),
          ...rows,
          slideRow(pattern, 'next', words),
          slideRow(pattern, 'nextval', words),
        ]}
      />
      <p class="note">{words.slidesNote}</p>
    </Card>
  );
}
