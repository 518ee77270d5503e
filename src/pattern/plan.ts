import { prefixTable } from '../core/kmp.js';
import { foldedAt, variantsAt } from '../text/case.js';
import { type Text, unitAt } from '../text/text.js';
import { chooseWindow, type PatternWindow } from './window.js';

/**
 * A pattern for one kind of text, and what is derived from it. Each part is made when a search first
 * needs it, and most searches of a short text never need the table.
 */
export class Plan {
  private knownSymbols: Int32Array | undefined = undefined;
  private knownTable: Int32Array | undefined = undefined;
  private knownWindow: PatternWindow | undefined = undefined;

  constructor(
    readonly pattern: Text,
    readonly ignoreCase: boolean,
  ) {}

  /** The pattern's units, folded if case is ignored. */
  get symbols(): Int32Array {
    this.knownSymbols ??= spell(this.pattern, this.ignoreCase);
    return this.knownSymbols;
  }

  get hasTable(): boolean {
    return this.knownTable !== undefined;
  }

  get table(): Int32Array {
    this.knownTable ??= prefixTable(this.symbols);
    return this.knownTable;
  }

  get window(): PatternWindow {
    this.knownWindow ??= chooseWindow(this.pattern, this.ignoreCase);
    return this.knownWindow;
  }
}

function spell(pattern: Text, ignoreCase: boolean): Int32Array {
  const { length } = pattern;
  const symbols = new Int32Array(length);
  for (let index = 0; index < length; index++) {
    if (ignoreCase) variantsAt(pattern, index);
    symbols[index] = ignoreCase ? foldedAt(pattern, index, 0) : unitAt(pattern, index);
  }
  return symbols;
}
