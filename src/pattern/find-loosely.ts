// The first or the last match under the options for text as people write it. A whole text needs no
// cursor that can hold back, and doing without one keeps a bundle with only `indexOf` small.
import { clampFrom } from '../scan/checks.js';
import { Exceptions } from '../scan/loose/exceptions.js';
import type { LoosePlan } from '../scan/loose/plan.js';
import { codePointAt, startOfCodePoint } from '../text/characters.js';
import { EDGE, FoldedPiece } from '../text/folded-piece.js';
import { APART } from '../text/folding.js';
import type { Text } from '../text/text.js';
import { inheritsKind } from '../text/word-kinds.js';

/** Windows grow from this many starts, so that a close match costs little. */
const FIRST_WINDOW = 256;
/** Wide enough to pay for a search's set-up many times over. */
const WIDEST_WINDOW = 2 ** 18;

/** The nearest start from `from` on, or back. */
export function findLoosely(
  plan: LoosePlan,
  text: Text,
  from: unknown,
  isBackwards: boolean,
): number {
  const { length } = text;
  const { folding } = plan;
  const piece = new FoldedPiece(folding, plan.signs);
  // This many folded units on each side hold any match in a window, and any exception around it.
  const context = plan.fold(plan.keywords.at(0) as Text).length + plan.exceptions.longest;
  let next = clampFrom(from, length, isBackwards ? length : 0);
  let margin = context + 8;
  for (let width = FIRST_WINDOW; next >= 0 && next <= length; ) {
    // A window is no narrower than its margins, so what neighbours share at most triples the work.
    const first = isBackwards ? next - width - margin : next;
    const last = first + width + margin;
    // It starts at a character that owes nothing to the text before it.
    let start = clampFrom(first - margin, length, 0);
    while (start > 0) {
      start = startOfCodePoint(text, start - 1);
      const codePoint = codePointAt(text, start);
      if (folding.joining(codePoint) === APART && !inheritsKind(codePoint)) break;
    }
    margin = Math.max(margin, (first - start) >> 1);
    const end = folding.startOfCharacter(text, clampFrom(last + margin, length, 0), start);
    piece.fold(text, start, end);
    const hasStart = start === 0 || piece.offsetOf(context, true) < first;
    if (hasStart && (end === length || piece.offsetOf(piece.length - context, true) > last)) {
      const found = search(plan, piece, first, last, isBackwards);
      if (found >= 0) return found;
      next = isBackwards ? first - 1 : last + 1;
      width = Math.min(4 * width, WIDEST_WINDOW);
    } else margin *= 4; // Folding has left too little of it.
  }
  return -1;
}

function search(
  plan: LoosePlan,
  piece: FoldedPiece,
  first: number,
  last: number,
  wantsLast: boolean,
): number {
  const exceptions = new Exceptions(plan.exceptions, piece);
  const cursor = plan.engine.cursor(piece.text, true).feed(piece.text, true);
  let found = -1;
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) {
      const start = cursor.starts[index];
      const end = cursor.endAt(index);
      const offset = piece.offsetOf(start, true);
      if (offset < first || offset > last) continue;
      if (piece.edgeAt(start, true) < EDGE || piece.edgeAt(end, false) < EDGE) continue;
      if (exceptions.reach(start) >= end) continue;
      if (!wantsLast) return offset;
      found = offset;
    }
  }
  return found;
}
