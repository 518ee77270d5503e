import type { Language } from '../src/learn/walkthrough/languages.js';
import { DEFAULTS, type State } from './state.js';

export interface Preset {
  name: Record<Language, string>;
  state: Partial<State>;
}

/** What an example sets unless it says otherwise, so that nothing is left over from the last one. */
export const PLAIN_SEARCH: Partial<State> = {
  algorithm: 'kmp',
  versus: 'brute-force',
  all: false,
  stopEarly: undefined,
};

export const SEARCH_PRESETS: Preset[] = [
  {
    name: { en: 'First look', zh: '入门' },
    state: { text: DEFAULTS.text, pattern: DEFAULTS.pattern },
  },
  {
    name: { en: "Brute force's worst case", zh: '朴素匹配的最坏情况' },
    state: { text: 'aaaaaaaaaaaaaab', pattern: 'aaaaab', algorithm: 'brute-force', versus: 'kmp' },
  },
  {
    name: { en: 'Where nextval helps', zh: 'nextval 的用武之地' },
    state: {
      text: 'aaabaaabaaaab',
      pattern: 'aaaab',
      algorithm: 'kmp-nextval',
      versus: 'kmp',
    },
  },
  {
    name: { en: 'Overlapping matches', zh: '重叠的匹配' },
    state: { text: 'abababcababab', pattern: 'abab', all: true },
  },
  {
    name: { en: 'No match', zh: '匹配失败' },
    state: { text: 'bacbababaabcbab', pattern: 'abababca' },
  },
  {
    name: { en: 'Chinese', zh: '绕口令' },
    state: { text: '十是十四是十四是十四是四十', pattern: '十四是十四是四十' },
  },
];

export const PERIOD_PRESETS: Preset[] = [
  { name: { en: 'Repeats exactly', zh: '恰好循环' }, state: { string: DEFAULTS.string } },
  { name: { en: 'Cut short', zh: '末段不完整' }, state: { string: 'abcabcabcab' } },
  { name: { en: 'No border', zh: '没有相等前后缀' }, state: { string: 'aabaabb' } },
  { name: { en: 'Chinese', zh: '中文' }, state: { string: '一二一一二一一二一' } },
];
