// The words of the lesson. In a paragraph, `code` and **a new term** are marked as in Markdown.

import { plural } from '../../src/learn/walkthrough/english.js';
import type { Topic } from './topics.js';

interface Page {
  title: string;
  /** `base` is the number of the first position: 0 or 1. */
  paragraphs(base: number): string[];
}

const pages: Record<Topic, Page> = {
  'brute-force': {
    title: 'What brute force wastes',
    paragraphs: () => [
      'We want to find a **pattern** `P` of m characters in a **text** `S` of n characters. **Brute force** lays the pattern under the text and compares from the left. Two **pointers** keep the place, `i` in the text and `j` in the pattern, so each step compares `S[i]` with `P[j]`.',
      'At a **mismatch**, where two characters differ, brute force slides the pattern by one place and starts another **pass**. Press Play, and watch `i` go back over characters that it has already read. At worst that takes about n × m comparisons.',
      'The Knuth-Morris-Pratt algorithm, KMP, never moves `i` back. This lesson shows how, in about ten minutes. On every page you can change the pattern, and count positions from 0 or from 1, as your book does.',
    ],
  },
  borders: {
    title: 'Prefixes, suffixes and borders',
    paragraphs: () => [
      'A **prefix** is a start of a string, and a **suffix** is an end of it. We mean only **proper** ones, which are shorter than the whole string. So `abab` has the prefixes `a`, `ab` and `aba`, and the suffixes `b`, `ab` and `bab`.',
      'A **border** is a prefix that is also a suffix. `abab` has the border `ab`. The two may overlap: the longest border of `aaa` is `aa`. If there is none, as in `abc`, we say that the longest border has length 0.',
      'Borders are all that KMP needs to know about a pattern.',
    ],
  },
  slide: {
    title: 'How far to slide',
    paragraphs: () => [
      'At a mismatch we already know the text just before `i`: it equals the part of the pattern that has matched.',
      'Take the longest border of that part. It is a suffix of the text that we have read, and also a prefix of the pattern. So slide the pattern until that prefix lies under that suffix:',
      '**slide = matched length − longest border**',
      'The border is known to agree, so we do not compare it again. `i` stays where it is, and the search goes on just after the border.',
    ],
  },
  safe: {
    title: 'Why no match is missed',
    paragraphs: () => [
      'Could a match start at one of the places that we slid past? Try them.',
      'Any slide puts a prefix of the matched part under a suffix of it. A match needs the two to be equal, so they must be a border.',
      'The shorter the slide, the longer that overlap. A shorter slide than ours would need a border longer than the longest, and there is none. So the slide is safe, whatever the rest of the text holds.',
    ],
  },
  table: {
    title: 'The next table',
    paragraphs: (base) => [
      'The slide depends only on how much of the pattern has matched. So we can work it out before the search, for every position, and keep it in a table called `next`.',
      base === 0
        ? '`next[j]` is the length of the longest border of the part **before** `P[j]`. That is also the position just after the border, where the search goes on. (If you count from 1, every entry is 1 more.)'
        : '`next[j]` is the length of the longest border of the part **before** `P[j]`, **plus 1**. That is the position just after the border, where the search goes on.',
      `Nothing comes before the first character, so \`next[${base}]\` is set to ${base - 1}, as a special mark. For each other entry, list the prefixes and suffixes of the part before it, and take the longest pair that is equal.`,
    ],
  },
  search: {
    title: 'The whole search',
    paragraphs: (base) => [
      'Now KMP is two rules. If `S[i]` equals `P[j]`, move both pointers on. If not, leave `i` alone and set `j = next[j]`. That **fallback** of `j` is the slide.',
      `If the first character of the pattern fails, \`j\` falls to the mark, ${base - 1}. No match can start at \`S[i]\`, so both pointers move on without a comparison, and \`j\` is back at the first character.`,
      'When `j` passes the end of the pattern, we have a match. Press Play, and see that `i` never goes back.',
    ],
  },
  build: {
    title: 'Building the table from itself',
    paragraphs: () => [
      'Listing every prefix and suffix is fine by hand, but slow for a long pattern. A program gets each entry from the earlier ones.',
      'Say we know `j = next[i]`. Then the longest border of the part before `P[i]` stands in two places: just before `P[j]`, and just before `P[i]`. If these two characters are equal, the border grows by one: `next[i + 1] = j + 1`.',
      'If not, try a shorter border. Any shorter one is a prefix and a suffix of the border that just failed, so we want the longest border of that border. The table already holds it: set `j = next[j]`, and compare again. If no border can grow, the new one has length 0.',
      'These are the two rules of the search again. The pattern is being searched for in itself.',
    ],
  },
  linear: {
    title: 'Why it takes linear time',
    paragraphs: () => [
      'One character of the text may be compared several times, so count the comparisons by how they end.',
      'A comparison that agrees moves `i` on. The text has n places and `i` never goes back, so at most n agree. A comparison that fails slides the pattern on by at least one place. The pattern never goes back either, and has only n places to start at, so at most n fail.',
      'So a search makes **at most 2n comparisons**, on any text. Building the table is the same search on the pattern, and makes at most 2m. Together they take **linear** time, written **O(n + m)**: it grows with the sum of the lengths, and not with their product.',
    ],
  },
  nextval: {
    title: 'What nextval saves',
    paragraphs: () => [
      'Suppose that `P[j]` has just failed, and `next` sends us to position `k`. If `P[k]` is the same character as `P[j]`, it is sure to fail too.',
      'The table `nextval` skips those tries. Its first entry is that of `next`. By hand, fill in the rest from the left, with `k = next[j]`. If `P[j]` equals `P[k]`, copy `nextval[k]`. If not, keep `k`.',
      'The search is the same, with `j = nextval[j]`. It finds the same matches, and is still O(n + m). Play it with each table, and try the pattern `aaaab`.',
    ],
  },
  period: {
    title: 'The repeating unit',
    paragraphs: () => [
      'Borders also tell how a string repeats. Slide a copy of it along itself. The first slide at which the overlap agrees is its shortest **period**, and that overlap is its longest border:',
      '**period = length − longest border**',
      'If the period divides the length, the string is one **unit** of that length, repeated: `ababab` is `ab` three times. If not, as in `ababa`, the last repeat is cut short, and the only unit is the whole string.',
    ],
  },
  summary: {
    title: 'Summing up',
    paragraphs: () => [
      'After a mismatch, KMP keeps the longest border of what has matched, and `next` says where that ends. Each comparison moves `i` or the pattern forward, so the time is O(n + m).',
      'Books write the same borders in different ways, and often call each of them `next`. Type the example from your book to find its row. A **prefix table** gives the longest border of the part up to and including `P[j]`, so its borders stand one place further left than those of `next`.',
      'Now fill in a table by yourself.',
    ],
  },
};

export const lesson = {
  pages,
  contents: 'Pages of the lesson',
  previous: 'Back',
  next: 'Next',
  practise: 'Practise on a new pattern',
  countFrom: 'Count from',
  wrongLength: (least: number, most: number) =>
    `Type ${least} to ${most} characters to see the figure.`,

  predict: 'Predict',
  rightGuess: 'Right.',
  wrongGuess: (guess: number, answer: number) => `Not ${guess}, but ${answer}.`,

  readAgain: 'Characters read again',
  askBorder: (part: string) =>
    `On the first page, ${part} had matched before the first mismatch. How long is its longest border?`,
  borderIs: (part: string, border: string, length: number) =>
    length === 0
      ? `${part} has no border.`
      : `The longest border of ${part} is ${border}, of length ${length}.`,
  askSlide: (part: string) =>
    `${part} has matched, and the next character differs. How far can the pattern slide?`,
  slideIs: (matched: number, border: number) =>
    `So the slide is ${matched} − ${border} = ${matched - border}.`,
  slidesReady: (matched: number) =>
    `${plural(matched, 'character')} matched before the mismatch. Press Play to try each slide in turn.`,
  slideFails: (by: number, prefix: string, suffix: string) =>
    `A slide of ${by} puts the prefix ${prefix} under the suffix ${suffix}. They differ, so no match starts here.`,
  slideHolds: (by: number, border: string) =>
    `A slide of ${by} puts the prefix ${border} under the suffix ${border}. That is the longest border, and the first place where a match may start.`,
  slideClears: (by: number) =>
    `A slide of ${by} clears the matched part. It has no border, so this is the first place where a match may start.`,
  askEntry: (entry: string) => `What is ${entry}?`,
  entriesReady: 'Press Play to work out every entry in this way.',
  agreeing: 'Agree, and move i',
  failing: 'Fail, and slide P',
  atMost: (bound: string, value: number) => `of at most ${bound} = ${value}`,
  fallBackBy: 'Table to fall back by',
  tableCost: (table: string, comparisons: number) =>
    `${table}: ${plural(comparisons, 'comparison')}`,
  watchNextval: 'See how a program makes nextval in one sweep',
  askPeriod: (string: string) => `What is the shortest period of ${string}?`,
  periodIs: (length: number, border: number) =>
    `So the period is ${length} − ${border} = ${length - border}.`,
};

export type LessonWords = typeof lesson;
