// What the terminal and the visualiser both say. Characters arrive quoted, and positions numbered.

import type { TableStyle } from '../../core/tables.js';
import type { Algorithm } from '../trace.js';

export const plural = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

export const english = {
  /** Joins the sentences that there are. */
  paragraph: (...sentences: (string | false | undefined)[]) => sentences.filter(Boolean).join(' '),

  text: 'Text',
  pattern: 'Pattern',
  pass: (number: number) => `Pass ${number}`,
  comparisons: 'Comparisons',
  passes: 'Passes',
  hashes: 'Hashes',
  lookUps: 'Look-ups',
  state: 'State',
  otherCharacters: 'other',
  slideBy: (table: string) => `Slide by ${table}`,
  prefix: 'prefix',
  suffix: 'suffix',
  prefixes: 'Prefixes',
  suffixes: 'Suffixes',
  longestBorder: 'Longest border',
  borders: 'Borders',
  period: 'Shortest period',
  unit: 'Repeating unit',
  repeated: (unit: string, times: number) => `${unit} × ${times}`,
  position: (base: number) => `Position, from ${base}`,
  length: 'Length',
  none: 'none',
  joined: 'C = pattern + separator + text',
  signs: { equal: 'equal', different: 'mismatch', known: 'reused', skipped: 'skipped' },
  algorithms: {
    'brute-force': 'Brute force',
    kmp: 'KMP',
    'kmp-nextval': 'KMP with nextval',
    concatenation: 'Concatenation',
    z: 'Z algorithm',
    'rabin-karp': 'Rabin-Karp',
    automaton: 'KMP automaton',
    'boyer-moore': 'Boyer-Moore',
    sunday: 'Sunday',
  } satisfies Record<Algorithm, string>,
  /** Books differ on these algorithms, and a student needs to know which one is counted. */
  variants: {
    'rabin-karp': 'The hash reads code points as digits in base 256, modulo 101.',
    'boyer-moore':
      "This Boyer-Moore has the bad-character rule, by the last occurrence in the whole pattern, and the strong good-suffix rule, but not Galil's rule.",
    sunday: "This is Sunday's Quick Search, which compares from the left.",
  } as Partial<Record<Algorithm, string>>,
  styles: {
    prefix: 'prefix (π, LPS)',
    'prefix-minus-one': 'prefix minus 1',
    prefix1: 'prefix, from 1 (CLRS)',
    next: 'next, from 0',
    next1: 'next, from 1',
    nextval: 'nextval, from 0',
    nextval1: 'nextval, from 1',
  } satisfies Record<TableStyle, string>,

  equal: (left: string, right: string, character: string) =>
    `${left} and ${right} are both ${character}.`,
  different: (left: string, leftCharacter: string, right: string, rightCharacter: string) =>
    `${left} is ${leftCharacter} but ${right} is ${rightCharacter}: a mismatch.`,
  match: (start: number) => `The whole pattern agrees: a match at position ${start}.`,
  outcome: (starts: number[], cost: string) =>
    `${
      starts.length === 0
        ? 'The pattern does not occur'
        : `Found at position${starts.length > 1 ? 's' : ''} ${starts.join(', ')}`
    }, after ${cost}.`,
  comparisonCost: (comparisons: number) => plural(comparisons, 'comparison'),
  hashCost: (hashes: number, comparisons: number) =>
    `${plural(hashes, 'hash', 'hashes')} and ${plural(comparisons, 'comparison')}`,
  lookUpCost: (lookUps: number) => plural(lookUps, 'table look-up'),
  rule: (stopEarly: boolean): string =>
    stopEarly
      ? 'Both stop once the pattern no longer fits.'
      : 'Both read on to the end of the text.',

  beforeSlide: (border: string) => `${border} is both a prefix and a suffix of the matched part.`,
  // A fallback is told as a reason, the line that reads the table, and the slide.
  nothingMatched: 'Nothing has matched yet',
  reusesBorder: (part: string, border: string) =>
    `The matched part ${part} begins and ends with ${border}`,
  noBorder: (part: string) => `No proper prefix of the matched part ${part} is also its suffix`,
  wouldFailAgain: (character: string) => `Plain next would only try ${character} again`,
  fallback: (reason: string, lookup: string, slide: number, iMoves: boolean) =>
    `${reason}, so ${lookup && `${lookup}: `}the pattern slides by ${slide} and i ${
      iMoves ? 'moves on' : 'stays'
    }.`,
  restart: (i: number, move: 'back' | 'none' | 'on') =>
    `The pattern slides by 1 and starts over, with i ${move === 'back' ? 'back ' : ''}at ${i}.`,
  reuse: (box: string, entry: string, length: number, isFinal: boolean) =>
    `${box} is a copy of the pattern's start, so ${entry} shows that ${plural(length, 'character')} ${
      length === 1 ? 'agrees' : 'agree'
    } here${isFinal ? ', with no need to compare' : '; the rest must be compared'}.`,
  hash: (window: string, hash: number, patternHash: number) =>
    hash === patternHash
      ? `${window} hashes to ${hash}, as the pattern does. It may be a collision, so compare.`
      : `${window} hashes to ${hash} and the pattern to ${patternHash}, so they cannot match.`,
  transition: (entry: string, character: string, from: number, to: number, prefix: string) =>
    `${entry} is ${character}, which leads from state ${from} to state ${to}: ${
      to === 0
        ? 'no prefix of the pattern ends here'
        : `the longest prefix of the pattern that ends here is ${prefix}`
    }.`,
  badCharacter: (character: string, slide: number) =>
    `The bad character ${character} allows ${slide === 0 ? 'no slide' : `a slide of ${slide}`}`,
  goodSuffix: (suffix: string | undefined, slide: number) =>
    `the ${suffix ? `good suffix ${suffix}` : 'empty good suffix'} allows ${slide}`,
  jump: (badCharacter: string, goodSuffix: string, slide: number) =>
    `${badCharacter}, and ${goodSuffix}, so the pattern slides by ${slide}.`,
  jumpAfterMatch: (slide: number) =>
    `After a match the pattern slides by its shortest period, ${slide}.`,
  peek: (entry: string, character: string, last: string | undefined, slide: number) =>
    `Just past the pattern, ${entry} is ${character}. ${
      last ? `Its last place in the pattern is ${last}` : 'It is not in the pattern'
    }, so the pattern slides by ${slide}.`,
  endsHere: (length: number, entry: string) =>
    `The longest prefix of the pattern that ends here has length ${length}, so ${entry}.`,
  startsHere: (length: number, entry: string) =>
    `The longest prefix of the pattern that starts here has length ${length}, so ${entry}.`,

  shorterBorder: (border: string, lookup: string) =>
    `The border ${border} cannot grow, so try the next shorter one: ${lookup}.`,
  refining: (entry: string, left: string, right: string, equal: boolean) =>
    `${entry}, so compare ${left} with ${right}: they ${equal ? 'are equal' : 'differ'}.`,
  // In one sweep there is no next table to quote: j itself is what next[i] would be.
  lookingAhead: (i: number, j: number, left: string, right: string, equal: boolean) =>
    `Both move on, to i = ${i} and j = ${j}. Before the entry is written, compare ${left} with ${right}: they ${equal ? 'are equal' : 'differ'}.`,
  fallsOff: (lookup: string) => `No border can grow by this character, so ${lookup}.`,
  skipsBorders: (border: string, lookup: string) =>
    `The border ${border} cannot grow, so try the next one that goes on differently: ${lookup}.`,
  firstEntry: (entry: string) =>
    `Nothing comes before the first character, so ${entry} by definition.`,
  singleEntry: (part: string, entry: string) =>
    `A border is shorter than its string, so ${part} has none and ${entry}.`,
  emptyEntry: (part: string, entry: string) =>
    `No proper prefix of ${part} is also its suffix, so ${entry}.`,
  borderEntry: (part: string, border: string, length: number, entry: string) =>
    `The longest border of ${part} is ${border}, of length ${length}, so ${entry}.`,
  skippingEntry: (failed: string, resumed: string, character: string, entry: string) =>
    `If ${failed} fails, so will ${resumed}, as both are ${character}. Skip it: ${entry}.`,
  keepingEntry: (failed: string, resumed: string, entry: string) =>
    `If ${failed} fails, ${resumed} is a different character and worth a try: ${entry}.`,

  repeats: (period: number, length: number, unit: string, times: number) =>
    `The shortest period, ${period}, divides the length, ${length}: the string is ${unit} ${times} times over.`,
  endsMidway: (period: number, length: number) =>
    `The shortest period, ${period}, does not divide the length, ${length}: the last repeat is cut short, so the only unit is the whole string.`,
  noPeriod: 'The string has no border, so it does not repeat: the only unit is the whole string.',
};

export type Words = typeof english;
