import type { Sequence } from '../core/sequence.js';
import { lengthOf } from '../text/text.js';
import { checkResultCount, MOST_RESULTS } from './checks.js';
import type { Match } from './types.js';

/** A batch is full at this many matches, which bounds memory and keeps iteration lazy. */
const BATCH_SIZE = 4096;

/**
 * Stands in for an array literal that each search makes anew. If V8 sees a literal's first arrays
 * survive a collection, as they do by chance in a busy heap, it makes all later ones in its old
 * space. A search of 1 KiB then takes three times as long.
 */
export function shortLivedArray(...items: number[]): number[] {
  return items;
}

/**
 * One pass over a text, which may arrive in chunks: feed it a chunk, then take the matches in
 * batches. A whole text is a stream of one chunk. A subclass is the automaton that does the reading.
 */
export abstract class Cursor<Chunk extends Sequence = Sequence> {
  /** The batch that `next` found: `count` starts, as offsets in the stream. */
  readonly starts = shortLivedArray();
  count = 0;

  /** The batch is full when `count` reaches this. It may run over by a bounded number. */
  protected capacity = BATCH_SIZE;
  /** A search that only counts need not fill `starts`. */
  protected keepsStarts = true;
  /** Let go of once it is read, as a small view can keep a huge text alive. */
  protected text!: Chunk;
  /** The stream offset of `text[0]`. */
  protected base = 0;
  /** Where the chunk's search began. What matched before it lies in an earlier chunk. */
  protected from = 0;
  /** The next unit to read. It never falls. */
  protected position = 0;
  protected end = 0;
  protected isLastChunk = false;

  /** Where a match of the current batch ends. */
  abstract endAt(index: number): number;

  /** The keyword that a match of the current batch is of. */
  keywordAt(_index: number): number {
    return 0;
  }

  matchAt(index: number): Match {
    const start = this.starts[index];
    return { start, end: this.endAt(index), keywordIndex: this.keywordAt(index) };
  }

  /** No match that is yet to be found starts before this stream offset. */
  abstract get decided(): number;

  /** Looks for no more matches in this chunk, which makes all of it decided. */
  abstract abandon(): void;

  /** Adds matches to the empty batch, until it has at least `wanted` or the chunk holds no more. */
  protected abstract read(wanted: number): void;

  /** Moves on to the next chunk, of which `from` to `to` is to be searched. */
  feed(chunk: Chunk, isLast: boolean, from = 0, to = lengthOf(chunk)): this {
    this.base += this.end;
    this.text = chunk;
    this.position = this.from = from;
    this.end = to;
    this.isLastChunk = isLast;
    return this;
  }

  /** After a chunk's last batch: gives up the open matches that start before this stream offset. */
  discardBefore(_offset: number): void {}

  /** Forgets the stream, so that the next chunk is at offset 0. */
  reset(): this {
    this.abandon();
    this.count = this.base = this.position = this.end = 0;
    this.capacity = BATCH_SIZE;
    this.keepsStarts = true;
    this.text = '' as Chunk;
    return this;
  }

  /** Finds the next batch of matches. False when the chunk holds no more. */
  next(): boolean {
    this.fill(1);
    return this.count > 0;
  }

  /** Finds the first match, in place of `next`, and does little more however close the next is. */
  first(): boolean {
    this.capacity = 1;
    return this.next();
  }

  /** Finds all the chunk's matches as one batch, in place of `next`. */
  collect(): this {
    this.capacity = MOST_RESULTS + 1;
    this.fill(this.capacity);
    checkResultCount(this.count);
    return this;
  }

  /** Counts the chunk's matches, in place of `next`. */
  countAll(): number {
    this.keepsStarts = false;
    let total = 0;
    while (this.next()) total += this.count;
    return total;
  }

  private fill(wanted: number): void {
    // The caller's code runs between two batches.
    if (this.position < this.end && lengthOf(this.text) < this.end) {
      throw new TypeError('The text was shortened, or its buffer detached, during the search');
    }
    this.count = 0;
    this.read(wanted);
    if (this.count >= wanted) return;
    this.position = Math.max(this.position, this.end);
    this.text = '' as Chunk;
  }
}
