// The page's state and its form in the URL. People keep and share these links, so a key, once
// released, keeps its name, its values and its default for good. See docs/learn.md.

import { TABLE_STYLES, type TableStyle } from '../src/core/tables.js';
import { CONVENTIONS } from '../src/learn/conventions.js';
import { CODE_LANGUAGES, type CodeLanguage } from '../src/learn/programs/programs.js';
import { TASKS, type Task } from '../src/learn/programs/tasks.js';
import { ALGORITHMS, type Algorithm, canReadOn, stopsEarly } from '../src/learn/trace.js';
import { findLanguage, type Language } from '../src/learn/walkthrough/languages.js';
import { isKmp, kmpFor } from '../src/learn/walkthrough/walkthrough.js';
import { TOPICS, type Topic } from './lesson/topics.js';
import { QUESTIONS, type Question } from './practice/questions.js';

export const VIEWS = [
  'lesson',
  'search',
  'table',
  'compare',
  'period',
  'practice',
  'code',
] as const;
export type View = (typeof VIEWS)[number];

export interface State {
  view: View;
  /** The page of the lesson. While it is unset, that is the first. */
  topic?: Topic;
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
  /** What the program of the code view does. While it is unset, it finds all matches. */
  task?: Task;
  /** How often the table view goes over the pattern for `nextval`. While it is unset, twice. */
  sweeps?: 1 | 2;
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

/** The algorithm and the convention agree: choosing a style chooses the KMP that uses it. */
export function styleChange({ algorithm }: State, style: TableStyle): Partial<State> {
  return { style, algorithm: isKmp(algorithm) ? kmpFor(style) : algorithm };
}

const buildsNextval = ({ view, style }: State) => view === 'table' && !!CONVENTIONS[style].refines;

/**
 * The state after a reader uses a tab, a link or a control of the page. Two defaults of an address
 * are kept only so that saved links open unchanged, and here the reader gets better ones: both
 * algorithms of a comparison stop by one rule, and `nextval` is built in one sweep.
 */
export function navigate(from: State, change: Partial<State>): State {
  const state = { ...from, ...change };
  if (state.view === 'compare') {
    state.stopEarly = stopsEarly(state.algorithm, state.stopEarly) || !canReadOn(state.versus);
  }
  if (buildsNextval(state) && !buildsNextval(from)) state.sweeps ??= 1;
  return state;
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
  topic: oneOf(TOPICS),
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
  task: oneOf(TASKS),
  sweeps: (value) => ([1, 2] as const).find((count) => String(count) === value),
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

/** What an address opens. One that asks for nothing, or only for a language, starts the lesson. */
export function openHash(hash: string): ReturnType<typeof fromHash> {
  const { state, ignored } = fromHash(hash);
  const isBare = /^#?(lang=[^&]*)?$/.test(hash);
  return { state: isBare ? { ...state, view: 'lesson' } : state, ignored };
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

/** The address of a link within the page. Its animation opens at the start. */
export function linkTo(from: State, change: Partial<State>): string {
  return toHash(navigate(from, { ...change, step: 0 }));
}
