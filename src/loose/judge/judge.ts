// Step 3, judge: which occurrences count. One must start and end at an edge, and lie in no exception.
import type { Cursor } from '../../scan/cursor.js';
import { Spans } from '../../scan/spans.js';
import { type FoldedText, INSIDE_CHARACTER, UNDECIDED, WORD_EDGE } from '../fold/folded-text.js';
import type { NestedKeywords } from '../search/nested-keywords.js';

export type Verdict = 'no' | 'yes' | 'not yet';

/** What a judge needs to know of one pass's exceptions. It is all in offsets. */
export interface Excepted {
  /** How far the known exceptions reach that start up to `start`. A match from there must end later. */
  reach(start: number): number;
  /** Every exception that starts before this is known. */
  readonly knownUpTo: number;
}

/**
 * The occurrences of some keywords in one folded text. It takes them from the exact search as
 * positions, and offers those that count, one at a time, as offsets. A subclass decides their order.
 */
export abstract class Judge {
  /** The candidate that `advance` found. Its keyword is an index in the caller's list. */
  start = 0;
  end = 0;
  keywordIndex = 0;
  /** If not, the candidate is in doubt: text that is yet to come decides whether a match starts there. */
  isCertain = false;

  /** The occurrences that are yet to be judged. */
  protected readonly found = new Spans();
  /** No match starts before this position any more. */
  protected earliestStart = 0;
  private readonly exact: Cursor;

  constructor(
    readonly keywords: NestedKeywords,
    protected readonly text: FoldedText,
    private readonly exceptions: readonly Excepted[],
  ) {
    this.exact = keywords.cursor();
  }

  /** Finds the next candidate that starts at the offset `from` or later. False if there is none. */
  abstract advance(from: number): boolean;

  /** Moves past a certain candidate, which has been chosen. */
  abstract accept(): void;

  /** Takes in the longest occurrence that ends at a position, if a match may end there. */
  protected abstract take(start: number, end: number, keyword: number): void;

  /** No occurrence in `found` starts before this position. */
  protected abstract get earliestFound(): number;

  get foundCount(): number {
    return this.found.tail - this.found.head;
  }

  /** Gives the first position that is still needed, and gives up all that starts before it. */
  firstNeeded(): number {
    const open = this.firstOpen();
    const first = this.found.isEmpty ? open : Math.min(open, this.earliestFound);
    this.earliestStart = Math.max(this.earliestStart, first);
    return this.earliestStart;
  }

  reset(): void {
    this.exact.reset();
    this.found.clear();
    this.earliestStart = 0;
  }

  /**
   * Searches the text's current tile, but for its first `unneeded` units. `mayGoOn` is false if no
   * occurrence can run past its end.
   */
  search(isLast: boolean, mayGoOn: boolean, unneeded = 0): void {
    const { exact, text } = this;
    this.found.compact();
    if (unneeded > 0) exact.abandon();
    exact.feed(text.text, isLast, unneeded);
    while (exact.next()) {
      for (let index = 0; index < exact.count; index++) {
        const end = exact.endAt(index);
        if (this.mayEndAt(end) !== 'no')
          this.take(exact.starts[index], end, exact.keywordAt(index));
      }
    }
    if (!mayGoOn) exact.discardBefore(text.length);
  }

  protected mayStartAt(position: number): boolean {
    return this.text.startEdge(position) >= this.keywords.leastEdge;
  }

  protected mayEndAt(position: number): Verdict {
    const edge = this.text.endEdge(position);
    if (edge !== INSIDE_CHARACTER && this.text.isOpenSpace(position)) return 'not yet';
    const least = this.keywords.leastEdge;
    if (edge === UNDECIDED && least === WORD_EDGE) return 'not yet';
    return edge >= least ? 'yes' : 'no';
  }

  /** Makes an occurrence the candidate. False if it lies in an exception. */
  protected offer(start: number, end: number, keyword: number, endsAtEdge: Verdict): boolean {
    const { text } = this;
    this.start = text.startOffset(start);
    this.end = text.endOffset(end);
    // A run of spaces may yet grow out of the exception.
    if (this.exceptedUpTo(this.start) >= this.end && !text.isOpenSpace(end)) return false;
    this.keywordIndex = this.keywords.listIndexOf(keyword);
    this.isCertain = endsAtEdge === 'yes';
    for (const { knownUpTo } of this.exceptions) this.isCertain &&= this.start < knownUpTo;
    return true;
  }

  /** A match from this offset lies in an exception, unless it ends after the offset that this gives. */
  protected exceptedUpTo(start: number): number {
    let reach = 0;
    for (const exceptions of this.exceptions) reach = Math.max(reach, exceptions.reach(start));
    return reach;
  }

  /** Whether the exact search may yet report an occurrence that starts up to this position. */
  protected isOpenAt(position: number): boolean {
    return this.exact.decided <= position && this.firstOpen() <= position;
  }

  /**
   * An occurrence is open if the text so far ends in its beginning. This gives the start of the first
   * that could become a match, or else the text's end. Those before it are given up, so that a stream
   * does not hold their text back.
   */
  protected firstOpen(): number {
    const { exact } = this;
    const { length } = this.text;
    for (let open = exact.decided; open < length; open = exact.decided) {
      if (open >= this.earliestStart && this.mayStartAt(open)) return open;
      exact.discardBefore(open + 1);
    }
    return length;
  }
}
