import { Cursor } from '../scan/cursor.js';
import { foldedAt } from '../text/case.js';
import { codeAt, lengthOf, type Text, unitAt } from '../text/text.js';
import type { PreprocessedPattern } from './preprocessed.js';

/** KMP on a string or on bytes. It reads each unit at most once, and only where it is told to. */
export abstract class KmpCursor extends Cursor<Text> {
  /** How much of the pattern agrees with the text before `position`, also across a chunk edge. */
  protected matched = 0;
  /** The previous chunk's last unit, for a surrogate pair that the edge has cut. */
  private unitBefore = 0;
  private lastUnit = 0;

  constructor(
    protected readonly pattern: PreprocessedPattern,
    protected readonly overlap: boolean,
  ) {
    super();
  }

  endAt(index: number): number {
    return this.starts[index] + this.pattern.length;
  }

  get decided(): number {
    return this.base + this.position - this.matched;
  }

  abandon(): void {
    this.position = this.end;
    this.matched = 0;
  }

  override discardBefore(offset: number): void {
    while (this.matched > 0 && this.decided < offset)
      this.matched = this.pattern.table[this.matched - 1];
  }

  override feed(chunk: Text, isLast: boolean, from = 0, to = lengthOf(chunk)): this {
    this.unitBefore = this.lastUnit;
    if (this.pattern.ignoreCase && to > 0) this.lastUnit = unitAt(chunk, to - 1);
    return super.feed(chunk, isLast, from, to);
  }

  override reset(): this {
    this.lastUnit = 0;
    return super.reset();
  }

  /** Moves on to `start`. Each start before it must have been settled or ruled out. */
  protected skipTo(start: number): void {
    if (start >= this.position) {
      this.position = start;
      this.matched = 0;
    } else this.settle(start - 1);
  }

  /** Takes a start that is known to be a match, and that KMP has not passed, without reading it. */
  protected accept(start: number): void {
    if (this.keepsStarts) this.starts[this.count] = this.base + start;
    this.count++;
    this.position = start + this.pattern.length;
    this.matched = 0;
  }

  /** Reads on until it is known, for each start up to `lastStart`, whether a match begins there. */
  protected settle(lastStart: number): void {
    const { text, pattern, position } = this;
    if (position - this.matched > lastStart) return;
    const { length } = pattern;
    // Most candidates are matches, and the table is only needed once one is not.
    const isOnlyStart = position === lastStart && !this.overlap && !pattern.ignoreCase;
    if (
      isOnlyStart &&
      !pattern.hasTable &&
      position + length <= this.end &&
      pattern.occursAt(text, position)
    ) {
      this.accept(position);
      return;
    }
    const stop = Math.min(lastStart + length, this.end);
    const restart = this.overlap ? pattern.table[length - 1] : 0;
    // The loop stands twice because an engine compiles a function for all the types it has seen
    // there: one loop for every text runs at two thirds of the speed.
    if (typeof text === 'string' || pattern.ignoreCase)
      this.readUnits(text, lastStart, stop, restart);
    else this.readBytes(text, lastStart, stop, restart);
  }

  private readBytes(text: Uint8Array, lastStart: number, stop: number, restart: number): void {
    const { starts, keepsStarts } = this;
    const { symbols, table } = this.pattern;
    const { length } = symbols;
    const offset = this.base - length;
    let { position, matched, count } = this;
    while (position < stop) {
      const symbol = text[position++];
      if (symbol !== symbols[matched]) {
        matched = fallBack(matched, symbol, symbols, table);
        if (position - matched > lastStart) break;
      } else if (++matched === length) {
        if (keepsStarts) starts[count] = offset + position;
        count++;
        matched = restart;
      }
    }
    this.position = position;
    this.matched = matched;
    this.count = count;
  }

  private readUnits(text: Text, lastStart: number, stop: number, restart: number): void {
    const { starts, keepsStarts } = this;
    const { symbols, table, ignoreCase } = this.pattern;
    const { length } = symbols;
    const offset = this.base - length;
    let { position, matched, count } = this;
    while (position < stop) {
      const symbol = ignoreCase
        ? foldedAt(text, position++, this.unitBefore)
        : codeAt(text as string, position++);
      if (symbol !== symbols[matched]) {
        matched = fallBack(matched, symbol, symbols, table);
        if (position - matched > lastStart) break;
      } else if (++matched === length) {
        if (keepsStarts) starts[count] = offset + position;
        count++;
        matched = restart;
      }
    }
    this.position = position;
    this.matched = matched;
    this.count = count;
  }
}

/** How much matches after a symbol that does not continue the match so far. */
function fallBack(matched: number, symbol: number, symbols: Int32Array, table: Int32Array): number {
  while (matched > 0) {
    matched = table[matched - 1];
    if (symbols[matched] === symbol) return matched + 1;
  }
  return 0;
}
