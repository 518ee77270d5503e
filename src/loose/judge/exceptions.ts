import { Spans } from '../../scan/spans.js';
import type { FoldedText } from '../fold/folded-text.js';
import type { NestedKeywords } from '../search/nested-keywords.js';
import { JudgeByEnd } from './by-end.js';

/** The `except` option in one pass: exceptions are found as keywords are, and kept as offsets. */
export class Exceptions {
  readonly judge: JudgeByEnd;
  /** Every exception that starts before this offset is known. */
  knownUpTo = 0;
  /** Those that lie inside no other, so that their starts ascend as their ends do. */
  private readonly outermost = new Spans();
  /** Where the last binary search among them ended. */
  private lastIndex = 0;

  constructor(
    keywords: NestedKeywords,
    private readonly text: FoldedText,
    /** The length of the longest, in folded units. */
    private readonly longest: number,
  ) {
    this.judge = new JudgeByEnd(keywords, text, [], false);
  }

  reset(): void {
    this.judge.reset();
    this.outermost.clear();
  }

  /**
   * Searches the text's current tile. What ends by the offset `decided` no longer matters. If no
   * keyword waits to be judged, only an exception that runs on into the next tile can matter.
   */
  search(isLast: boolean, mayGoOn: boolean, decided: number, keywordsWait: boolean): void {
    const { judge, outermost, text } = this;
    while (!outermost.isEmpty && outermost.ends[outermost.head] <= decided) outermost.head++;
    outermost.compact();
    judge.search(isLast, mayGoOn, keywordsWait ? 0 : Math.max(0, text.text.length - this.longest));
    for (; judge.advance() && judge.isCertain; judge.accept()) {
      outermost.addOutermost(judge.start, judge.end, 0);
    }
    const open = judge.firstNeeded();
    this.knownUpTo = open < text.length ? text.startOffset(open) : Infinity;
  }

  /** How far the known exceptions reach that start up to this offset. */
  reach(start: number): number {
    const { starts, ends, head, tail } = this.outermost;
    // Candidates mostly come in order, so the search mostly ends where the last did, or one further.
    const { lastIndex } = this;
    const isInOrder = lastIndex > head && lastIndex <= tail && starts[lastIndex - 1] <= start;
    let low = isInOrder ? lastIndex : head;
    let high = low + 1 < tail && starts[low + 1] > start ? low + 1 : tail;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= start) low = middle + 1;
      else high = middle;
    }
    this.lastIndex = low;
    return low > head ? ends[low - 1] : 0;
  }
}
