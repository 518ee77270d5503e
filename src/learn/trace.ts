import { describe } from '../core/sequence.js';
import { automaton } from './algorithms/automaton.js';
import { boyerMoore } from './algorithms/boyer-moore.js';
import { bruteForce } from './algorithms/brute-force.js';
import { concatenation, kmp } from './algorithms/kmp.js';
import { rabinKarp } from './algorithms/rabin-karp.js';
import { sunday } from './algorithms/sunday.js';
import { zAlgorithm } from './algorithms/z.js';
import { characters } from './characters.js';
import { countSteps, type Step, startOf } from './steps.js';

export const ALGORITHMS = [
  'brute-force',
  'kmp',
  'kmp-nextval',
  'concatenation',
  'z',
  'rabin-karp',
  'automaton',
  'boyer-moore',
  'sunday',
] as const;

/** The algorithms that can be traced. */
export type Algorithm = (typeof ALGORITHMS)[number];

export interface TraceOptions {
  /** `'kmp'` by default. */
  algorithm?: Algorithm;
  /** Go on after the first match and find them all, overlapping ones too. */
  all?: boolean;
  /**
   * `true` stops once the pattern no longer fits in the text, and `false` reads on to its end. By
   * default brute force stops early and KMP reads on, so set it when you compare their counts.
   * Rabin-Karp, Boyer-Moore and Sunday always stop early.
   */
  stopEarly?: boolean;
}

export interface Trace {
  steps: Step[];
  /** Where the matches start, in code points. */
  matches: number[];
  /** Tests of a text character against a pattern character. Building a table is not counted. */
  comparisons: number;
}

/**
 * Each algorithm as its textbook has it, yielding what it does. All of them go on to the end of the
 * text, and `trace` stops reading when it has seen enough. The pattern is never empty.
 */
const SEARCHES: Record<Algorithm, (text: string[], pattern: string[]) => Iterable<Step>> = {
  'brute-force': bruteForce,
  kmp: (text, pattern) => kmp(text, pattern, 'next'),
  'kmp-nextval': (text, pattern) => kmp(text, pattern, 'nextval'),
  concatenation,
  z: zAlgorithm,
  'rabin-karp': rabinKarp,
  automaton,
  'boyer-moore': boyerMoore,
  sunday,
};

/** Some algorithms need the whole pattern under the text, so they have to stop early. */
export function canReadOn(algorithm: Algorithm): boolean {
  return !['rabin-karp', 'boyer-moore', 'sunday'].includes(algorithm);
}

/** Whether the algorithm stops once the pattern no longer fits. Unasked, it does as its usual code. */
export function stopsEarly(algorithm: Algorithm, asked = algorithm === 'brute-force'): boolean {
  return asked || !canReadOn(algorithm);
}

/** The empty pattern occurs everywhere, and no algorithm has to look. */
function* everywhere(text: string[]): Generator<Step> {
  for (let start = 0; start <= text.length; start++) yield { kind: 'match', start };
}

function assertAlgorithm(algorithm: unknown): asserts algorithm is Algorithm {
  if (ALGORITHMS.includes(algorithm as Algorithm)) return;
  const choices = `use one of ${ALGORITHMS.join(', ')}`;
  if (typeof algorithm !== 'string') {
    throw new TypeError(`The algorithm is ${describe(algorithm)}; ${choices}`);
  }
  throw new RangeError(`Unknown algorithm ${JSON.stringify(algorithm)}; ${choices}`);
}

/**
 * Runs a search and records every step of it. A character is a code point, and the text and the
 * pattern may each have up to 2,000. O(text + pattern), but O(text × pattern) at worst for brute
 * force, Rabin-Karp, Boyer-Moore and Sunday.
 *
 * @example
 * trace('aaabaaaab', 'aaaab').comparisons; // => 12
 * trace('aaabaaaab', 'aaaab', { algorithm: 'kmp-nextval' }).comparisons; // => 9
 * trace('aaa', 'aa', { all: true }).matches; // => [0, 1]
 * trace('bacbababaabcbab', 'abababca', { stopEarly: true }).comparisons; // => 12
 */
export function trace(text: string, pattern: string, options: TraceOptions = {}): Trace {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`The options are ${describe(options)}; use { algorithm, all, stopEarly }`);
  }
  const { algorithm = 'kmp', all = false } = options;
  assertAlgorithm(algorithm);
  const { stopEarly = stopsEarly(algorithm) } = options;
  if (typeof stopEarly !== 'boolean') {
    throw new TypeError(`stopEarly is ${describe(stopEarly)}; use true or false`);
  }
  const search = pattern === '' ? everywhere : SEARCHES[algorithm];
  const textCharacters = characters(text, 'text');
  const patternCharacters = characters(pattern, 'pattern');
  const lastStart = textCharacters.length - patternCharacters.length;

  const steps: Step[] = [];
  const matches: number[] = [];
  for (const step of search(textCharacters, patternCharacters)) {
    if (stopEarly && step.kind !== 'entry' && startOf(step) > lastStart) break;
    steps.push(step);
    if (step.kind !== 'match') continue;
    matches.push(step.start);
    if (!all) break;
  }
  return { steps, matches, comparisons: countSteps(steps, 'compare') };
}
