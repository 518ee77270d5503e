// Horspool's skip loop, for short strings when case is ignored. No built-in does that search without
// compiling a `RegExp`, and the kernel takes longer to start than this takes to finish.
import { foldedAt, variantsAt } from '../text/case.js';

/** It looks only for this much of a pattern's start, so a unit of text costs at most a constant. */
export const SKIP_WIDTH = 16;
/** The kernel is set up in the time of this many skips. */
const MOST_SKIPS = 48;
/** Units are told apart by their low 6 bits. V8 allocates a larger table far more slowly. */
const CLASSES = 64;

/** Whether the skip loop would search so many units sooner than the kernel. */
export function suitsSkipLoop(length: number, pattern: string): boolean {
  return length <= MOST_SKIPS * Math.min(pattern.length, SKIP_WIDTH);
}

/** For each class of unit, how far before the last place the pattern has one. */
export function buildShifts(pattern: string): Uint8Array {
  const width = Math.min(pattern.length, SKIP_WIDTH);
  const shifts = new Uint8Array(CLASSES).fill(width);
  for (let index = 0; index < width; index++) {
    for (const variant of variantsAt(pattern, index)) shifts[variant % CLASSES] = width - 1 - index;
  }
  return shifts;
}

/** The first start from `from` to before `limit` at which the first symbols occur, or -1. */
export function skipToCandidate(
  text: string,
  { symbols, shifts }: { symbols: Int32Array; shifts: Uint8Array },
  from: number,
  limit: number,
): number {
  const width = Math.min(symbols.length, SKIP_WIDTH);
  const end = limit + width - 1;
  for (let last = from + width - 1; last < end; ) {
    const shift = shifts[text.charCodeAt(last) & (CLASSES - 1)];
    if (shift === 0) {
      const start = last - width + 1;
      let matched = 0;
      while (matched < width && foldedAt(text, start + matched, 0) === symbols[matched]) matched++;
      if (matched === width) return start;
      last++;
    }
    last += shift;
  }
  return -1;
}
