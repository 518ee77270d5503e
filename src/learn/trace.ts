import { describe } from '../core/sequence.js';
import { bruteForce, concatenation, kmp, rabinKarp, zAlgorithm } from './algorithms.js';
import { characters } from './characters.js';
import { countComparisons, type Step } from './steps.js';

export const ALGORITHMS = [
  'brute-force',
  'kmp',
  'kmp-nextval',
  'concatenation',
  'z',
  'rabin-karp',
] as const;

/** The algorithms that can be traced. */
export type Algorithm = (typeof ALGORITHMS)[number];

export interface TraceOptions {
  /** `'kmp'` by default. */
  algorithm?: Algorithm;
  /** Go on after the first match and find them all, overlapping ones too. */
  all?: boolean;
}

export interface Trace {
  steps: Step[];
  /** Where the matches start, in code points. */
  matches: number[];
  /** Tests of a text character against a pattern character. Building a table is not counted. */
  comparisons: number;
}

const SEARCHES: Record<Algorithm, (text: string[], pattern: string[]) => Iterable<Step>> = {
  'brute-force': bruteForce,
  kmp: (text, pattern) => kmp(text, pattern, 'next'),
  'kmp-nextval': (text, pattern) => kmp(text, pattern, 'nextval'),
  concatenation,
  z: zAlgorithm,
  'rabin-karp': rabinKarp,
};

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
 * force and Rabin-Karp.
 *
 * @example
 * trace('aaabaaaab', 'aaaab').comparisons; // => 12
 * trace('aaabaaaab', 'aaaab', { algorithm: 'kmp-nextval' }).comparisons; // => 9
 * trace('aaa', 'aa', { all: true }).matches; // => [0, 1]
 */
export function trace(text: string, pattern: string, options: TraceOptions = {}): Trace {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`The options are ${describe(options)}; use { algorithm, all }`);
  }
  const { algorithm = 'kmp', all = false } = options;
  assertAlgorithm(algorithm);
  const search = pattern === '' ? everywhere : SEARCHES[algorithm];

  const steps: Step[] = [];
  const matches: number[] = [];
  for (const step of search(characters(text, 'text'), characters(pattern, 'pattern'))) {
    steps.push(step);
    if (step.kind !== 'match') continue;
    matches.push(step.start);
    if (!all) break;
  }
  return { steps, matches, comparisons: countComparisons(steps) };
}
