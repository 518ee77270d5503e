import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { glyph } from '../../src/learn/lesson/glyphs.js';
import { slidesOf } from '../../src/learn/lesson/lesson.js';
import { type PageWords, useWords } from '../labels.js';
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

/** Something that the reader should know, with a button for each thing that they can do about it. */
export function Notice({
  message,
  actions,
}: {
  message: string;
  actions: Record<string, () => void>;
}) {
  return (
    <p class="notice" role="alert">
      <span>{message}</span>
      {Object.entries(actions).map(([name, action]) => (
        <button key={name} type="button" onClick={action}>
          {name}
        </button>
      ))}
    </p>
  );
}

interface TabsProps<T extends string> {
  label: string;
  names: Record<T, string>;
  value: T;
  onChange(value: T): void;
}

/** A choice with all its alternatives in sight. */
export function Tabs<T extends string>({ label, names, value, onChange }: TabsProps<T>) {
  return (
    <fieldset class="tabs" aria-label={label}>
      {(Object.keys(names) as T[]).map((key) => (
        <button
          key={key}
          type="button"
          class="chip"
          aria-pressed={key === value}
          onClick={() => onChange(key)}
        >
          {names[key]}
        </button>
      ))}
    </fieldset>
  );
}

export function CopyButton({ label, text }: { label: string; text: string }) {
  const words = useWords();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => setCopied(false), [text]);
  // Pages that come over plain HTTP from another computer have no clipboard.
  if (!navigator.clipboard) return null;
  return (
    <button
      type="button"
      onClick={() => navigator.clipboard.writeText(text).then(() => setCopied(true))}
    >
      {isCopied ? words.copied : label}
    </button>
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

export type Figure = [name: string, value: string | number];

export function Figures({ figures }: { figures: Figure[] }) {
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
