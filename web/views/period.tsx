import { borders, period, repeatingUnit } from '../../src/core/periods.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { spell } from '../../src/learn/walkthrough/glyphs.js';
import { PeriodAnimation } from '../animations/period.js';
import { Card } from '../components/panels.js';
import { useWords } from '../labels.js';
import type { PageProps } from '../use-url-state.js';

export function PeriodView({ state: { string, style, step }, update }: PageProps) {
  const characters = [...string];
  return (
    <div class="columns">
      <div class="card">
        <PeriodAnimation
          characters={characters}
          base={CONVENTIONS[style].base}
          step={step}
          onStep={(step) => update({ step })}
        />
      </div>
      <Result characters={characters} />
    </div>
  );
}

function Result({ characters }: { characters: string[] }) {
  const words = useWords();
  const shortest = period(characters);
  const lengths = borders(characters);
  const { unit, times } = repeatingUnit(characters);
  const pieces = Array.from({ length: Math.ceil(characters.length / shortest) }, (_, index) =>
    characters.slice(index * shortest, (index + 1) * shortest),
  );
  return (
    <Card title={words.result}>
      <ol class="pieces" aria-label={words.pieces}>
        {pieces.map((piece, index) => (
          <li key={index} class={piece.length < shortest ? 'partial' : undefined}>
            {spell(piece)}
          </li>
        ))}
      </ol>
      <dl class="facts">
        <dt>{words.unit}</dt>
        <dd>{words.repeated(spell(unit), times)}</dd>
        <dt>{words.period}</dt>
        <dd>
          {characters.length} − {lengths[0] ?? 0} = {shortest}
        </dd>
        <dt>{words.borders}</dt>
        {lengths.length === 0 && <dd>{words.none}</dd>}
        {lengths.map((length) => (
          <dd key={length}>
            {spell(characters.slice(0, length))} <small>({length})</small>
          </dd>
        ))}
      </dl>
    </Card>
  );
}
