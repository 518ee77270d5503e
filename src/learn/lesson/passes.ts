import type { Step } from '../steps.js';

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
}

export type Mark = 'known' | 'equal' | 'different';

/** The signs that go with the colours, so that no meaning rests on colour alone. */
export const SIGNS = { equal: '✓', different: '✗', known: '=', skipped: '»' };

export function emptyPass(start: number): Pass {
  return { start, skipped: 0, known: 0, agreed: 0, failed: false, firstStep: 0 };
}

/** Folds steps into rows. Give it the first few steps to see the rows as they stood then. */
export function passesOf(steps: Step[]): Pass[] {
  const passes: Pass[] = [];
  const open = (start: number, known: number, firstStep: number): Pass => {
    const skipped = Math.max(0, start - (passes.at(-1)?.start ?? start) - 1);
    const pass = { start, skipped, known, agreed: known, failed: false, firstStep };
    passes.push(pass);
    return pass;
  };
  for (const [index, step] of steps.entries()) {
    if (step.kind === 'fallback') open(step.i - step.to, Math.max(step.to, 0), index + 1);
    else if (step.kind === 'restart') open(step.start, 0, index + 1);
    else if (step.kind === 'reuse') open(step.start, step.length, index);
    else if (step.kind === 'hash') open(step.start, 0, index);
    else if (step.kind === 'compare') {
      const start = step.i - step.j;
      const last = passes.at(-1);
      const goesOn = last?.start === start && last.agreed === step.j && !last.failed;
      const pass = goesOn ? last : open(start, step.j, index);
      if (step.equal) pass.agreed++;
      else pass.failed = true;
    }
  }
  return passes;
}

/** What a pass found out about character `j` of the pattern, if anything. */
export function markAt({ known, agreed, failed }: Pass, j: number): Mark | undefined {
  if (j < 0) return undefined;
  if (j < known) return 'known';
  if (j < agreed) return 'equal';
  return j === agreed && failed ? 'different' : undefined;
}
