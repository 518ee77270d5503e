// The figures about the table: filled in by its definition, built from itself, and in every convention.

import { failureTable } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { explainEntry } from '../../src/learn/walkthrough/entries.js';
import { tableWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { TableAnimation } from '../animations/table.js';
import { Affixes } from '../components/affixes.js';
import { Conventions } from '../components/conventions.js';
import { characterRow, Grid, positionRow } from '../components/grid.js';
import { Player } from '../components/player.js';
import { useWords } from '../labels.js';
import type { FigureProps } from './figure.js';
import { Prediction } from './prediction.js';

/** Each step writes one entry, and lists the prefixes and suffixes behind it. */
export function DefinitionFigure({ pattern, style, ...playback }: FigureProps) {
  const words = useWords();
  const { base } = CONVENTIONS[style];
  const table = failureTable(pattern, style);
  const step = Math.min(playback.step, table.length);
  // Ask for the last entry but one: the earlier pages have often given the last one away.
  const asked = Math.max(1, table.length - 2);
  const current = step === 0 ? asked : step - 1;
  const explanation = (index: number) => explainEntry(pattern, style, index, words);

  const grid = (isShown: boolean) => {
    const cells = table.map((value, index) => {
      if (index === current) return isShown ? value : '?';
      return index < step ? value : '';
    });
    const rows = [
      positionRow('j', pattern.length, base),
      characterRow('P[j]', pattern),
      { name: 'next[j]', cells, active: current },
    ];
    return <Grid label={words.views.table} rows={rows} />;
  };

  return (
    <Prediction
      question={words.lesson.askEntry(`next[${asked + base}]`)}
      range={[base, asked + base]}
      answer={table[asked]}
      reason={explanation(asked)}
      step={step}
    >
      {(isShown) => (
        <>
          {isShown && (
            <Player
              {...playback}
              step={step}
              last={table.length}
              sentence={step === 0 ? words.lesson.entriesReady : explanation(current)}
            />
          )}
          {grid(isShown)}
          {isShown && <Affixes part={pattern.slice(0, current)} />}
        </>
      )}
    </Prediction>
  );
}

export function BuildFigure({ pattern, style, ...playback }: FigureProps) {
  return <TableAnimation walkthrough={tableWalkthrough(pattern.join(''), style)} {...playback} />;
}

export function ConventionsFigure({ pattern, style }: FigureProps) {
  return <Conventions pattern={pattern} style={style} />;
}
