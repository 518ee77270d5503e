import { Kernel } from './kernel.js';
import { BINARY } from './keywords.generated.js';
import { lazily } from './module.js';

/** The kernel of `assembly/keywords.ts`. */
export type KeywordKernel = Kernel<{
  hashHead(head: number, bits: number): number;
  hashPrefix(low: number, high: number, bits: number): number;
  findCandidates(
    length: number,
    headMask: number,
    bits: number,
    usesNibbles: boolean,
    ignoresCase: boolean,
  ): number;
}>;

export const keywordKernel: () => KeywordKernel | null = /* @__PURE__ */ lazily(
  () => new Kernel(BINARY, 9),
);
