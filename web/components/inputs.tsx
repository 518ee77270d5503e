import { useContext, useState } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import { canReadOn, stopsEarly } from '../../src/learn/trace.js';
import { kmpFor, styleFor } from '../../src/learn/walkthrough/walkthrough.js';
import { type Field, isText } from '../fields.js';
import { LanguageContext, useWords } from '../labels.js';
import { PERIOD_PRESETS, PLAIN_SEARCH, SEARCH_PRESETS } from '../presets.js';
import { navigate, type State, styleChange } from '../state.js';
import type { PageProps } from '../use-url-state.js';
import { Choice, TextInput } from './controls.js';
import { Notice } from './panels.js';

export function Inputs({ fields, state, update }: PageProps & { fields: Field[] }) {
  const words = useWords();
  // A phone has room for the options only when they are asked for.
  const [isUnfolded, setUnfolded] = useState(false);

  // The algorithm and the convention agree: choosing nextval in either chooses it in the other.
  const style = fields.includes('algorithm') ? styleFor(state.algorithm, state.style) : state.style;
  const restart = (change: Partial<State>) =>
    update(
      navigate(state, {
        ...change,
        style: change.algorithm ? styleFor(change.algorithm, style) : style,
        step: 0,
      }),
    );
  const chooseStyle = (chosen: TableStyle) =>
    update(
      navigate(state, {
        ...styleChange(state, chosen),
        // A change of notation alone keeps the place, so that one step can be seen in each.
        step: kmpFor(chosen) === kmpFor(style) ? state.step : 0,
      }),
    );

  return (
    <div class="inputs">
      <div class="fields">
        {fields.filter(isText).map((field) => (
          <TextInput
            key={field}
            field={field}
            value={state[field]}
            onChange={(value) => restart({ [field]: value })}
          />
        ))}
        {fields
          .filter((field) => field === 'algorithm' || field === 'versus')
          .map((field) => (
            <Choice
              key={field}
              label={words[field]}
              names={words.algorithms}
              value={state[field]}
              onChange={(algorithm) => restart({ [field]: algorithm })}
            />
          ))}
        <Choice label={words.style} names={words.styles} value={style} onChange={chooseStyle} />
        {fields.length > 0 && (
          <button
            type="button"
            class="unfold"
            aria-expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          >
            {fields.includes('all') ? words.optionsAndExamples : words.examples}
          </button>
        )}
      </div>
      {fields.length > 0 && (
        <div class={isUnfolded ? 'presets' : 'presets folded'}>
          {fields.includes('all') && <Switches fields={fields} state={state} update={restart} />}
          <Presets fields={fields} update={restart} />
        </div>
      )}
      {/* Only a link can name a nextval style and leave the algorithm at plain KMP. */}
      {state.algorithm === 'kmp' && style !== state.style && (
        <Notice
          message={words.plainNext}
          actions={{ [words.useNextval]: () => restart({ algorithm: 'kmp-nextval' }) }}
        />
      )}
    </div>
  );
}

function Switches({ fields, state, update }: PageProps & { fields: Field[] }) {
  const words = useWords();
  const algorithms = fields.includes('versus')
    ? [state.algorithm, state.versus]
    : [state.algorithm];
  const rules = algorithms.map((algorithm) => stopsEarly(algorithm, state.stopEarly));
  const stopEarly = rules.every(Boolean);
  return (
    <div class="switches">
      <label>
        <input type="checkbox" checked={state.all} onChange={() => update({ all: !state.all })} />
        {words.all}
      </label>
      <label title={words.stopEarlyHint}>
        <input
          type="checkbox"
          checked={stopEarly}
          indeterminate={!stopEarly && rules.some(Boolean)}
          disabled={stopEarly && !algorithms.every(canReadOn)}
          onChange={() => update({ stopEarly: !stopEarly })}
        />
        {words.stopEarly}
      </label>
    </div>
  );
}

function Presets({ fields, update }: Pick<PageProps, 'update'> & { fields: Field[] }) {
  const language = useContext(LanguageContext);
  return (
    <>
      <span>{useWords().examples}</span>
      {(fields.includes('string') ? PERIOD_PRESETS : SEARCH_PRESETS).map((preset) => (
        <button
          key={preset.name.en}
          type="button"
          class="chip"
          onClick={() =>
            update({ ...(fields.includes('algorithm') && PLAIN_SEARCH), ...preset.state })
          }
        >
          {preset.name[language]}
        </button>
      ))}
    </>
  );
}
