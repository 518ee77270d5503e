import { NativeBuffer } from '../simd/native.js';
import {
  kernelFor,
  MOST_CANDIDATES,
  type PatternKernel,
  TILE_LENGTH,
} from '../simd/pattern-kernel.js';
import { part, type Text, unitAt } from '../text/text.js';
import {
  builtInIndexOf,
  builtInReach,
  hasUnseenStops,
  measureGap,
  SHORT_PATTERN,
} from './built-in.js';
import { isRare, SAMPLE_LENGTH, sampleFrequencies } from './frequency.js';
import { KmpCursor } from './kmp-cursor.js';
import { skipToCandidate, suitsSkipLoop } from './skip-loop.js';
import { chooseWindow, type PatternWindow } from './window.js';

/** Calling a prefilter costs about as much as KMP takes for this many bytes, or units of a string. */
const FEWEST_BYTES = 48;
const FEWEST_UNITS = 8;
/** In fewer bytes than this, the kernel is done before a built-in has been called. */
const FEWEST_FOR_BUILT_IN = 2048;
/** Handling a candidate costs about as much as KMP takes for this many units. */
const CANDIDATE_COST = 6;
/** A return from `memchr` costs about as much as the kernel takes for this many units. */
const MEMCHR_COST = 6000;
/** In less text than this, a try of `memchr` that fails costs more than those that succeed save. */
const FEWEST_FOR_MEMCHR = 16384;
/** A match that the built-in finds costs about as much as the kernel takes for this many units. */
const MATCH_COST = 300;
/** The built-in is given at most this many units at a time, as the text may change. */
const LONGEST_STRETCH = 2 ** 18;
/** A sample costs about as much as the kernel's second step takes for this many blocks. */
const SAMPLE_COST = 2048;
/** The tile to begin with where a match, or a crowd of candidates, may well be close. */
const SHORT_TILE = 4096;
/** KMP reads this far alone when candidates are dense, and twice as far each time they still are. */
const FIRST_BACKOFF = 32768;
/** The text may change, so a prefilter is tried again after at most this many units. */
const LONGEST_BACKOFF = 2 ** 20;

/**
 * KMP behind a prefilter, which lists candidates: the starts that it cannot rule out. KMP skips to
 * each and settles it, so a prefilter may list too many, but never too few.
 */
export class PrefilterCursor extends KmpCursor {
  private tileLength = TILE_LENGTH;
  /** The stream offsets from which any prefilter, and the built-in in particular, is worth a try. */
  private prefiltersFrom = 0;
  private builtInFrom = 0;
  private backoff = FIRST_BACKOFF;
  private builtInBackoff = FIRST_BACKOFF;
  /** The window that a sample of this text chose, in place of the plan's guess. */
  private window: PatternWindow | undefined = undefined;
  /** How many more hits a poor choice of rare bytes may cause before the text is sampled. */
  private patience = SAMPLE_COST;
  private samples = 0;

  override first(): boolean {
    this.tileLength = SHORT_TILE;
    return super.first();
  }

  override reset(): this {
    this.prefiltersFrom = this.builtInFrom = 0;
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
    const fewest = typeof this.text === 'string' ? FEWEST_UNITS : FEWEST_BYTES;
    while (this.count < wanted && this.position < this.end) {
      const from = this.position - this.matched;
      if (from >= limit && this.isLastChunk) this.abandon();
      else if (from < this.from) this.settle(this.from - 1);
      else if (limit - from < fewest) this.settle(this.end - 1);
      else if (this.base + from >= this.prefiltersFrom) this.prefilter(from, limit);
      else this.settle(from + (this.capacity === 1 ? fewest : MOST_CANDIDATES));
    }
    if (this.position < this.end) return;
    this.text = '';
    if (this.isLastChunk) this.matched = 0;
  }

  /** Settles some of the starts from `from` to `limit`, by the quickest means at hand. */
  private prefilter(from: number, limit: number): void {
    const { pattern, ignoreCase } = this.plan;
    const isString = typeof pattern === 'string';
    if (ignoreCase && isString && suitsSkipLoop(limit - from, pattern)) {
      this.followSkipLoop(from, limit);
      return;
    }
    // Without Buffer a string reaches the kernel unit by unit, slower than the built-in searches it.
    const kernel = NativeBuffer || ignoreCase || !isString ? kernelFor(this.text) : null;
    if (!kernel) {
      if (!ignoreCase && this.followHead(from, limit, CANDIDATE_COST)) this.backoff = FIRST_BACKOFF;
      else this.backOff();
      return;
    }
    const suitsBuiltIn = !ignoreCase && (isString || limit - from >= FEWEST_FOR_BUILT_IN);
    if (NativeBuffer && suitsBuiltIn && this.base + from >= this.builtInFrom) {
      if (this.tryHead(from, limit) || this.tryRarest(limit)) this.builtInBackoff = FIRST_BACKOFF;
      else {
        this.builtInFrom = this.base + from + this.builtInBackoff;
        this.builtInBackoff = Math.min(4 * this.builtInBackoff, LONGEST_BACKOFF);
      }
      return;
    }
    const window = this.window ?? this.plan.window;
    this.followKernel(kernel, window, from, Math.min(limit - from, this.tileLength));
  }

  private followSkipLoop(from: number, limit: number): void {
    const start = skipToCandidate(this.text as string, this.plan, from, limit);
    this.skipTo(start < 0 ? limit : start);
    if (start >= 0) this.settle(start);
  }

  /** Leaves a stretch to the built-in if the pattern's first unit is rare here. False if it is not. */
  private tryHead(from: number, limit: number): boolean {
    const { pattern } = this.plan;
    const to = Math.min(limit, from + LONGEST_STRETCH);
    const gap = measureGap(part(this.text, from, to === limit ? this.end : to), pattern, 0);
    if (gap < 0) return false;
    if (from + gap >= to) {
      this.skipTo(to);
      return true;
    }
    const reach = builtInReach(this.text, pattern, gap);
    if (reach < Math.min(to - from - gap, FEWEST_FOR_MEMCHR)) return false;
    return this.followHead(from + gap, Math.min(to, from + gap + reach), MATCH_COST);
  }

  /** Has the built-in look for as much of the pattern's start as it may be given. */
  private followHead(from: number, limit: number, cost: number): boolean {
    const { pattern } = this.plan;
    const to = Math.min(limit, from + LONGEST_STRETCH);
    const head = part(pattern, 0, SHORT_PATTERN);
    const piece = typeof pattern === 'string' || NativeBuffer ? head : pattern[0];
    return this.followPiece(part(this.text, from, to + head.length - 1), piece, from, to, cost);
  }

  /** Has `memchr` look for the pattern's rarest unit, if that may be very rare. False if it is not. */
  private tryRarest(limit: number): boolean {
    const { pattern } = this.plan;
    const { rarest } = this.window ?? this.plan.window;
    const unit = unitAt(pattern, rarest);
    const from = this.position - this.matched;
    const to = Math.min(limit, from + LONGEST_STRETCH);
    if (to - from < FEWEST_FOR_MEMCHR || !(isRare(unit) || unit > 0xff)) return false;
    const stretch = part(this.text, from + rarest, to + rarest);
    if (hasUnseenStops(stretch, unit, 0)) return false;
    return this.followPiece(stretch, pattern[rarest], from, to, MEMCHR_COST);
  }

  /**
   * Takes as candidates the places where the runtime finds a `piece` of the pattern. Index 0 of the
   * `stretch` stands for the start `from`. It gives up, with false, once the candidates are on
   * average less than `cost` apart.
   */
  private followPiece(
    stretch: Text,
    piece: Text | number,
    from: number,
    to: number,
    cost: number,
  ): boolean {
    const isMatch = piece === this.plan.pattern && !this.overlap;
    // A head start, so that a first few close together do not decide.
    for (let next = 0, paidTo = -MEMCHR_COST; this.count < this.capacity; paidTo += cost) {
      if (next < paidTo) return false;
      const found = next < to - from ? builtInIndexOf(stretch, piece, next) : -1;
      const start = from + found;
      if (found < 0 || start >= to) {
        this.skipTo(to);
        break;
      }
      if (isMatch && start >= this.position) this.accept(start);
      else {
        this.skipTo(start);
        this.settle(start);
      }
      next = Math.max(found + 1, this.position - this.matched - from);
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
    if (sawAll && this.matched === 0) this.acceptAll(from, candidates, count);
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
    if (!isDense) this.backoff = FIRST_BACKOFF;
    else if (this.samples === 0) this.patience = 0;
    if (this.patience <= 0 && this.end - this.position >= SAMPLE_LENGTH) this.sample();
    else if (isDense) this.backOff();
  }

  /** Takes candidates as matches, for the kernel has compared the whole pattern. */
  private acceptAll(from: number, candidates: Uint16Array, total: number): void {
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

  private backOff(): void {
    this.prefiltersFrom = this.base + this.position + this.backoff;
    this.backoff = Math.min(2 * this.backoff, LONGEST_BACKOFF);
  }
}
