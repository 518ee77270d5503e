import { type Step, startOf } from '../steps.js';
import type { SearchWalkthrough } from './walkthrough.js';

/** One alignment of the pattern under the text (一趟), and what was found out there. */
export interface Pass {
  start: number;
  /** How many alignments just before this one were never tried. */
  skipped: number;
  /** How many characters were known to agree, without a comparison. */
  known: number;
  /** How many characters agree, the known ones included. */
  agreed: number;
  /** The character after those was compared, and differs. */
  failed: boolean;
  /** The index of the first step that is about this pass and not about leaving the last one. */
  firstStep: number;
  /** In a pass that goes from right to left, the position that is compared first. */
  backFrom?: number;
}

export type Mark = 'known' | 'equal' | 'different';

/** The signs that go with the colours, so that no meaning rests on colour alone. */
export const SIGNS = { equal: '✓', different: '✗', known: '=', skipped: '»' };

export function emptyPass(start: number): Pass {
  return { start, skipped: 0, known: 0, agreed: 0, failed: false, firstStep: 0 };
}

/** Folds steps into rows. Give it the first few steps to see the rows as they stood then. */
export function passesOf(steps: Step[], backFrom?: number): Pass[] {
  const passes: Pass[] = [];
  const open = (start: number, known: number, firstStep: number): Pass => {
    const skipped = Math.max(0, start - (passes.at(-1)?.start ?? start) - 1);
    const pass = { start, skipped, known, agreed: known, failed: false, firstStep, backFrom };
    passes.push(pass);
    return pass;
  };
  for (const [index, step] of steps.entries()) {
    if (step.kind === 'fallback') open(startOf(step), Math.max(step.to, 0), index + 1);
    else if (step.kind === 'restart' || step.kind === 'jump' || step.kind === 'peek') {
      open(step.start, 0, index + 1);
    } else if (step.kind === 'reuse') open(step.start, step.length, index);
    else if (step.kind === 'hash') open(step.start, 0, index);
    else if (step.kind === 'compare') {
      const start = startOf(step);
      const before = rankOf(step.j, backFrom);
      const last = passes.at(-1);
      const goesOn = last?.start === start && last.agreed === before && !last.failed;
      const pass = goesOn ? last : open(start, before, index);
      if (step.equal) pass.agreed++;
      else pass.failed = true;
    }
  }
  return passes;
}

/** Where each pass starts to compare, if the algorithm goes from right to left. */
export function backFrom({ algorithm, pattern }: SearchWalkthrough): number | undefined {
  return algorithm === 'boyer-moore' ? pattern.length - 1 : undefined;
}

/** The passes in the first `count` steps of a search. The automaton makes none. */
export function searchPasses(
  walkthrough: SearchWalkthrough,
  count = walkthrough.steps.length,
): Pass[] {
  return passesOf(walkthrough.steps.slice(0, count), backFrom(walkthrough));
}

/** How many characters a pass comes to before character `j` of the pattern. */
export function rankOf(j: number, backFrom: number | undefined): number {
  return backFrom === undefined ? j : backFrom - j;
}

/** What a pass found out about character `j` of the pattern, if anything. */
export function markAt({ known, agreed, failed, backFrom }: Pass, j: number): Mark | undefined {
  const rank = rankOf(j, backFrom);
  if (rank < 0) return undefined;
  if (rank < known) return 'known';
  if (rank < agreed) return 'equal';
  return rank === agreed && failed ? 'different' : undefined;
}
