import { EDGE } from '../../text/folded-piece.js';
import { UNDECIDED } from '../../text/folded-text.js';
import { LooseCursor, UNKNOWN } from './loose-cursor.js';
import type { Nesting } from './nesting.js';
import type { LoosePlan } from './plan.js';

/** No keyword. */
export const NONE = -1;

/**
 * Judges occurrences in the order of their ends. It reports each (`overlapping`), or the longest at
 * each end (`covering`), or for a single keyword each that overlaps none before it (`apart`).
 */
export class EndingCursor extends LooseCursor {
  /** The least start since the queue was last empty, and the greatest length so far. */
  private leastStart = 0;
  private longest = 0;

  constructor(
    plan: LoosePlan,
    private readonly mode: 'overlapping' | 'covering' | 'apart',
    private readonly nesting?: Nesting,
  ) {
    super(plan);
  }

  /** A later occurrence may start earlier, and a walk through the queue would not be linear. */
  protected get earliestFound(): number {
    return Math.max(this.leastStart, this.found.ends[this.found.head] - this.longest);
  }

  protected take(start: number, end: number, keyword: number): void {
    const { folded, found } = this;
    if (start < this.free || folded.edgeAt(end, false) < EDGE) return;
    this.leastStart = found.isEmpty ? start : Math.min(this.leastStart, start);
    this.longest = Math.max(this.longest, end - start);
    found.add(start, end, keyword);
    if (folded.edgeAt(start, true) !== EDGE && !this.shorten(found.tail - 1)) found.tail--;
  }

  protected choose(): void {
    const { found } = this;
    while (!found.isEmpty && this.count < this.capacity) {
      const start = found.starts[found.head];
      const end = found.ends[found.head];
      // `take` has refused all ends but those that were undecided then.
      const edge = start < this.free ? undefined : this.folded.edgeAt(end, false);
      const excepted = edge === EDGE || edge === UNDECIDED ? this.exceptedUpTo(start, end) : end;
      if (excepted < end) {
        if (excepted === UNKNOWN || edge === UNDECIDED) return;
        this.report(start, end, found.keywords[found.head]);
        if (this.mode === 'apart') this.free = end;
        if (this.mode === 'overlapping' && this.shorten(found.head)) continue;
      }
      found.head++;
    }
  }

  /** Puts the next shorter keyword that may start and end there in an occurrence's place. */
  private shorten(index: number): boolean {
    const { nesting, found } = this;
    const end = found.ends[index];
    const keyword = nesting?.shorter(found.keywords[index], end, true, this.folded) ?? NONE;
    if (!nesting || keyword === NONE) return false;
    found.keywords[index] = keyword;
    found.starts[index] = end - nesting.lengthOf(keyword);
    return true;
  }
}
