import { Kernel, lazily } from './kernel.js';
import { BINARY } from './pattern.generated.js';

/** The kernel of `assembly/pattern.ts`. */
export class PatternKernel extends Kernel<{
  findCandidates(length: number, probes: number, probeCount: number): number;
}> {
  private readonly counter = new Int32Array(this.bytes.buffer, this.constant('HITS'), 1);

  /** How many places passed the probes in the last call, whether confirmed or not. */
  get hits(): number {
    return this.counter[0];
  }
}

export const patternKernel: () => PatternKernel | null = /* @__PURE__ */ lazily(
  () => new PatternKernel(BINARY),
);
