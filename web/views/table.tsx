import { useMemo } from 'preact/hooks';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { tableWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { TableAnimation } from '../animations/table.js';
import { Tabs } from '../components/controls.js';
import { Conventions } from '../components/conventions.js';
import { Card, Listing } from '../components/panels.js';
import { useWords } from '../labels.js';
import { tableEvent, tableListing } from '../listings.js';
import type { PageProps } from '../use-url-state.js';

export function TableView({ state: { pattern, style, sweeps = 2, step }, update }: PageProps) {
  const words = useWords();
  const walkthrough = useMemo(
    () => tableWalkthrough(pattern, style, sweeps),
    [pattern, style, sweeps],
  );
  return (
    <div class="columns">
      <div class="stack">
        <div class="card">
          {CONVENTIONS[style].refines && (
            <Tabs
              label={words.method}
              names={words.sweeps}
              value={`${sweeps}`}
              onChange={(chosen) => update({ sweeps: chosen === '1' ? 1 : 2, step: 0 })}
            />
          )}
          <TableAnimation
            walkthrough={walkthrough}
            step={step}
            onStep={(step) => update({ step })}
          />
        </div>
        <Card title={words.conventions}>
          <Conventions pattern={walkthrough.pattern} style={style} />
        </Card>
      </div>
      <Listing
        lines={tableListing(walkthrough)}
        event={tableEvent(walkthrough, step - 1)}
        lengths={`m = ${walkthrough.pattern.length}`}
      />
    </div>
  );
}
