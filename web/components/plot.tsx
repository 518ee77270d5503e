import type { SearchWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { useWords } from '../labels.js';

const WIDTH = 480;
const HEIGHT = 250;
const MARGIN = { top: 12, right: 14, bottom: 44, left: 44 };

/** Entry k is how far into the text the first k comparisons, hashes and look-ups have read. */
function reach({ steps, pattern }: SearchWalkthrough, count?: number): number[] {
  const read = [0];
  const readTo = (end: number) => read.push(Math.max(read[read.length - 1], end));
  for (const step of steps.slice(0, count)) {
    if (step.kind === 'compare' || step.kind === 'transition') readTo(step.i + 1);
    else if (step.kind === 'hash') readTo(step.start + pattern.length);
  }
  return read;
}

/** Round numbers from 0 up to the maximum, five or so of them. */
function ticks(maximum: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, maximum / 5)));
  const gap = power * ([1, 2, 5].find((factor) => maximum / (factor * power) <= 6) ?? 10);
  return Array.from({ length: Math.floor(maximum / gap) + 1 }, (_, index) => index * gap);
}

/** Work against text read: faint for the whole search, bold for its first `count` steps. */
export function Plot({ lanes }: { lanes: { walkthrough: SearchWalkthrough; count: number }[] }) {
  const words = useWords();
  const walkthroughs = lanes.map(({ walkthrough }) => walkthrough);
  const lines = walkthroughs.map((walkthrough) => reach(walkthrough));
  const n = walkthroughs[0].text.length;
  const most = Math.max(2 * n, ...lines.map((line) => line.length - 1));
  const x = (read: number) => MARGIN.left + (read / n) * (WIDTH - MARGIN.left - MARGIN.right);
  const y = (made: number) =>
    MARGIN.top + (1 - made / most) * (HEIGHT - MARGIN.top - MARGIN.bottom);
  const points = (line: number[]) => line.map((read, made) => `${x(read)},${y(made)}`).join(' ');

  return (
    <div class="plot">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={words.plot}>
        {ticks(most).map((tick) => (
          <g key={tick}>
            <line class="rule" x1={x(0)} x2={x(n)} y1={y(tick)} y2={y(tick)} />
            <text x={x(0) - 8} y={y(tick) + 4} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        {ticks(n).map((tick) => (
          <text key={tick} x={x(tick)} y={y(0) + 18} text-anchor="middle">
            {tick}
          </text>
        ))}
        <text x={x(n / 2)} y={HEIGHT - 6} text-anchor="middle">
          {words.read}
        </text>
        <line class="bound" x1={x(0)} y1={y(0)} x2={x(n)} y2={y(2 * n)} />
        {lines.map((line, index) => {
          const made = reach(lanes[index].walkthrough, lanes[index].count).length - 1;
          return (
            <g key={index} class={`series-${index}`}>
              <polyline class="ahead" points={points(line)} />
              <polyline points={points(line.slice(0, made + 1))} />
              <circle cx={x(line[made])} cy={y(made)} r="4" />
            </g>
          );
        })}
      </svg>
      <ul class="legend">
        {walkthroughs.map((walkthrough, index) => (
          <Key
            key={index}
            kind={`series-${index}`}
            name={words.algorithms[walkthrough.algorithm]}
          />
        ))}
        <Key kind="bound" name={words.bound} />
      </ul>
    </div>
  );
}

function Key({ kind, name }: { kind: string; name: string }) {
  return (
    <li>
      <svg class={kind} width="28" height="8" aria-hidden="true">
        <line x1="0" y1="4" x2="28" y2="4" />
      </svg>
      {name}
    </li>
  );
}
