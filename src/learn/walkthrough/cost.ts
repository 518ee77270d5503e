import { countSteps } from '../steps.js';
import type { SearchWalkthrough } from './walkthrough.js';

/** The work done on the text. Hashes and look-ups are counted too, so that they do not seem free. */
export interface Cost {
  comparisons: number;
  hashes?: number;
  lookUps?: number;
}

export function costOf(walkthrough: SearchWalkthrough, count = walkthrough.steps.length): Cost {
  const steps = walkthrough.steps.slice(0, count);
  return {
    comparisons: countSteps(steps, 'compare'),
    ...(walkthrough.algorithm === 'rabin-karp' && { hashes: countSteps(steps, 'hash') }),
    ...(walkthrough.algorithm === 'automaton' && { lookUps: countSteps(steps, 'transition') }),
  };
}

/** The kinds of work in a cost, each with its count. */
export function countsByKind(cost: Cost): [kind: keyof Cost, count: number][] {
  return Object.entries(cost) as [keyof Cost, number][];
}
