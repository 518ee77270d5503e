// The automata for one pattern: KMP on strings and bytes, KMP on arrays, and the empty pattern.

import { advance, type Equals, prefixTable } from '../core/kmp.js';
import type { Sequence } from '../core/sequence.js';
import type { Cursor } from '../scan/cursor.js';
import { type Filter, FilteredCursor } from '../scan/filtered-cursor.js';
import type { Match } from '../scan/types.js';
import { foldedAt, variantsAt } from '../text/case.js';
import type { Text } from '../text/text.js';
import { unitAt } from '../text/text.js';
import { PatternFilter } from './filters/pattern-filter.js';

/** A pattern prepared for one kind of text. Searches share it and do not change it. */
export interface Plan {
  cursor(overlap: boolean): Cursor;
}

abstract class PatternCursor<Chunk extends Sequence> extends FilteredCursor<Chunk> {
  protected readonly table: Int32Array;
  /** The state after a match: its longest border if the next match may overlap it. */
  protected readonly restart: number;

  constructor(table: Int32Array, overlap: boolean) {
    super();
    this.table = table;
    this.restart = overlap ? table[table.length - 1] : 0;
  }

  matchAt(index: number): Match {
    const start = this.starts[index];
    return { start, end: start + this.table.length, keywordIndex: 0 };
  }

  protected get depth(): number {
    return this.state;
  }
}

export class TextPlan implements Plan {
  /** The pattern's units, folded if case is ignored. */
  readonly symbols: Int32Array;
  readonly table: Int32Array;

  constructor(
    readonly pattern: Text,

    readonly ignoreCase: boolean,
  ) {
    this.symbols = new Int32Array(pattern.length);
    for (let index = 0; index < pattern.length; index++) {
      if (ignoreCase) variantsAt(pattern, index);
      this.symbols[index] = ignoreCase ? foldedAt(pattern, index, 0) : unitAt(pattern, index);
    }
    this.table = prefixTable(this.symbols);
  }

  cursor(overlap: boolean): Cursor {
    const isUnits = this.ignoreCase || typeof this.pattern === 'string';
    return isUnits ? new UnitCursor(this, overlap) : new ByteCursor(this, overlap);
  }
}

abstract class TextCursor<Chunk extends Text> extends PatternCursor<Chunk> {
  protected readonly symbols: Int32Array;

  constructor(
    protected readonly plan: TextPlan,
    overlap: boolean,
  ) {
    super(plan.table, overlap);
    this.symbols = plan.symbols;
  }

  protected override accept(start: number): void {
    if (this.keepsStarts) this.starts[this.count] = this.base + start;
    this.count++;
    this.position = start + this.symbols.length;
    this.state = this.restart;
  }

  protected override createFilter(): Filter {
    return new PatternFilter(this.plan.pattern, this.plan.ignoreCase);
  }
}

/** The state after a symbol that does not continue the match so far. */
function fallBack(state: number, symbol: number, symbols: Int32Array, table: Int32Array): number {
  while (state > 0) {
    state = table[state - 1];
    if (symbols[state] === symbol) return state + 1;
  }
  return 0;
}

// The loop stands twice because an engine compiles a function for all the types it has seen there:
// one loop for both bytes and strings runs at half the speed.

class ByteCursor extends TextCursor<Uint8Array> {
  protected settle(lastStart: number): void {
    const { text, table, symbols, starts, keepsStarts, restart } = this;
    const { length } = symbols;
    const offset = this.base - length;
    const stop = Math.min(lastStart + length, this.end);
    let { position, state, count } = this;
    while (position < stop) {
      const symbol = text[position++];
      if (symbol !== symbols[state]) {
        state = fallBack(state, symbol, symbols, table);
        if (position - state > lastStart) break;
      } else if (++state === length) {
        if (keepsStarts) starts[count] = offset + position;
        count++;
        state = restart;
      }
    }
    this.position = position;
    this.state = state;
    this.count = count;
  }
}

/** For strings, and for any text when case is ignored. */
class UnitCursor extends TextCursor<Text> {
  protected settle(lastStart: number): void {
    const { text, table, symbols, starts, keepsStarts, restart } = this;
    const { ignoreCase } = this.plan;
    const { length } = symbols;
    const offset = this.base - length;
    const stop = Math.min(lastStart + length, this.end);
    let { position, state, count } = this;
    while (position < stop) {
      const symbol = ignoreCase
        ? foldedAt(text, position++, this.unitBefore)
        : (text as string).charCodeAt(position++);
      if (symbol !== symbols[state]) {
        state = fallBack(state, symbol, symbols, table);
        if (position - state > lastStart) break;
      } else if (++state === length) {
        if (keepsStarts) starts[count] = offset + position;
        count++;
        state = restart;
      }
    }
    this.position = position;
    this.state = state;
    this.count = count;
  }
}

export class ArrayPlan implements Plan {
  readonly table: Int32Array;

  constructor(
    readonly pattern: Sequence,

    readonly equals: Equals | undefined,
  ) {
    this.table = prefixTable(pattern, equals);
  }

  cursor(overlap: boolean): Cursor {
    return new ArrayCursor(this, overlap);
  }
}

class ArrayCursor extends PatternCursor<Sequence> {
  /** `equals` may be costly, so lazy iteration finds no match before it is asked for. */
  protected override capacity = 1;
  constructor(
    private readonly plan: ArrayPlan,
    overlap: boolean,
  ) {
    super(plan.table, overlap);
  }

  protected settle(lastStart: number): void {
    const { pattern, equals } = this.plan;
    while (this.position - this.state <= lastStart && this.position < this.end) {
      this.state = advance(this.state, this.text[this.position++], pattern, this.table, equals);
      if (this.state === pattern.length) {
        this.starts[this.count++] = this.base + this.position - this.state;
        this.state = this.restart;
        if (this.count >= this.capacity) return;
      }
    }
  }
}

/** The empty pattern matches before each unit and at the end. */
export class EmptyCursor extends PatternCursor<Sequence> {
  constructor() {
    super(new Int32Array(0), false);
  }

  protected settle(lastStart: number): void {
    while (this.position <= lastStart && this.count < this.capacity) {
      this.starts[this.count++] = this.position++;
    }
  }

  protected override finish(): void {
    this.starts[this.count++] = this.end;
  }
}
