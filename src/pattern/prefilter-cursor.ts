import { NativeBuffer } from '../simd/native.js';
import {
  InPlaceKernel,
  kernelFor,
  MOST_CANDIDATES,
  type PatternKernel,
  TILE_LENGTH,
} from '../simd/pattern-kernel.js';
import { part, unitAt } from '../text/text.js';
import { BREAK_EVEN_GAP, kernelBesideBuiltIn, SHORT_PATTERN } from './built-in.js';
import { BuiltInCursor } from './built-in-cursor.js';
import { isRare, SAMPLE_LENGTH, sampleFrequencies } from './frequency.js';
import { expectGap, TRUSTED_LENGTH } from './gaps.js';
import { PatternWindow } from './window.js';

/** Calling a prefilter costs about as much as KMP takes for this many bytes, or units of a string. */
const FEWEST_BYTES = 48;
const FEWEST_UNITS = 8;
/** In fewer bytes than this, the kernel is done before a built-in has been called. */
const FEWEST_FOR_BUILT_IN = 2048;
/** Handling a candidate costs about as much as KMP takes for this many units. */
const CANDIDATE_COST = 6;
/** As `BREAK_EVEN_GAP`, against a kernel that need not copy the text. */
const BREAK_EVEN_GAP_IN_PLACE = 800;
/** A later unit of the pattern also yields false candidates, so its gaps must be this much longer. */
const RAREST_GAP_FACTOR = 5;
/** V8 keeps to `memchr` for a pattern of up to this length. For a longer one it changes to a slower search. */
const LONGEST_FOR_MEMCHR = 6;
/** A sample costs about as much as the kernel's second step takes for this many blocks. */
const SAMPLE_COST = 2048;
/** The first tile of a search for one match, and the tile after one with dense candidates. */
const SHORT_TILE = 2048;
/** KMP reads this far alone when candidates are dense, and twice as far each time they still are. */
const FIRST_BACKOFF = 32768;
/** The text may change, so a prefilter is tried again after at most this many units. */
const LONGEST_BACKOFF = 2 ** 20;

/**
 * KMP behind a prefilter, which lists candidates: the starts that it cannot rule out. KMP skips to
 * each and settles it, so a prefilter may list too many, but never too few.
 */
export class PrefilterCursor extends BuiltInCursor {
  private tileLength = TILE_LENGTH;
  /** The stream offsets from which any prefilter, and the built-in in particular, is worth a try. */
  private prefiltersFrom = 0;
  private builtInFrom = 0;
  private backoff = FIRST_BACKOFF;
  /** The window that a sample of this text chose, in place of the first guess. */
  private window: PatternWindow | undefined = undefined;
  /** In how many more blocks the two bytes that were taken for rare may occur before the text is sampled. */
  private hitsLeft = SAMPLE_COST;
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
    const { text, pattern } = this;
    const isOneByte = typeof text !== 'string' && pattern.length === 1 && !pattern.ignoreCase;
    const kernel = isOneByte && kernelFor(text);
    if (!kernel) return super.countAll();
    const count = kernel.countByte(pattern.units[0] as number, text, this.position, this.end);
    this.abandon();
    return count;
  }

  protected read(wanted: number): void {
    // A match that starts from here on would not end in this chunk.
    const limit = this.end - this.pattern.length + 1;
    const isString = typeof this.text === 'string';
    const fewest = isString ? FEWEST_UNITS : FEWEST_BYTES;
    while (this.count < wanted && this.position < this.end) {
      const from = this.position - this.matched;
      if (from >= limit && this.isLastChunk) this.abandon();
      else if (from < this.from) this.settle(this.from - 1);
      else if (limit - from < fewest) this.settleTail();
      else if (isString && this.searchShortString(from, limit)) continue;
      else if (this.base + from >= this.prefiltersFrom) this.prefilter(from, limit);
      else this.settle(from + (this.capacity === 1 ? fewest : MOST_CANDIDATES));
    }
    if (this.isLastChunk && this.position === this.end) this.abandon();
  }

  /** Settles some of the starts from `from` to `limit`, by the quickest means at hand. */
  private prefilter(from: number, limit: number): void {
    const { units, ignoreCase } = this.pattern;
    const isString = typeof units === 'string';
    const kernel = ignoreCase ? kernelFor(this.text) : kernelBesideBuiltIn(this.text);
    const to = Math.min(limit, from + TRUSTED_LENGTH);
    if (!kernel) {
      const prefix = part(units, 0, SHORT_PATTERN);
      if (ignoreCase || !this.followBuiltIn(0, prefix, from, to, CANDIDATE_COST)) this.backOff();
      else this.backoff = FIRST_BACKOFF;
      return;
    }
    const mayUseBuiltIn =
      NativeBuffer && !ignoreCase && (isString || limit - from >= FEWEST_FOR_BUILT_IN);
    if (mayUseBuiltIn && this.base + from >= this.builtInFrom) {
      const leastGap = kernel instanceof InPlaceKernel ? BREAK_EVEN_GAP_IN_PLACE : BREAK_EVEN_GAP;
      if (!this.tryBuiltIn(0, from, to, leastGap) && !this.tryRarest(to, leastGap)) {
        this.builtInFrom = this.base + to;
      }
    } else this.followKernel(kernel, from, Math.min(limit - from, this.tileLength));
  }

  /** Leaves the starts to the built-in if the pattern's unit at `offset` is `leastGap` apart. False if it is not. */
  private tryBuiltIn(offset: number, from: number, to: number, leastGap: number): boolean {
    const { units } = this.pattern;
    if (expectGap(this.text, unitAt(units, offset), from, to) < leastGap) return false;
    return this.followBuiltIn(
      offset,
      part(units, offset, offset + LONGEST_FOR_MEMCHR),
      from,
      to,
      leastGap,
    );
  }

  /** The rarest unit may be a later one, as in `name@host`, which is then found in a third of the time. */
  private tryRarest(to: number, leastGap: number): boolean {
    const from = this.position - this.matched;
    const { rarest } = this.window ?? this.pattern.window;
    const mayBeRare = rarest > 0 && isRare(unitAt(this.pattern.units, rarest));
    return (
      mayBeRare &&
      to - from >= SAMPLE_LENGTH &&
      this.tryBuiltIn(rarest, from, to, RAREST_GAP_FACTOR * leastGap)
    );
  }

  /** Takes as candidates the places where the kernel finds the window, among `length` starts. */
  private followKernel(kernel: PatternKernel, from: number, length: number): void {
    const { text, pattern } = this;
    const window = this.window ?? pattern.window;
    // A shorter tile takes fewer candidates to show that they are dense.
    const most = this.tileLength / (TILE_LENGTH / MOST_CANDIDATES);
    const count = kernel.find(window, text, from + window.offset, length, most);
    const { candidates, examined } = kernel;
    let unitsRead = 0;
    const isWhole = !pattern.ignoreCase && window.length === pattern.length;
    if (isWhole && this.matched === 0) this.acceptAll(from, candidates, count);
    else {
      for (let index = 0; index < count && !this.hasFirst; index++) {
        const start = from + candidates[index];
        this.skipTo(start);
        const before = this.position;
        this.settle(start);
        unitsRead += this.position - before;
      }
    }
    if (this.hasFirst) return;
    this.skipTo(from + examined);

    // Even well-chosen bytes may occur in a quarter of the blocks of 64, so only the rest count.
    this.hitsLeft -= Math.max(0, kernel.hits - (examined >> 8));
    const isDense = examined - unitsRead < count * CANDIDATE_COST;
    this.tileLength = isDense ? SHORT_TILE : Math.min(4 * this.tileLength, TILE_LENGTH);
    if (!isDense) this.backoff = FIRST_BACKOFF;
    else if (this.samples === 0) this.hitsLeft = 0;
    if (this.hitsLeft <= 0 && this.end - this.position >= SAMPLE_LENGTH) this.sample();
    else if (isDense) this.backOff();
  }

  /** Whether a search for the first match is over. */
  private get hasFirst(): boolean {
    return this.capacity === 1 && this.count > 0;
  }

  /** Takes the candidates for a pattern that is no longer than its window, without KMP. */
  private acceptAll(from: number, candidates: Uint16Array, total: number): void {
    const { text, pattern, starts, keepsStarts, base } = this;
    const areMatches = pattern.fitsWindow;
    const step = this.overlap ? 1 : this.pattern.length;
    let { position, count } = this;
    for (let index = 0; index < total; index++) {
      const start = from + candidates[index];
      if (start < position || !(areMatches || pattern.occursAt(text, start))) continue;
      if (keepsStarts) starts[count] = base + start;
      count++;
      position = start + step;
      if (this.capacity === 1) break;
    }
    this.position = position;
    this.count = count;
  }

  /** Chooses the window by the text ahead. That may not help, so each sample waits longer. */
  private sample(): void {
    const { units, ignoreCase } = this.pattern;
    this.window = new PatternWindow(units, ignoreCase, sampleFrequencies(this.text, this.position));
    this.hitsLeft = SAMPLE_COST * 8 ** Math.min(++this.samples, 4);
  }

  private backOff(): void {
    this.prefiltersFrom = this.base + this.position + this.backoff;
    this.backoff = Math.min(2 * this.backoff, LONGEST_BACKOFF);
  }
}
