import type { Sequence } from '../core/sequence.js';
import type { Text } from '../text/text.js';
import { Cursor } from './cursor.js';

/** What a filter says of a stretch of text. It may list too much, never too little. */
export interface Candidates {
  /** Where a match may start, ascending, counted from the stretch's first unit. */
  offsets: Uint16Array | Int32Array;
  count: number;
  /** How many starts were examined. */
  length: number;
  /** Whether the filter has compared the whole pattern at each of them. */
  areMatches?: boolean;
}

/** A quick way to rule out most of the places where a match could start. */
export interface Filter {
  /** How many units it reads to judge one start. */
  readonly reach: number;
  /**
   * Examines starts from `from`: about `stride` of them, and none from `limit` on.
   * Gives nothing when it cannot help. The result is only good until the next scan of any filter.
   */
  scan(text: Text, from: number, stride: number, limit: number): Candidates | undefined;
}

/** Strides grow up to the last, so that an early match costs little. */
const SHORTEST_STRIDE = 8;
const FIRST_STRIDE = 4096;
const LAST_STRIDE = 65536;
/** Calling a filter costs about as much as this many steps of the automaton. */
const SHORTEST_FILTERED = 96;

/** A filter that did not pay rests for this many times the stretch it was tried on. */
const REST_FACTOR = 32;

/**
 * A subclass is an automaton that reads each unit at most once. This class decides which units it
 * need not read at all: it asks a filter for candidates, and has the automaton settle each one.
 */
export abstract class FilteredCursor<Chunk extends Sequence = Sequence> extends Cursor<Chunk> {
  /** Handling a candidate costs about as much as this many steps of the automaton. */
  protected readonly candidateCost: number = 4;
  /** What the automaton has matched, also across a chunk edge; 0 is nothing. */
  protected state = 0;
  /** The previous chunk's last unit, for a surrogate pair that the edge has cut. */
  protected unitBefore = 0;

  private lastUnit = 0;
  /** Each start before this has been ruled out, or handed to the automaton. */
  private examined = 0;
  private stride = FIRST_STRIDE;
  /** How many more units to read without the filter. */
  private rest = 0;
  private filter: Filter | undefined;

  /** How many of the units read last could still become part of a match. */
  protected abstract get depth(): number;

  /**
   * Reads on until it is known, for each start up to `lastStart`, whether a match begins there.
   * It stops sooner at the chunk's end, or when the batch is full.
   */
  protected abstract settle(lastStart: number): void;

  /** Does what `settle` does, for a start at which the filter has seen the whole pattern. */
  protected accept(start: number): void {
    this.settle(start);
  }

  /** Called once a chunk is long enough to be worth filtering. */
  protected createFilter(): Filter | undefined {
    return undefined;
  }

  /** Reports what only the end of the text decides. */
  protected finish(): void {}

  /** No match that is yet to be found starts before this stream offset. */
  endAt(index: number): number {
    return this.matchAt(index).end;
  }

  override keywordAt(index: number): number {
    return this.matchAt(index).keywordIndex;
  }

  get decided(): number {
    return this.base + this.position - this.depth;
  }

  override feed(chunk: Chunk, isLast: boolean, from = 0, to = chunk.length): this {
    super.feed(chunk, isLast, from, to);
    this.examined = from;
    this.unitBefore = this.lastUnit;
    if (typeof chunk === 'string' && to > 0) this.lastUnit = chunk.charCodeAt(to - 1);
    return this;
  }

  override first(): boolean {
    this.stride = SHORTEST_STRIDE;
    return super.first();
  }

  /** Looks for no more matches in this chunk, which makes all of it decided. */
  abandon(): void {
    this.position = this.examined = this.end;
    this.state = 0;
  }

  protected read(wanted: number): void {
    // The last chunk's edge, or the last batch's, may have left some starts open.
    this.settle(this.examined - 1);
    while (this.count < wanted && this.examined < this.end) this.step();
    if (this.count < wanted && this.isLastChunk) {
      this.isLastChunk = false;
      this.finish();
      this.state = 0;
    }
  }

  private step(): void {
    const from = this.examined;
    const stride = this.stride;
    this.stride = Math.min(stride < FIRST_STRIDE ? 4 * stride : 2 * stride, LAST_STRIDE);

    if (this.rest <= 0 && Math.min(stride, this.end - from) >= SHORTEST_FILTERED) {
      this.filter ??= this.createFilter();
      // The starts too near the end for the filter are the automaton's, as they may span chunks.
      const limit = this.filter ? this.end - this.filter.reach + 1 : 0;
      const found = limit > from && this.filter?.scan(this.text as Text, from, stride, limit);
      if (found) {
        this.follow(found, from);
        return;
      }
    }
    this.examined = Math.min(from + stride, this.end);
    if (this.rest > 0) this.rest -= this.examined - from;
    this.settle(this.examined - 1);
  }

  private follow({ offsets, count, length, areMatches }: Candidates, from: number): void {
    let skipped = 0;
    let index = 0;
    this.examined = from + length;
    while (index < count) {
      const start = from + offsets[index++];
      skipped += this.skipTo(start);
      if (areMatches && start === this.position) this.accept(start);
      else this.settle(start);
      if (this.count >= this.capacity) {
        this.examined = start + 1;
        break;
      }
    }
    skipped += this.skipTo(this.examined);
    if (skipped < index * this.candidateCost) this.rest = (this.examined - from) * REST_FACTOR;
  }

  /** Every start before `start` is settled or ruled out, so nothing matched so far matters. */
  private skipTo(start: number): number {
    const distance = start - this.position;
    if (distance <= 0) return 0;
    this.position = start;
    this.state = 0;
    return distance;
  }
}
