import { failureTable, TABLE_STYLES, type TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { useWords } from '../labels.js';
import { characterRow, Grid, type GridRow, positionRow, slideRow } from './grid.js';

/** A pattern's table in every convention, with one of them marked. */
export function Conventions({ pattern, style }: { pattern: string[]; style: TableStyle }) {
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
    <>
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
    </>
  );
}
