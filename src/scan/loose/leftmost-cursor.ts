import { EDGE } from '../../text/folded-piece.js';
import { UNDECIDED } from '../../text/folded-text.js';
import { NONE } from './ending-cursor.js';
import { LooseCursor, UNKNOWN } from './loose-cursor.js';
import type { Nesting } from './nesting.js';
import type { LoosePlan } from './plan.js';

/**
 * The modes `longest` and `first`. It keeps only the outermost occurrences. Each other lies inside
 * one of those, whose keyword tells where, so each start is judged once, from left to right.
 */
export class LeftmostCursor extends LooseCursor {
  constructor(
    plan: LoosePlan,
    private readonly prefersFirst: boolean,
    private readonly nesting: Nesting,
  ) {
    super(plan);
  }

  protected get earliestFound(): number {
    return this.found.starts[this.found.head];
  }

  protected take(start: number, end: number, keyword: number): void {
    if (this.folded.edgeAt(end, false) >= EDGE) this.found.addOutermost(start, end, keyword);
  }

  protected choose(): void {
    const { found, horizon } = this;
    const { starts, ends } = found;
    while (!found.isEmpty && this.count < this.capacity) {
      const { head } = found;
      const start = Math.max(this.free, starts[head]);
      // Of those that contain a start, the last reaches furthest.
      if (start >= ends[head] || (head + 1 < found.tail && starts[head + 1] <= start)) found.head++;
      else if (start >= horizon) return;
      else {
        this.free = this.folded.edgeAt(start, true) === EDGE ? this.judge(start) : start + 1;
        if (this.free === start) return;
      }
    }
  }

  /** Reports the match at a start, if any. Gives where to go on, which is `start` to wait for text. */
  private judge(start: number): number {
    const { found, folded, nesting } = this;
    let keyword = found.keywords[found.head];
    let end = found.ends[found.head];
    if (start > found.starts[found.head]) {
      keyword = nesting.longestAt(keyword, start - found.starts[found.head]);
      if (keyword === NONE) return start + 1;
      end = start + nesting.lengthOf(keyword);
    }
    const edge = folded.edgeAt(end, false);
    if (edge < EDGE) {
      keyword = nesting.shorter(keyword, start, false, folded);
      if (keyword === NONE) return start + 1;
      end = start + nesting.lengthOf(keyword);
    }
    const excepted = this.exceptedUpTo(start, end);
    if (excepted >= end) return start + 1;
    if (excepted === UNKNOWN || edge === UNDECIDED) return start;
    if (this.prefersFirst) {
      keyword = nesting.firstFrom(keyword, start, excepted, folded);
      end = start + nesting.lengthOf(keyword);
    }
    this.report(start, end, keyword);
    return end;
  }
}
