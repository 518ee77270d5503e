import { useMemo } from 'preact/hooks';
import { borders, period, repeatingUnit } from '../../src/core/periods.js';
import { zArray } from '../../src/core/tables.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { quote, spell } from '../../src/learn/lesson/glyphs.js';
import { narratePeriod } from '../../src/learn/lesson/narration.js';
import { emptyPass, type Pass } from '../../src/learn/lesson/passes.js';
import { Board, Legend } from '../components/board.js';
import { Card } from '../components/panels.js';
import { Player } from '../components/player.js';
import { useWords } from '../labels.js';
import type { PageProps } from '../use-url-state.js';

/** The string against itself at slides of 1, 2, 3 and so on, up to its shortest period. */
function slides(characters: string[]): Pass[] {
  const z = zArray(characters);
  return Array.from({ length: period(characters) }, (_, index) => {
    const start = index + 1;
    const agreed = z[start] ?? 0;
    return { ...emptyPass(start), agreed, failed: start + agreed < characters.length };
  });
}

export function PeriodView({ state, update }: PageProps) {
  const words = useWords();
  const characters = useMemo(() => [...state.string], [state.string]);
  const passes = slides(characters);
  const shortest = passes.length;
  const last = shortest + 1;
  const step = Math.min(state.step, last);
  const history = passes.slice(0, step);

  let sentence: string;
  if (step === 0) sentence = words.periodReady;
  else if (step === last) sentence = narratePeriod(characters, words);
  else if (step < shortest) sentence = words.slideFails(step);
  else if (step === characters.length) sentence = words.slideClears(step);
  else sentence = words.slideAgrees(step, quote(characters.slice(step)));

  return (
    <div class="columns">
      <div class="card">
        <Player step={step} last={last} onStep={(step) => update({ step })} sentence={sentence} />
        <Board
          text={characters}
          pattern={characters}
          names={[
            [words.string, words.string],
            [words.copy, words.copy],
          ]}
          base={CONVENTIONS[state.style].base}
          lastStart={shortest}
          pass={history.at(-1) ?? emptyPass(0)}
          history={history}
          nameOfPass={words.slide}
        />
        <Legend signs={['equal', 'different']} />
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
        <dd>
          {spell(unit)} × {times}
        </dd>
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
