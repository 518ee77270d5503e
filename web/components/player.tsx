import { useEffect, useState } from 'preact/hooks';
import { useWords } from '../labels.js';
import { useKeys } from '../use-keys.js';
import { Icon } from './icon.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8];
const STEP_MILLISECONDS = 1200;

/** Where an animation stands, and how to move it. */
export interface Playback {
  /** From 0, before anything has happened. */
  step: number;
  onStep(step: number): void;
}

interface PlayerProps extends Playback {
  last: number;
  /** What happens at this step. */
  sentence: string;
}

export function Player({ step, last, onStep, sentence }: PlayerProps) {
  const words = useWords();
  const [isPlaying, setPlaying] = useState(false);
  const [speed, setSpeed] = useState(1);

  const seek = (to: number) => {
    setPlaying(false);
    onStep(Math.max(0, Math.min(last, to)));
  };
  const toggle = () => {
    if (!isPlaying && step === last) onStep(0);
    setPlaying(!isPlaying);
  };
  const changeSpeed = (by: number) => setSpeed(SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed);

  useEffect(() => {
    if (!isPlaying) return;
    if (step === last) return setPlaying(false);
    // Step 0 has been on show all along, so Play answers at once.
    const timer = setTimeout(() => onStep(step + 1), step === 0 ? 0 : STEP_MILLISECONDS / speed);
    return () => clearTimeout(timer);
  }, [isPlaying, step, last, speed]);

  // Editing the input starts over, and should not set off a new run at each keystroke.
  useEffect(() => {
    const pause = (event: Event) => {
      if ((event.target as Element).closest('.inputs')) setPlaying(false);
    };
    addEventListener('focusin', pause);
    return () => removeEventListener('focusin', pause);
  }, []);

  useKeys({
    ' ': toggle,
    ArrowLeft: () => seek(step - 1),
    ArrowRight: () => seek(step + 1),
    Home: () => seek(0),
    End: () => seek(last),
    '+': () => changeSpeed(1),
    '=': () => changeSpeed(1),
    '-': () => changeSpeed(-1),
  });

  const stepButton = (name: 'rewind' | 'back' | 'forward', to: number, isAtEnd: boolean) => (
    <button
      type="button"
      aria-label={words[name]}
      title={words[name]}
      aria-disabled={isAtEnd}
      onClick={() => seek(to)}
    >
      <Icon name={name} />
    </button>
  );

  return (
    <>
      <fieldset class="player" aria-label={words.player}>
        {stepButton('rewind', 0, step === 0)}
        {stepButton('back', step - 1, step === 0)}
        <button type="button" class="primary" onClick={toggle}>
          <Icon name={isPlaying ? 'pause' : 'play'} />
          {isPlaying ? words.pause : words.play}
        </button>
        {stepButton('forward', step + 1, step === last)}
        <input
          type="range"
          aria-label={words.step}
          max={last}
          value={step}
          onInput={(event) => seek(event.currentTarget.valueAsNumber)}
        />
        <span class="progress">
          {step} / {last}
        </span>
        <select
          aria-label={words.speed}
          value={speed}
          onChange={(event) => setSpeed(Number(event.currentTarget.value))}
        >
          {SPEEDS.map((each) => (
            <option key={each} value={each}>
              {each}×
            </option>
          ))}
        </select>
      </fieldset>
      <p class="sentence" aria-live={isPlaying ? 'off' : 'polite'}>
        {sentence}
      </p>
    </>
  );
}
