// The figures about borders: what they are, the slide that they allow, and the period.

import { borders } from '../../src/core/periods.js';
import { CONVENTIONS } from '../../src/learn/conventions.js';
import { quote } from '../../src/learn/walkthrough/glyphs.js';
import { emptyPass, type Pass } from '../../src/learn/walkthrough/passes.js';
import { PeriodAnimation, passesOverItself } from '../animations/period.js';
import { Affixes } from '../components/affixes.js';
import { Board, Legend, searchNames } from '../components/board.js';
import { characterRow, Grid } from '../components/grid.js';
import { Player } from '../components/player.js';
import { type PageWords, useWords } from '../labels.js';
import { exampleMismatch } from './examples.js';
import type { FigureProps } from './figure.js';
import { Prediction } from './prediction.js';

function describeBorder(part: string[], words: PageWords): string {
  const [length = 0] = borders(part);
  return words.lesson.borderIs(quote(part), quote(part.slice(0, length)), length);
}

export function BordersFigure({ pattern, step }: FigureProps) {
  const words = useWords();
  const { matched, border } = exampleMismatch(pattern);
  const part = pattern.slice(0, matched);
  return (
    <Prediction
      question={words.lesson.askBorder(quote(part))}
      range={[0, matched]}
      answer={border}
      reason={describeBorder(part, words)}
      step={step}
    >
      {(isShown) => (
        <>
          <Grid label={words.string} rows={[characterRow(words.string, part)]} />
          {isShown && <Affixes part={part} />}
        </>
      )}
    </Prediction>
  );
}

/** The example mismatch, and the props that both of its boards share. */
function useMismatch({ pattern, style }: FigureProps) {
  const { text, matched, border } = exampleMismatch(pattern);
  const slide = matched - border;
  return {
    matched,
    border,
    slide,
    part: pattern.slice(0, matched),
    firstPass: { ...emptyPass(0), agreed: matched, failed: true } satisfies Pass,
    board: {
      text,
      pattern,
      names: searchNames(useWords()),
      base: CONVENTIONS[style].base,
      lastStart: slide,
      showsBorders: true,
    },
  };
}

export function SlideFigure(props: FigureProps) {
  const words = useWords();
  const { matched, border, slide, part, firstPass, board } = useMismatch(props);
  const slid = { ...emptyPass(slide), skipped: slide - 1, known: border, agreed: border };
  return (
    <Prediction
      question={words.lesson.askSlide(quote(part))}
      range={[1, matched + 1]}
      answer={slide}
      reason={words.paragraph(describeBorder(part, words), words.lesson.slideIs(matched, border))}
      step={props.step}
    >
      {(isShown) => (
        <>
          <Board
            {...board}
            pass={isShown ? slid : firstPass}
            j={isShown ? border : matched}
            border={isShown && border > 0 ? { length: border, end: matched } : undefined}
          />
          <Legend signs={['equal', 'different', 'known', 'skipped']} />
        </>
      )}
    </Prediction>
  );
}

/** Tries every slide up to KMP's own, with the overlap framed. */
export function SafeSlideFigure(props: FigureProps) {
  const words = useWords();
  const { matched, slide, part, firstPass, board } = useMismatch(props);
  const step = Math.min(props.step, slide);
  const history = passesOverItself(part).slice(0, step);
  const overlap = matched - step;
  const [prefix, suffix] = [quote(part.slice(0, overlap)), quote(part.slice(step))];

  let sentence: string;
  if (step === 0) sentence = words.lesson.slidesReady(matched);
  else if (step < slide) sentence = words.lesson.slideFails(step, prefix, suffix);
  else if (overlap > 0) sentence = words.lesson.slideHolds(step, prefix);
  else sentence = words.lesson.slideClears(step);

  return (
    <>
      <Player step={step} last={slide} onStep={props.onStep} sentence={sentence} />
      <Board
        {...board}
        pass={history.at(-1) ?? firstPass}
        border={step > 0 && overlap > 0 ? { length: overlap, end: matched } : undefined}
        history={history}
        nameOfPass={words.slide}
      />
      <Legend signs={['equal', 'different']} />
    </>
  );
}

export function PeriodFigure({ pattern: string, style, ...playback }: FigureProps) {
  const words = useWords();
  const [border = 0] = borders(string);
  return (
    <Prediction
      question={words.lesson.askPeriod(quote(string))}
      range={[1, string.length]}
      answer={string.length - border}
      reason={words.paragraph(
        describeBorder(string, words),
        words.lesson.periodIs(string.length, border),
      )}
      step={playback.step}
    >
      {(isShown) =>
        isShown ? (
          <PeriodAnimation characters={string} base={CONVENTIONS[style].base} {...playback} />
        ) : (
          <Grid label={words.string} rows={[characterRow(words.string, string)]} />
        )
      }
    </Prediction>
  );
}
