import type { ComponentChildren } from 'preact';
import type { TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS, slidesOf } from '../../src/learn/conventions.js';
import { glyph } from '../../src/learn/walkthrough/glyphs.js';
import type { PageWords } from '../labels.js';
import { Wide } from './panels.js';

export interface GridRow {
  name: string;
  cells: ComponentChildren[];
  kind?: 'positions' | 'characters' | 'chosen' | 'slides';
  active?: number;
}

export function positionRow(name: string, length: number, base: number): GridRow {
  return { name, cells: Array.from({ length }, (_, index) => index + base), kind: 'positions' };
}

export function characterRow(name: string, characters: string[]): GridRow {
  return { name, cells: characters.map(glyph), kind: 'characters' };
}

export function slideRow(pattern: string[], style: TableStyle, words: PageWords): GridRow {
  return {
    name: words.slideBy(CONVENTIONS[style].name),
    cells: slidesOf(pattern, style),
    kind: 'slides',
  };
}

/** A table as textbooks print it: a column for each character. */
export function Grid({ label, rows }: { label: string; rows: GridRow[] }) {
  const hasMinus = rows.some(({ cells }) => cells.includes(-1));
  return (
    <Wide label={label} follows=".active">
      <table class={hasMinus ? 'grid signed' : 'grid'}>
        <tbody>
          {rows.map(({ name, cells, kind, active }) => (
            <tr key={name} class={kind}>
              <th scope="row">{name}</th>
              {cells.map((cell, index) => (
                <td key={index} class={index === active ? 'active' : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Wide>
  );
}
