import { useContext } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import { isKmp, kmpFor, styleFor } from '../../src/learn/lesson/lesson.js';
import { LanguageContext, type PageWords, useWords } from '../labels.js';
import { PERIOD_PRESETS, SEARCH_PRESETS } from '../presets.js';
import type { State } from '../state.js';
import type { PageProps } from '../use-url-state.js';

/** In characters: far more than anyone steps through, and few enough to redraw at each step. */
const LIMITS = { text: 300, pattern: 100, string: 100 };

type TextField = keyof typeof LIMITS;
export type Field = TextField | 'algorithm' | 'versus' | 'style' | 'all';

const isText = (field: Field): field is TextField => field in LIMITS;

/** Why the input cannot be drawn, if it cannot. */
export function problemWith(state: State, fields: Field[], words: PageWords): string | undefined {
  for (const field of fields.filter(isText)) {
    if (state[field] === '') return words.empty(words[field]);
    if ([...state[field]].length > LIMITS[field]) return words.tooLong(words[field], LIMITS[field]);
  }
}

export function Inputs({ fields, state, update }: PageProps & { fields: Field[] }) {
  const words = useWords();
  const language = useContext(LanguageContext);
  const presets = fields.includes('string') ? PERIOD_PRESETS : SEARCH_PRESETS;

  // The algorithm and the convention agree: choosing nextval in either chooses it in the other.
  const style = fields.includes('algorithm') ? styleFor(state.algorithm, state.style) : state.style;
  const restart = (change: Partial<State>) =>
    update({
      ...change,
      style: change.algorithm ? styleFor(change.algorithm, style) : style,
      step: 0,
    });
  const chooseStyle = (chosen: TableStyle) =>
    update({
      style: chosen,
      algorithm: isKmp(state.algorithm) ? kmpFor(chosen) : state.algorithm,
      // A change of notation alone keeps the place, so that one step can be seen in each.
      step: kmpFor(chosen) === kmpFor(style) ? state.step : 0,
    });

  return (
    <div class="inputs">
      <div class="fields">
        {fields.filter(isText).map((field) => (
          <label key={field} class={`field field-${field}`}>
            <span>{words[field]}</span>
            <input
              value={state[field]}
              onInput={(event) => restart({ [field]: event.currentTarget.value })}
              autocomplete="off"
              autocapitalize="off"
              autocorrect="off"
              spellcheck={false}
            />
          </label>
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
      </div>
      <div class="presets">
        {fields.includes('all') && (
          <label class="toggle">
            <input
              type="checkbox"
              checked={state.all}
              onChange={() => restart({ all: !state.all })}
            />
            {words.all}
          </label>
        )}
        <span>{words.examples}</span>
        {presets.map((preset) => (
          <button key={preset.name.en} type="button" onClick={() => restart(preset.state)}>
            {preset.name[language]}
          </button>
        ))}
      </div>
    </div>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  names: Record<T, string>;
  value: T;
  onChange(value: T): void;
}

function Choice<T extends string>({ label, names, value, onChange }: ChoiceProps<T>) {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {(Object.keys(names) as T[]).map((key) => (
          <option key={key} value={key}>
            {names[key]}
          </option>
        ))}
      </select>
    </label>
  );
}
