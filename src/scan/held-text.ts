import type { Sequence } from '../core/sequence.js';
import { copy, lengthOf } from '../text/text.js';
import type { ScannerHandlers } from './types.js';

/** Takes the place of a chunk that has been read, which may be a view of a huge text. */
const NO_CHUNK: Sequence = '';

/**
 * The part of a stream that has not been delivered yet: the current chunk, and before it the tails
 * of earlier chunks that could still become a match. Tails are queued, not joined, because joining
 * at every push would be quadratic when a long pattern arrives in small chunks.
 */
export class HeldText<Chunk extends Sequence> {
  /** All before this stream offset has been delivered. */
  private delivered = 0;
  private chunk!: Chunk;
  private chunkStart = 0;
  private chunkEnd = 0;
  private tails: Chunk[] = [];
  /** The first tail that is not used up, and its stream offset. */
  private head = 0;
  private headStart = 0;

  constructor(private handlers: ScannerHandlers<Chunk>) {}

  add(chunk: Chunk): void {
    this.chunk = chunk;
    this.chunkStart = this.chunkEnd;
    this.chunkEnd += lengthOf(chunk);
  }

  /** Hands over what is left before the stream offset `end`, as text that no match covers. */
  deliverText(end: number): void {
    this.deliver(end, false);
  }

  /** Hands over what is left of the text before a match, then what is left of the match. */
  deliverMatch(start: number, end: number): void {
    const { delivered, chunk, chunkStart } = this;
    if (delivered < chunkStart || delivered > start) {
      this.deliver(start, false);
      this.deliver(end, true);
      return;
    }
    // Nearly always all of it lies in the current chunk, and dense matches repay a direct way.
    this.delivered = end;
    if (delivered < start)
      this.handlers.onText?.(chunk, delivered - chunkStart, start - chunkStart);
    this.handlers.onMatchText?.(chunk, start - chunkStart, end - chunkStart);
  }

  cancel(): void {
    this.handlers = {};
  }

  private deliver(end: number, isCovered: boolean): void {
    while (this.delivered < end) {
      const isHeld = this.delivered < this.chunkStart;
      const piece = isHeld ? this.tails[this.head] : this.chunk;
      const pieceStart = isHeld ? this.headStart : this.chunkStart;
      const from = this.delivered - pieceStart;
      const to = isHeld ? Math.min(end - pieceStart, piece.length) : end - pieceStart;
      this.delivered = pieceStart + to;
      if (isHeld && to === piece.length) {
        this.head++;
        this.headStart = this.delivered;
      }
      if (isCovered) this.handlers.onMatchText?.(piece, from, to);
      else this.handlers.onText?.(piece, from, to);
    }
  }

  /** Copies what is left of the current chunk, whose memory the caller may now reuse. */
  keepRest(): void {
    if (this.head > 0 && this.head * 2 >= this.tails.length) {
      this.tails = this.tails.slice(this.head);
      this.head = 0;
    }
    const start = Math.max(this.delivered, this.chunkStart);
    if (start < this.chunkEnd) {
      if (this.head === this.tails.length) this.headStart = start;
      this.tails.push(copy(this.chunk, start - this.chunkStart));
    }
    this.chunk = NO_CHUNK as Chunk;
  }
}
