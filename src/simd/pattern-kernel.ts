import { Kernel } from './kernel.js';
import { lazily } from './module.js';
import { BINARY } from './pattern.generated.js';

/** The kernel of `assembly/pattern.ts`. */
export type PatternKernel = Kernel<{
  findCandidates(length: number, probes: number, pairs: number, isMasked: boolean): number;
}>;

export const patternKernel: () => PatternKernel | null = /* @__PURE__ */ lazily(
  () => new Kernel(BINARY, 4),
);
