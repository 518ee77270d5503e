import { period } from '../../src/core/periods.js';
import { zArray } from '../../src/core/tables.js';
import { quote } from '../../src/learn/walkthrough/glyphs.js';
import { narratePeriod } from '../../src/learn/walkthrough/narration.js';
import { emptyPass, type Pass } from '../../src/learn/walkthrough/passes.js';
import { Board, Legend } from '../components/board.js';
import { type Playback, Player } from '../components/player.js';
import { useWords } from '../labels.js';

/** The string against itself at slides of 1, 2, 3 and so on, up to its shortest period. */
export function passesOverItself(characters: string[]): Pass[] {
  const z = zArray(characters);
  return Array.from({ length: period(characters) }, (_, index) => {
    const start = index + 1;
    const agreed = z[start] ?? 0;
    return { ...emptyPass(start), agreed, failed: start + agreed < characters.length };
  });
}

/** A string sliding along itself, one place at each step. */
export function PeriodAnimation({
  characters,
  base,
  ...playback
}: Playback & { characters: string[]; base: number }) {
  const words = useWords();
  const passes = passesOverItself(characters);
  const shortest = passes.length;
  const last = shortest + 1;
  const step = Math.min(playback.step, last);
  const history = passes.slice(0, step);

  let sentence: string;
  if (step === 0) sentence = words.periodReady;
  else if (step === last) sentence = narratePeriod(characters, words);
  else if (step < shortest) sentence = words.slideFails(step);
  else if (step === characters.length) sentence = words.slideClears(step);
  else sentence = words.slideAgrees(step, quote(characters.slice(step)));

  return (
    <>
      <Player {...playback} step={step} last={last} sentence={sentence} />
      <Board
        text={characters}
        pattern={characters}
        names={[
          [words.string, words.string],
          [words.copy, words.copy],
        ]}
        base={base}
        lastStart={shortest}
        pass={history.at(-1) ?? emptyPass(0)}
        history={history}
        nameOfPass={words.slide}
      />
      <Legend signs={['equal', 'different']} />
    </>
  );
}
