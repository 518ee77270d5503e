import { NativeBuffer } from '../simd/native.js';
import {
  kernelFor,
  MOST_CANDIDATES,
  type PatternKernel,
  TILE_LENGTH,
} from '../simd/pattern-kernel.js';
import { part, type Text, unitAt } from '../text/text.js';
import { builtInIndexOf, LONGEST_FOR_BUILT_IN, SHORT_PATTERN } from './built-in.js';
import { isRare, SAMPLE_LENGTH, sampleFrequencies } from './frequency.js';
import { KmpCursor } from './kmp-cursor.js';
import { chooseWindow, type PatternWindow } from './window.js';

/** Calling a prefilter costs about as much as KMP takes for this many units. */
const SHORTEST_FILTERED = 48;
/** Handling a candidate costs about as much as KMP takes for this many units. */
const CANDIDATE_COST = 6;
/** A return from `memchr` costs about as much as the kernel takes for this many units. */
const MEMCHR_COST = 6000;
/** In less text than this, a try of `memchr` that fails costs more than those that succeed save. */
const SHORTEST_FOR_MEMCHR = 8192;
/** A sample costs about as much as the kernel's second step takes for this many blocks. */
const SAMPLE_COST = 2048;
/** The tile to begin with where a match, or a crowd of candidates, may well be close. */
const SHORT_TILE = 4096;
/** KMP reads this far alone when candidates are dense, and twice as far each time they still are. */
const FIRST_REST = 32768;
/** What has not paid is tried again after at most this many units, as the text may have changed. */
const LONGEST_REST = 2 ** 20;

/**
 * KMP behind a prefilter, which lists candidates: the starts that it cannot rule out. KMP skips to
 * each and settles it, so a prefilter may list too many, but never too few.
 */
export class PrefilterCursor extends KmpCursor {
  private tileLength = TILE_LENGTH;
  /** The stream offsets from which any prefilter, and `memchr` in particular, is worth a try. */
  private prefiltersFrom = 0;
  private memchrFrom = 0;
  private rest = FIRST_REST;
  /** The window that a sample of this text chose, in place of the plan's guess. */
  private window: PatternWindow | undefined = undefined;
  /** How many more hits a poor choice of rare bytes may cause before the text is sampled. */
  private patience = SAMPLE_COST;
  private samples = 0;

  override first(): boolean {
    this.tileLength = SHORT_TILE;
    // No built-in has looked nearby yet.
    if (this.plan.ignoreCase) this.prefiltersFrom = this.position + SHORTEST_FILTERED;
    return super.first();
  }

  override reset(): this {
    this.prefiltersFrom = this.memchrFrom = 0;
    this.tileLength = TILE_LENGTH;
    return super.reset();
  }

  /** One byte needs no automaton. Counting it is how lines are counted. */
  override countAll(): number {
    const { text, plan } = this;
    const isOneByte = typeof text !== 'string' && plan.pattern.length === 1 && !plan.ignoreCase;
    const kernel = isOneByte && kernelFor(text);
    if (!kernel) return super.countAll();
    const count = kernel.countByte(plan.pattern[0] as number, text, this.position, this.end);
    this.abandon();
    return count;
  }

  protected read(wanted: number): void {
    // A match that starts from here on would not end in this chunk.
    const limit = this.end - this.plan.pattern.length + 1;
    while (this.count < wanted && this.position < this.end) {
      const from = this.position - this.matched;
      if (from >= limit && this.isLastChunk) this.abandon();
      else if (from < this.from) this.settle(this.from - 1);
      else if (limit - from < SHORTEST_FILTERED) this.settle(this.end - 1);
      else if (this.base + from >= this.prefiltersFrom) this.prefilter(from, limit);
      else this.settle(from + (this.capacity === 1 ? SHORTEST_FILTERED : MOST_CANDIDATES));
    }
    if (this.isLastChunk && this.position === this.end) this.abandon();
  }

  /** Settles some of the starts from `from` to `limit`, by the quickest means at hand. */
  private prefilter(from: number, limit: number): void {
    const { pattern, ignoreCase } = this.plan;
    // Without Buffer a string reaches the kernel unit by unit, slower than the built-in searches it.
    const suitsKernel = NativeBuffer || ignoreCase || typeof pattern !== 'string';
    const kernel = suitsKernel ? kernelFor(this.text) : null;
    if (!kernel) {
      const head =
        typeof pattern === 'string' || NativeBuffer ? part(pattern, 0, SHORT_PATTERN) : pattern[0];
      if (ignoreCase || !this.followBuiltIn(head, 0, from, limit, CANDIDATE_COST)) this.takeRest();
      else this.rest = FIRST_REST;
      return;
    }
    const window = this.window ?? this.plan.window;
    const { rarest } = window;
    if (this.base + from < this.memchrFrom || !this.suitsMemchr(rarest, limit - from)) {
      this.followKernel(kernel, window, from, Math.min(limit - from, this.tileLength));
    } else if (!this.followBuiltIn(pattern[rarest], rarest, from, limit, MEMCHR_COST)) {
      this.memchrFrom = this.base + this.position + LONGEST_REST;
    }
  }

  /** Whether to try `memchr`, which copies nothing, on this unit of the pattern. */
  private suitsMemchr(index: number, length: number): boolean {
    const { pattern, ignoreCase } = this.plan;
    if (length < SHORTEST_FOR_MEMCHR || ignoreCase || !NativeBuffer) return false;
    // Even a common byte is absent from text in another script. In a string that is no gain, as
    // `memchr` stops, unseen, at each wide unit that has the byte as a half.
    if (typeof pattern !== 'string' && length >= LONGEST_REST / 4) return true;
    return isRare(unitAt(pattern, index));
  }

  /**
   * Takes as candidates the places where the runtime finds a `piece` that lies `offset` into the
   * pattern. It gives up, with false, once they are on average less than `cost` apart.
   */
  private followBuiltIn(
    piece: Text | number,
    offset: number,
    from: number,
    limit: number,
    cost: number,
  ): boolean {
    const isWhole = this.end === this.text.length && this.end <= LONGEST_FOR_BUILT_IN;
    const origin = isWhole ? 0 : from;
    const to = Math.min(limit, origin + LONGEST_FOR_BUILT_IN - SHORT_PATTERN - offset);
    const text = isWhole ? this.text : part(this.text, from, to + offset + SHORT_PATTERN);
    // A head start, so that a first few close together do not decide.
    let paidTo = from - MEMCHR_COST;
    for (
      let next = from;
      this.count < this.capacity && next - from < LONGEST_REST;
      paidTo += cost
    ) {
      if (next < paidTo) return false;
      const found = builtInIndexOf(text, piece, next + offset - origin);
      const start = origin + found - offset;
      if (found < 0 || start >= to) {
        this.skipTo(to);
        break;
      }
      this.skipTo(start);
      this.settle(start);
      next = start + 1;
    }
    return true;
  }

  /** Takes as candidates the places where the kernel finds the window, among `length` starts. */
  private followKernel(
    kernel: PatternKernel,
    window: PatternWindow,
    from: number,
    length: number,
  ): void {
    const { text, plan } = this;
    const most = this.tileLength / (TILE_LENGTH / MOST_CANDIDATES);
    const count = kernel.find(window, text, from + window.offset, length, most);
    const { candidates, examined } = kernel;
    let unitsRead = 0;
    // Of a string the kernel sees only the low bytes, and a mask may hide more than letter case.
    const sawAll =
      typeof text !== 'string' && !plan.ignoreCase && window.length === plan.pattern.length;
    if (sawAll && this.matched === 0) this.accept(from, candidates, count);
    else {
      for (let index = 0; index < count; index++) {
        const start = from + candidates[index];
        this.skipTo(start);
        const before = this.position;
        this.settle(start);
        unitsRead += this.position - before;
      }
    }
    this.skipTo(from + examined);

    // Hits in up to a quarter of the blocks are as good as a choice of rare bytes gets.
    this.patience -= Math.max(0, kernel.hits - (examined >> 8));
    const isDense = examined - unitsRead < count * CANDIDATE_COST;
    this.tileLength = isDense ? SHORT_TILE : Math.min(4 * this.tileLength, TILE_LENGTH);
    if (!isDense) this.rest = FIRST_REST;
    else if (this.samples === 0) this.patience = 0;
    if (this.patience <= 0 && this.end - this.position >= SAMPLE_LENGTH) this.sample();
    else if (isDense) this.takeRest();
  }

  /** Takes candidates as matches, for the kernel has compared the whole pattern. */
  private accept(from: number, candidates: Uint16Array, total: number): void {
    const { starts, keepsStarts, base } = this;
    const step = this.overlap ? 1 : this.plan.pattern.length;
    let { position, count } = this;
    for (let index = 0; index < total; index++) {
      const start = from + candidates[index];
      if (start < position) continue;
      if (keepsStarts) starts[count] = base + start;
      count++;
      position = start + step;
    }
    this.position = position;
    this.count = count;
  }

  /** Chooses the window by the text ahead. That may not help, so each sample waits longer. */
  private sample(): void {
    const { pattern, ignoreCase } = this.plan;
    this.window = chooseWindow(pattern, ignoreCase, sampleFrequencies(this.text, this.position));
    this.patience = SAMPLE_COST * 8 ** Math.min(++this.samples, 4);
  }

  private takeRest(): void {
    this.prefiltersFrom = this.base + this.position + this.rest;
    this.rest = Math.min(2 * this.rest, LONGEST_REST);
  }
}
