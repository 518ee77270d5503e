// The words that only the page uses. Those it shares with the terminal are in src/learn/walkthrough.

import { plural, english as shared } from '../../src/learn/walkthrough/english.js';
import { lesson } from '../lesson/english.js';

export const english = {
  ...shared,
  lesson,
  title: 'KMP, step by step',
  views: {
    lesson: 'Lesson',
    search: 'Search',
    table: 'Table',
    compare: 'Compare',
    period: 'Period',
    practice: 'Practice',
    code: 'Code',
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
  stopEarly: 'Stop early',
  stopEarlyHint: 'Stop once the pattern no longer fits, and do not read on to the end of the text',
  examples: 'Examples',
  optionsAndExamples: 'Options and examples',
  plainNext: 'This link names nextval, but its algorithm is plain KMP, which falls back by next.',
  useNextval: 'Use nextval',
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
  stoppedEarly: 'It stopped once the pattern no longer fitted in the text.',
  automatonReady:
    'The automaton starts in state 0 and reads each character once. Its state is how much of the pattern agrees.',
  diagram: 'State diagram',
  diagramNote: 'A character that has no arrow leads to state 0. The double circle is a match.',
  transitions: 'Transitions',
  separator: '⊥ is the separator. It equals no character, so the text may hold anything.',

  tableReady:
    'A border is a prefix that is also a suffix. To find each one, the pattern is searched for in itself.',
  tableDone: (comparisons: number) =>
    `The table is complete, after ${plural(comparisons, 'comparison')}.`,
  method: 'Method',
  sweeps: { '1': 'In one sweep (program)', '2': 'From next (by hand)' },
  border: 'Border',
  conventions: 'The same table in every convention',
  slidesNote: 'The last two rows say how far the pattern slides after a mismatch at each position.',

  raceReady: 'Both search the same text, and each step gives each of them one comparison.',
  raceRunning: (count: number) => `${plural(count, 'comparison')} each so far.`,
  raceAhead: (name: string, count: number) =>
    `${name} finished after ${plural(count, 'comparison')}. The other is still going.`,
  raceWon: (name: string, fewer: number, more: number) =>
    `${name} needed ${plural(fewer, 'comparison')}, against ${more}.`,
  raceTied: (count: number) => `Both needed ${plural(count, 'comparison')}.`,
  raceTally: (name: string, cost: string) => `${name}: ${cost}.`,
  twoRules:
    'These counts are not comparable: one search stops once the pattern no longer fits, and the other reads on.',
  bothStop: 'Stop both early',
  bothReadOn: 'Let both read on',
  plot: 'Work as the text is read',
  read: 'Characters read',
  bound: "2n, KMP's bound",
  totals: 'Every algorithm on this input',
  plusHashes: (count: number) => `+ ${plural(count, 'hash', 'hashes')}`,
  plusLookUps: (count: number) => `+ ${plural(count, 'look-up')}`,
  totalsNote:
    "Work is comparisons of text with pattern, hashes, and the automaton's look-ups. Building a table is not counted.",
  totalsRule: (stopEarly: boolean | undefined): string => {
    if (stopEarly === undefined) return 'Each stops as its usual code does.';
    return stopEarly
      ? 'All stop once the pattern no longer fits.'
      : 'All read on to the end of the text, but Rabin-Karp, Boyer-Moore and Sunday, which cannot.';
  },

  periodReady: 'Slide a copy of the string along itself, until all that overlaps agrees.',
  slide: (by: number) => `Slide ${by}`,
  slideFails: (by: number) => `Slid by ${by}, the copy differs from the string: not a period.`,
  slideAgrees: (by: number, border: string) =>
    `Slid by ${by}, all that overlaps agrees. That overlap, ${border}, is the longest border.`,
  slideClears: (by: number) => `Slid by ${by}, nothing overlaps any more.`,
  result: 'Result',
  pieces: 'The string, cut at every period',

  question: 'Question',
  questions: {
    table: 'Fill in the table',
    mismatch: 'i and j',
    comparisons: 'Comparisons',
    slide: 'First slide',
    'longest-slide': 'Longest slide',
  },
  askTable: (style: string) => `Fill in the table. Convention: ${style}.`,
  inOneGo: 'You can type or paste the whole row, with spaces, commas or nothing between entries.',
  setting: (style: string) => `KMP searches S for P. Convention: ${style}.`,
  askMismatch: 'After the first mismatch, what are i and j at the next comparison?',
  comparesAhead:
    'Here j counts the characters that have matched, and S[i] is compared with P[j + 1].',
  askSlide: 'How far does the pattern slide after the first mismatch?',
  askComparisons: (stopEarly: boolean | undefined): string => {
    if (stopEarly === undefined) return 'How many comparisons does it make, up to the first match?';
    return `How many comparisons does it make, if it ${
      stopEarly ? 'stops once the pattern no longer fits' : 'reads on to the end of the text'
    }?`;
  },
  askLongestSlide: (pattern: string, style: string) =>
    `What is the furthest that one mismatch can slide ${pattern}? Convention: ${style}.`,
  slideLength: 'Slide',
  noSlide: 'The pattern never slides in this text. Change the text, or take a new question.',
  goesOnWith: (i: number, j: number) => `So the next comparison has i = ${i} and j = ${j}.`,
  sumOfPasses: (sum: string, total: number) =>
    `Count each ✓ and ✗, pass by pass, but not what is reused: ${sum} = ${total}.`,
  longestSlide: (from: number, to: number, slide: number) =>
    `The pattern slides as far as j falls back. The furthest fall is from ${from} to ${to}, a slide of ${slide}.`,
  check: 'Check',
  reveal: 'Show the answer',
  newPattern: 'New pattern',
  newQuestion: 'New question',
  copyLink: 'Copy the link',
  watchTable: 'Watch it being built',
  watchSearch: 'Watch the search',
  rightAnswer: 'That is right.',
  wrongAnswer: (answer: string) => `The answer is not ${answer}.`,
  rightTable: 'Every entry is right.',
  unfinished: (entry: string) => `No mistakes so far. Go on with ${entry}.`,
  wrongEntry: (entry: string, answer: string) => `${entry} is not ${answer}.`,
  otherStyle: (style: string) => `Your answer is right in another convention: ${style}.`,
  useThatStyle: 'Switch to it',
  bothMoveOn: (j: number) =>
    `You are one step short: j does fall to ${j}, but no character is there. At j = ${j} both pointers move on, and then comes the comparison.`,

  codeLanguage: 'Language',
  task: 'Task',
  tasks: {
    all: 'All matches',
    first: 'First match',
    concatenation: 'By concatenation',
    period: 'Repeating unit',
    p3375: 'Luogu P3375',
  },
  unfitStyle:
    'This task reads the lengths of borders, which nextval does not keep. These conventions do:',
  copyCode: 'Copy',
  copied: 'Copied',
  download: (file: string) => `Download ${file}`,
};

export type PageWords = typeof english;
