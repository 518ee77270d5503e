import type { ComponentChildren } from 'preact';
import { glyph } from '../../src/learn/lesson/glyphs.js';
import { useWords } from '../labels.js';
import type { Line } from '../listings.js';

interface CardProps {
  title: string;
  /** Set beside the title, in smaller type. */
  aside?: string;
  children: ComponentChildren;
}

export function Card({ title, aside, children }: CardProps) {
  return (
    <section class="card">
      <h2>
        {title} {aside && <small>{aside}</small>}
      </h2>
      {children}
    </section>
  );
}

/** Scrolls sideways when its content is too wide, by keyboard too. */
export function Wide({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <section class="wide" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

export function Listing(props: { lines: Line[]; event: string; lengths: string }) {
  const words = useWords();
  return (
    <Card title={words.code} aside={props.lengths}>
      <Wide label={words.code}>
        <ol class="listing">
          {props.lines.map(({ code, events }, index) => (
            <li key={index} aria-current={events.includes(props.event) ? 'step' : undefined}>
              {code}
            </li>
          ))}
        </ol>
      </Wide>
    </Card>
  );
}

export function Figures({ figures }: { figures: [name: string, value: string | number][] }) {
  return (
    <dl class="card figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export interface GridRow {
  name: string;
  cells: ComponentChildren[];
  kind?: 'positions' | 'characters' | 'chosen';
  active?: number;
}

export function positionRow(name: string, length: number, base: number): GridRow {
  return { name, cells: Array.from({ length }, (_, index) => index + base), kind: 'positions' };
}

export function characterRow(name: string, characters: string[]): GridRow {
  return { name, cells: characters.map(glyph), kind: 'characters' };
}

/** A table as textbooks print it: a column for each character. */
export function Grid({ label, rows }: { label: string; rows: GridRow[] }) {
  return (
    <Wide label={label}>
      <table class="grid">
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
