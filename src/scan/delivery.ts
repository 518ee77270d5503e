import type { Sequence } from '../core/sequence.js';
import { HeldText } from './held-text.js';
import type { Match, ScannerHandlers } from './types.js';

/** What delivering needs of a cursor. */
export interface Search {
  readonly count: number;
  readonly decided: number;
  feed(chunk: Sequence, isLast: boolean): unknown;
  next(): boolean;
  matchAt(index: number): Match;
  abandon?(): void;
}

/** What delivering needs of a matcher. */
export interface Source {
  readonly overlaps: boolean;
  cursor(text: Sequence): Search;
}

/** Turns a cursor's offsets into calls of a scanner's handlers, each as early as it is certain. */
export class Delivery<Chunk extends Sequence> {
  private readonly cursor: Search;
  private readonly overlaps: boolean;
  private readonly held: HeldText<Chunk> | undefined;
  /**
   * What overlapping matches cover beyond text that is still undecided: with `b` and `abc`, `ab`
   * leaves the `a` open. The ranges are apart and ascending; those before `head` are used up.
   */
  private covered: { start: number; end: number }[] = [];
  private head = 0;

  constructor(
    source: Source,
    firstChunk: Chunk,
    private handlers: ScannerHandlers<Chunk>,
  ) {
    this.cursor = source.cursor(firstChunk);
    this.overlaps = source.overlaps;
    if (handlers.onText || handlers.onMatchText) this.held = new HeldText(handlers);
  }

  feed(chunk: Chunk, isLast: boolean): void {
    this.cursor.feed(chunk, isLast);
    this.held?.add(chunk);
  }

  /** Delivers one batch of matches. When there is none, it finishes the chunk and gives false. */
  step(): boolean {
    const { cursor, held } = this;
    if (cursor.next()) {
      if (held && this.overlaps) this.deliverOverlapping(held);
      else this.deliverApart();
      return true;
    }
    if (held) {
      this.release(held, cursor.decided);
      held.keepRest();
    }
    return false;
  }

  /** Between two steps: lets the rest of the chunk be delivered as text, without searching it. */
  skipRest(): void {
    this.cursor.abandon?.();
  }

  /** Calls no more handlers, not even for the rest of the chunk being read. */
  cancel(): void {
    this.handlers = {};
    this.held?.cancel();
  }

  private deliverApart(): void {
    const { cursor, held } = this;
    for (let index = 0; index < cursor.count; index++) {
      const match = cursor.matchAt(index);
      held?.deliverMatch(match.start, match.end);
      this.handlers.onMatch?.(match);
    }
  }

  private deliverOverlapping(held: HeldText<Chunk>): void {
    const { cursor } = this;
    const matches: Match[] = new Array(cursor.count);
    // Matches come in order of their ends, so a later one may start earlier.
    const earliest: number[] = new Array(cursor.count);
    for (let index = cursor.count - 1, least = cursor.decided; index >= 0; index--) {
      matches[index] = cursor.matchAt(index);
      earliest[index] = least = Math.min(least, matches[index].start);
    }
    for (let index = 0; index < matches.length; index++) {
      const match = matches[index];
      const { covered } = this;
      let { start } = match;
      while (covered.length > this.head && covered[covered.length - 1].end >= start) {
        start = Math.min(start, covered[covered.length - 1].start);
        covered.pop();
      }
      covered.push({ start, end: match.end });
      this.release(held, earliest[index]);
      this.handlers.onMatch?.(match);
    }
  }

  /** Delivers all before `decided`, and the covered text that follows on from it. */
  private release(held: HeldText<Chunk>, decided: number): void {
    const { covered } = this;
    for (; this.head < covered.length && covered[this.head].start <= decided; this.head++) {
      held.deliverMatch(covered[this.head].start, covered[this.head].end);
    }
    held.deliverText(decided);
    if (this.head > 0 && this.head * 2 >= covered.length) {
      this.covered = covered.slice(this.head);
      this.head = 0;
    }
  }
}
