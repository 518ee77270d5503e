// The page's state and its form in the URL. People keep and share these links, so a key, once
// released, keeps its name, its values and its default for good. See docs/learn.md.

import { TABLE_STYLES, type TableStyle } from '../src/core/tables.js';
import { findLanguage, type Language } from '../src/learn/lesson/languages.js';
import { CODE_LANGUAGES, type CodeLanguage } from '../src/learn/programs/programs.js';
import { ALGORITHMS, type Algorithm, canReadOn, stopsEarly } from '../src/learn/trace.js';
import { QUESTIONS, type Question } from './practice/questions.js';

export const VIEWS = ['search', 'table', 'compare', 'period', 'practice', 'code'] as const;
export type View = (typeof VIEWS)[number];

export interface State {
  view: View;
  text: string;
  pattern: string;
  /** What the period view slides on itself. */
  string: string;
  algorithm: Algorithm;
  /** The other algorithm in the compare view. */
  versus: Algorithm;
  style: TableStyle;
  all: boolean;
  /** While it is unset, each algorithm stops as its usual code does. */
  stopEarly?: boolean;
  /** What the practice view asks. While it is unset, that is the table. */
  question?: Question;
  /** The language of the code view. While it is unset, that is C. */
  code?: CodeLanguage;
  step: number;
  /** Unset until it is chosen, so that a link opens in its reader's language. */
  lang: Language | undefined;
}

export const DEFAULTS: State = {
  view: 'search',
  text: 'abacabaabaabcab',
  pattern: 'abaabc',
  string: 'abaabaabaaba',
  algorithm: 'kmp',
  versus: 'brute-force',
  style: 'next',
  all: false,
  step: 0,
  lang: undefined,
};

/** Whoever opens or changes a comparison gets one rule for both sides. Only a link can have two. */
export function withOneRule(state: State): State {
  if (state.view !== 'compare') return state;
  return {
    ...state,
    stopEarly: stopsEarly(state.algorithm, state.stopEarly) || !canReadOn(state.versus),
  };
}

const onOrOff = (value: string) => (value === '0' || value === '1' ? value === '1' : undefined);
const anyText = (value: string) => value;
const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (value: string) =>
    choices.find((choice) => choice === value);

/** Each gives `undefined` for a value that it does not accept. */
const READERS: { [Key in keyof State]-?: (value: string) => State[Key] | undefined } = {
  view: oneOf(VIEWS),
  text: anyText,
  pattern: anyText,
  string: anyText,
  algorithm: oneOf(ALGORITHMS),
  versus: oneOf(ALGORITHMS),
  style: oneOf(TABLE_STYLES),
  all: onOrOff,
  stopEarly: onOrOff,
  question: oneOf(QUESTIONS),
  code: oneOf(CODE_LANGUAGES),
  step: (value) => (/^\d{1,9}$/.test(value) ? Number(value) : undefined),
  lang: findLanguage,
};

/** Unlike `URLSearchParams`, this tells when an escape has been cut short. */
function decode(value: string): string | undefined {
  try {
    return decodeURIComponent(value.replaceAll('+', ' '));
  } catch {
    return undefined;
  }
}

/** Reads `#key=value&…`. Whatever cannot be read keeps its default and is listed as ignored. */
export function fromHash(hash: string): { state: State; ignored: string[] } {
  const state = { ...DEFAULTS };
  const ignored: string[] = [];
  for (const field of hash.replace(/^#/, '').split('&').filter(Boolean)) {
    const [key, ...rest] = field.split('=');
    const text =
      rest.length > 0 && Object.hasOwn(READERS, key) ? decode(rest.join('=')) : undefined;
    const value = text === undefined ? undefined : READERS[key as keyof State](text);
    if (value === undefined) ignored.push(key);
    else Object.assign(state, { [key]: value });
  }
  return { state, ignored };
}

export function toHash(state: State): string {
  const fields = new URLSearchParams();
  for (const key of Object.keys(READERS) as (keyof State)[]) {
    const value = state[key];
    if (key !== 'view' && value === DEFAULTS[key]) continue;
    fields.set(key, String(typeof value === 'boolean' ? Number(value) : value));
  }
  return `#${fields}`;
}
