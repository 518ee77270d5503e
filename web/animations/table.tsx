import type { TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS, comparedPosition, entryInUse } from '../../src/learn/conventions.js';
import type { TableStep } from '../../src/learn/steps.js';
import { narrateBorder, narrateTable } from '../../src/learn/walkthrough/narration.js';
import { emptyPass, passesOf } from '../../src/learn/walkthrough/passes.js';
import {
  borderAt,
  isRefining,
  type TableWalkthrough,
} from '../../src/learn/walkthrough/walkthrough.js';
import { Board, type BoardTable, Legend } from '../components/board.js';
import { type Playback, Player } from '../components/player.js';
import { useWords } from '../labels.js';

/** A table being built, step by step. After its last step comes one more, which says so. */
export function TableAnimation({
  walkthrough,
  ...playback
}: Playback & { walkthrough: TableWalkthrough }) {
  const words = useWords();
  const last = walkthrough.steps.length + 1;
  const step = Math.min(playback.step, last);

  let sentence: string;
  if (step === 0) sentence = words.tableReady;
  else if (step === last) sentence = words.tableDone(walkthrough.comparisons);
  else {
    sentence = words.paragraph(
      narrateTable(walkthrough, step - 1, words),
      narrateBorder(walkthrough, step - 1, words),
    );
  }

  return (
    <>
      <Player {...playback} step={step} last={last} sentence={sentence} />
      <TableBoard walkthrough={walkthrough} count={step} />
      <Legend signs={['equal', 'different', 'known']} />
    </>
  );
}

/** The pattern under itself, and the tables as they stand after the first `count` steps. */
function TableBoard({ walkthrough, count }: { walkthrough: TableWalkthrough; count: number }) {
  const words = useWords();
  const { pattern, style, isOneSweep } = walkthrough;
  const { base, refines } = CONVENTIONS[style];
  const steps = walkthrough.steps.slice(0, count);
  const step: TableStep | undefined = walkthrough.steps[count - 1];
  const pass = passesOf(steps).at(-1) ?? emptyPass(1);

  const written = (table: TableStyle): BoardTable => {
    const convention = CONVENTIONS[table];
    const entries = steps.filter((each) => each.kind === 'entry');
    const values = entries.filter((entry) => entry.table === table).map((entry) => entry.value);
    let active: number | undefined;
    if (step?.kind === 'entry' && step.table === table) active = step.index;
    else if (convention.refines && !isOneSweep) active = undefined;
    else if (step?.kind === 'fallback') active = entryInUse(step.from, convention);
    else if (step?.kind === 'compare' && !isOneSweep && isRefining(walkthrough, count - 1))
      active = step.i;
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
      lastStart={Math.max(1, ...passesOf(walkthrough.steps).map(({ start }) => start))}
      pass={step ? { ...pass, skipped: 0 } : emptyPass(1)}
      j={j}
      jName={comparedPosition(CONVENTIONS[style])}
      showsBorders
      border={borderAt(walkthrough.steps, count - 1)}
      textTables={(refines && !isOneSweep ? [refines, style] : [style]).map(written)}
    />
  );
}
