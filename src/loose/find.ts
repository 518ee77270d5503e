// `indexOf` and `lastIndexOf`: the pipeline, started in the middle of a text.
import { codePointAt, startOfCodePoint } from '../text/characters.js';
import { part, type Text } from '../text/text.js';
import { inheritsKind } from '../text/word-kinds.js';
import { COLLAPSED_SPACE } from './fold/speller.js';
import { LooseCursor } from './loose-cursor.js';
import type { LoosePlan, PassPlan } from './plan.js';

/** `lastIndexOf` looks back this far at first, so that a close match costs little. */
const FIRST_STRETCH = 256;

/** The first start at or after `from`, or -1. */
export function findFirstLoosely(plan: LoosePlan, text: Text, from: number): number {
  const passes = plan.passesFor(text);
  const origin = contextBefore(passes, text, from);
  const cursor = new LooseCursor(passes, 'covering').feed(part(text, origin, text.length), true);
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) {
      if (origin + cursor.starts[index] >= from) return origin + cursor.starts[index];
    }
  }
  return -1;
}

/** The last start at or before `from`, or -1. It searches forwards, in ever longer stretches back. */
export function findLastLoosely(plan: LoosePlan, text: Text, from: number): number {
  const passes = plan.passesFor(text);
  const cursor = new LooseCursor(passes, 'covering');
  for (let last = from, stretch = FIRST_STRETCH; last >= 0; ) {
    const first = Math.max(0, last - stretch);
    const origin = contextBefore(passes, text, first);
    let found = -1;
    let read = origin;
    cursor.reset();
    // A match that starts in the stretch may end well after it.
    for (
      let beyond = FIRST_STRETCH;
      read < text.length && origin + cursor.decided <= last;
      beyond *= 2
    ) {
      cursor.feed(part(text, read, last + beyond), last + beyond >= text.length);
      read = last + beyond;
      while (cursor.next()) {
        for (let index = 0; index < cursor.count; index++) {
          const start = origin + cursor.starts[index];
          if (start >= first && start <= last) found = start;
        }
      }
    }
    if (found >= 0) return found;
    stretch = 2 * (read - origin);
    last = first - 1;
  }
  return -1;
}

/**
 * Where to start reading so that all from `index` on is judged as in the whole text. That is before
 * any exception that could reach it, at a character whose meaning does not depend on earlier ones.
 */
function contextBefore(passes: readonly PassPlan[], text: Text, index: number): number {
  let origin = index;
  for (const { settings, folding, longestException } of passes) {
    const { collapseSpaces, maxSkip, wholeWord } = settings;
    // How many more folded units to go back. Each may have `maxSkip` skipped characters after it.
    let needed = longestException;
    let skippedRun = 0;
    let start = index;
    for (let isIndependent = false; start > 0 && !(isIndependent && needed <= 0); ) {
      start = folding?.certainStart(text, start - 1, 0) ?? startOfCodePoint(text, start - 1);
      const replacement = folding?.replacementOf(folding.characterAt(text, start));
      skippedRun = replacement?.unskipped ? skippedRun + 1 : 0;
      const isSpace = collapseSpaces && replacement?.folded.endsWith(COLLAPSED_SPACE);
      if (!isSpace) needed -= skippedRun > 0 ? 1 / (maxSkip + 1) : 1;
      const mayBeAmongSpaces = collapseSpaces && skippedRun > 0 && skippedRun <= maxSkip;
      isIndependent = !mayBeAmongSpaces && !(wholeWord && inheritsKind(codePointAt(text, start)));
    }
    origin = Math.min(origin, start);
  }
  return origin;
}
