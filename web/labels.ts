// The words that only the page uses. Those it shares with the terminal are in src/learn/lesson.

import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../src/learn/lesson/english.js';
import { type Language, WORDS } from '../src/learn/lesson/languages.js';

const english = {
  title: 'KMP, step by step',
  views: {
    search: 'Search',
    table: 'Table',
    compare: 'Compare',
    period: 'Period',
    practice: 'Practice',
  },
  darkTheme: 'Dark theme',
  ignored: (keys: string) => `Part of this link could not be read and was left out: ${keys}`,
  dismiss: 'Dismiss',
  keys: 'Space plays and pauses. ← and → step, Home and End jump, + and − change the speed.',

  string: 'String',
  algorithm: 'Algorithm',
  versus: 'Compared with',
  style: 'Convention',
  all: 'Find all matches',
  examples: 'Examples',
  empty: (field: string) => `Type a ${field.toLowerCase()} to begin.`,
  tooLong: (field: string, limit: number) =>
    `The ${field.toLowerCase()} is too long to draw; the limit is ${limit} characters.`,

  player: 'Playback',
  play: 'Play',
  pause: 'Pause',
  rewind: 'Back to the start',
  back: 'Step back',
  forward: 'Step forward',
  step: 'Step',
  speed: 'Speed',

  board: 'The pattern, lined up under the text',
  copy: 'Copy',
  code: 'Code',
  matches: 'Matches',
  searchReady:
    'The pattern starts under the first character of the text. Press Play, or step with →.',
  joined: 'C = pattern + separator + text',
  separator: '⊥ is the separator. It equals no character, so the text may hold anything.',

  tableReady:
    'A border is a prefix that is also a suffix. To find each one, the pattern is searched for in itself.',
  tableDone: (comparisons: number) =>
    `The table is complete, after ${plural(comparisons, 'comparison')}.`,
  conventions: 'The same table in every convention',

  raceReady: 'Both search the same text, and each step gives each of them one comparison.',
  raceRunning: (count: number) => `${plural(count, 'comparison')} each so far.`,
  raceAhead: (name: string, count: number) =>
    `${name} finished after ${plural(count, 'comparison')}. The other is still going.`,
  raceWon: (name: string, fewer: number, more: number) =>
    `${name} needed ${plural(fewer, 'comparison')}, against ${more}.`,
  raceTied: (count: number) => `Both needed ${plural(count, 'comparison')}.`,
  plot: 'Comparisons as the text is read',
  read: 'Characters read',
  bound: "2n, KMP's bound",
  totals: 'Every algorithm on this input',
  totalsNote: 'Only tests of text against pattern count: building a table and hashing do not.',

  periodReady: 'Slide a copy of the string along itself, until all that overlaps agrees.',
  slide: (by: number) => `Slide ${by}`,
  slideFails: (by: number) => `Slid by ${by}, the copy differs from the string: not a period.`,
  slideAgrees: (by: number, border: string) =>
    `Slid by ${by}, all that overlaps agrees. That overlap, ${border}, is the longest border.`,
  slideClears: (by: number) => `Slid by ${by}, nothing overlaps any more.`,
  result: 'Result',
  pieces: 'The string, cut at every period',

  task: (style: string) => `Fill in the table. Convention: ${style}.`,
  check: 'Check',
  reveal: 'Show the answer',
  another: 'New pattern',
  watch: 'Watch it being built',
  correct: 'Every entry is right.',
  unfinished: (entry: string) => `No mistakes so far. Go on with ${entry}.`,
  wrong: (entry: string, answer: string) => `${entry} is not ${answer}.`,
  otherStyle: (style: string) => `Your table is right in another convention: ${style}.`,
};

const chinese: typeof english = {
  title: 'KMP 算法图解',
  views: {
    search: '匹配过程',
    table: '求 next',
    compare: '算法对比',
    period: '循环节',
    practice: '练习',
  },
  darkTheme: '深色主题',
  ignored: (keys) => `链接中有无法识别的内容，已忽略：${keys}`,
  dismiss: '知道了',
  keys: '空格键播放或暂停，← → 单步，Home、End 跳到首尾，+ − 调整速度。',

  string: '字符串',
  algorithm: '算法',
  versus: '对比算法',
  style: '数组写法',
  all: '查找全部匹配',
  examples: '示例',
  empty: (field) => `请输入${field}。`,
  tooLong: (field, limit) => `${field}太长，最多可演示 ${limit} 个字符。`,

  player: '播放控制',
  play: '播放',
  pause: '暂停',
  rewind: '回到开头',
  back: '上一步',
  forward: '下一步',
  step: '进度',
  speed: '速度',

  board: '模式串与主串的对齐情况',
  copy: '副本',
  code: '代码',
  matches: '匹配位置',
  searchReady: '先把模式串与主串的第一个字符对齐。点“播放”，或按 → 单步执行。',
  joined: 'C = 模式串 + 分隔符 + 主串',
  separator: '⊥ 是分隔符，它与任何字符都不相等，因此主串中可以出现任意字符。',

  tableReady: '求各位置的最长相等前后缀，其实就是让模式串与它自己做匹配。',
  tableDone: (comparisons) => `数组已全部求出，共比较 ${comparisons} 次。`,
  conventions: '各种写法对照',

  raceReady: '两种算法匹配同一个主串，每一步各比较一次。',
  raceRunning: (count) => `两种算法各比较了 ${count} 次。`,
  raceAhead: (name, count) => `“${name}”比较 ${count} 次后已经结束，另一种算法还在继续。`,
  raceWon: (name, fewer, more) => `“${name}”只比较了 ${fewer} 次，另一种算法比较了 ${more} 次。`,
  raceTied: (count) => `两种算法都比较了 ${count} 次。`,
  plot: '比较次数的增长',
  read: '已扫描的主串字符数',
  bound: 'KMP 的上界 2n',
  totals: '各算法的比较次数',
  totalsNote: '只统计主串字符与模式串字符的比较，不含求数组和计算哈希值。',

  periodReady: '把字符串的副本逐位右移，直到重叠部分完全相同。',
  slide: (by) => `右移 ${by}`,
  slideFails: (by) => `右移 ${by} 位，重叠部分不相同，所以 ${by} 不是周期。`,
  slideAgrees: (by, border) => `右移 ${by} 位，重叠部分完全相同，${border}就是最长相等前后缀。`,
  slideClears: (by) => `右移 ${by} 位后已经没有重叠部分。`,
  result: '结果',
  pieces: '按最小周期分段',

  task: (style) => `请填写下表。写法：${style}。`,
  check: '检查',
  reveal: '显示答案',
  another: '换一题',
  watch: '查看求解过程',
  correct: '全部正确。',
  unfinished: (entry) => `目前没有错误，请接着填 ${entry}。`,
  wrong: (entry, answer) => `${entry} 不是 ${answer}。`,
  otherStyle: (style) => `按另一种写法，你的答案是对的：${style}。`,
};

export const LABELS = { en: { ...WORDS.en, ...english }, zh: { ...WORDS.zh, ...chinese } };

export const LanguageContext = createContext<Language>('en');

export type PageWords = typeof LABELS.en;

export function useWords(): PageWords {
  return LABELS[useContext(LanguageContext)];
}
