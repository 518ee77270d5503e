import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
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

interface WideProps {
  label: string;
  /** A selector for the element that each step is about, which is kept in the middle. */
  follows?: string;
  children: ComponentChildren;
}

/** Scrolls sideways when its content is too wide, by keyboard too. */
export function Wide({ label, follows, children }: WideProps) {
  const scroller = useRef<HTMLElement>(null);
  const followed = useRef<Element | null>(null);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const target = follows ? element.querySelector(follows) : null;
    if (target && target !== followed.current) {
      element.scrollLeft += middleOf(target) - middleOf(element);
    }
    followed.current = target;
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
    <section class="wide" ref={scroller} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

function middleOf(element: Element): number {
  const { left, right } = element.getBoundingClientRect();
  return (left + right) / 2;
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
