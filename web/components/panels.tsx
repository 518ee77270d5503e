import type { ComponentChildren } from 'preact';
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

export type Count = [name: string, value: string | number];

export function Counts({ counts }: { counts: Count[] }) {
  return (
    <dl class="card counts">
      {counts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
