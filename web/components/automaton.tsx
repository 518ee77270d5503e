import { useMemo } from 'preact/hooks';
import { automatonTable } from '../../src/learn/algorithms/automaton.js';
import { glyph } from '../../src/learn/walkthrough/glyphs.js';
import type { SearchWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { useWords } from '../labels.js';
import { characterRow, Grid, positionRow } from './grid.js';
import { Card, Wide } from './panels.js';

interface AutomatonProps {
  walkthrough: SearchWalkthrough;
  /** How many steps have been taken. The latest transition among them is marked. */
  count: number;
}

function useAutomaton({ walkthrough: { pattern, steps }, count }: AutomatonProps) {
  const table = useMemo(() => automatonTable(pattern.join('')), [pattern]);
  const transitions = steps.slice(0, count).filter((step) => step.kind === 'transition');
  return { ...table, latest: transitions.at(-1) };
}

export function Transitions(props: AutomatonProps) {
  const words = useWords();
  const { text, pattern } = props.walkthrough;
  const { alphabet, next, latest } = useAutomaton(props);
  const letter = latest && alphabet.indexOf(text[latest.i]);
  const row = (name: string, index: number) => ({
    name,
    cells: next.map((targets) => targets[index] ?? 0),
    active: index === letter ? latest?.from : undefined,
  });
  return (
    <Card title={words.transitions}>
      <Grid
        label={words.transitions}
        rows={[
          positionRow(words.state, next.length, 0),
          characterRow(words.pattern, pattern),
          ...alphabet.map((each, index) => row(glyph(each), index)),
          row(words.otherCharacters, -1),
        ]}
      />
    </Card>
  );
}

const GAP = 64;
const RADIUS = 15;
/** The height of a state's centre, which leaves room for a loop above it. */
const AXIS = 62;

const x = (state: number) => (state + 0.5) * GAP;

/** An arrow's path, and where its letter goes. Longer arrows back dip lower, so that they nest. */
function arrow(from: number, to: number): { path: string; at: [x: number, y: number] } {
  const [start, end] = [x(from), x(to)];
  if (to > from) {
    return {
      path: `M${start + RADIUS} ${AXIS}H${end - RADIUS}`,
      at: [(start + end) / 2, AXIS - 11],
    };
  }
  if (to === from) {
    const top = AXIS - RADIUS + 2;
    return { path: `M${start + 7} ${top}c16 -34 -30 -34 -14 0`, at: [start, top - 35] };
  }
  const bottom = AXIS + RADIUS;
  const dip = 30 * Math.sqrt(from - to);
  return {
    path: `M${start - 3} ${bottom}C${start - 10} ${bottom + dip} ${end + 10} ${bottom + dip} ${end + 3} ${bottom}`,
    at: [(start + end) / 2, bottom + 0.75 * dip],
  };
}

export function StateDiagram(props: AutomatonProps) {
  const words = useWords();
  const { alphabet, next, latest } = useAutomaton(props);
  const current = latest?.to ?? 0;
  // Without those to state 0 there are at most two arrows for each state, whatever the alphabet.
  const arrows = next.flatMap((targets, from) =>
    targets.flatMap((to, letter) => (to > 0 ? { from, to, letter, ...arrow(from, to) } : [])),
  );
  const height = Math.max(AXIS + RADIUS, ...arrows.map(({ at }) => at[1])) + 14;

  return (
    <Wide label={words.diagram} follows=".current">
      <svg
        class="diagram"
        style={{ '--states': next.length }}
        viewBox={`0 0 ${next.length * GAP} ${height}`}
        role="img"
        aria-label={words.diagram}
      >
        {['plain', 'taken'].map((kind) => (
          <marker
            key={kind}
            id={kind}
            class={kind}
            markerUnits="userSpaceOnUse"
            markerWidth="8"
            markerHeight="8"
            refX="7"
            refY="4"
            orient="auto"
          >
            <path d="M0 0 8 4 0 8z" />
          </marker>
        ))}
        {arrows.map(({ from, to, letter, path, at }) => {
          const kind = from === latest?.from && to === latest.to ? 'taken' : 'plain';
          return (
            <g key={`${from} ${to}`} class={`arrow ${kind}`}>
              <path d={path} marker-end={`url(#${kind})`} />
              <text x={at[0]} y={at[1]}>
                {glyph(alphabet[letter])}
              </text>
            </g>
          );
        })}
        {next.map((_, state) => (
          <g key={state} class={state === current ? 'state current' : 'state'}>
            <circle cx={x(state)} cy={AXIS} r={RADIUS} />
            {state === next.length - 1 && <circle cx={x(state)} cy={AXIS} r={RADIUS - 3} />}
            <text x={x(state)} y={AXIS}>
              {state}
            </text>
          </g>
        ))}
      </svg>
    </Wide>
  );
}
