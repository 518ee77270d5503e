import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { SIGNS } from '../../src/learn/walkthrough/passes.js';
import { useWords } from '../labels.js';

interface PredictionProps {
  question: string;
  /** The least and the most that can be guessed. */
  range: [least: number, most: number];
  answer: number;
  reason: string;
  /** A link into the middle of a figure shows it without asking. */
  step: number;
  children(isShown: boolean): ComponentChildren;
}

/** Asks the reader for a number, and keeps back what gives it away until they have chosen. */
export function Prediction({
  question,
  range: [least, most],
  answer,
  reason,
  step,
  children,
}: PredictionProps) {
  const words = useWords();
  const { predict, rightGuess, wrongGuess } = words.lesson;
  const [guess, setGuess] = useState<number>();
  // Stepping back to the start must not hide the figure again.
  const hasStarted = useRef(false);
  hasStarted.current ||= step > 0;
  const choices = Array.from({ length: most - least + 1 }, (_, index) => least + index);
  return (
    <>
      <fieldset class="prediction">
        <legend>
          <b>{predict}</b> {question}
        </legend>
        {choices.map((choice) => (
          <button
            key={choice}
            type="button"
            class="chip"
            aria-pressed={choice === guess}
            onClick={() => setGuess(choice)}
          >
            {choice}
          </button>
        ))}
        <div role="status">
          {guess === answer && (
            <p class="verdict equal">
              {SIGNS.equal} {words.paragraph(rightGuess, reason)}
            </p>
          )}
          {guess !== answer && guess !== undefined && (
            <p class="verdict different">
              {SIGNS.different} {words.paragraph(wrongGuess(guess, answer), reason)}
            </p>
          )}
        </div>
      </fieldset>
      {children(hasStarted.current || guess !== undefined)}
    </>
  );
}
